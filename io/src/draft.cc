#include "io/src/draft.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <system_error>
#include <utility>

#include "io/src/text/words.h"

namespace stillwood::internal {
namespace {

namespace fs = std::filesystem;

bool IsDescriptorLink(const fs::path& path) {
  std::error_code error;
  return fs::equivalent(path.parent_path(), "/proc/self/fd", error);
}

}  // namespace

fs::path FollowLinks(fs::path path) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  for (int links = 0; links < kMaxLinks && fs::is_symlink(path, error) && !IsDescriptorLink(path);
       ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

std::optional<int> DescriptorNamed(const std::string& path) {
  const fs::path target = FollowLinks(path);
  const auto number = ParseUnsigned(target.filename().string());
  return number && *number <= INT_MAX && IsDescriptorLink(target)
             ? std::optional(static_cast<int>(*number))
             : std::nullopt;
}

Draft::Draft(const std::string& target) : target_(FollowLinks(target)) {}

Draft::~Draft() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!name_.empty()) unlink(name_.c_str());
}

int Draft::Create(bool try_nameless) {
  struct stat old = {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  if (!replaces && (errno != ENOENT || !target_.has_filename())) return errno;
  if (replaces && S_ISDIR(old.st_mode)) return EISDIR;
  if (replaces && access(target_.c_str(), W_OK) != 0) return errno;
  if (const int error = try_nameless && OpenNameless() ? 0 : OpenNamed()) return error;
  // Some file systems keep no permissions, which is no reason to fail.
  if (replaces) fchmod(descriptor_, old.st_mode & 0777);
  return 0;
}

fs::path Draft::path() const {
  return name_.empty() ? fs::path("/proc/self/fd") / std::to_string(descriptor_) : name_;
}

int Draft::Commit() {
  if (fsync(descriptor_) != 0) return errno;
  // A link cannot replace a file, so even a nameless draft goes by way of a name.
  if (const int error = name_.empty() ? Link() : 0) return error;
  if (rename(name_.c_str(), target_.c_str()) != 0) return errno;
  name_.clear();
  return 0;
}

bool Draft::OpenNameless() {
  const fs::path folder = target_.has_parent_path() ? target_.parent_path() : ".";
  descriptor_ = open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  if (descriptor_ < 0) return false;
  if (access(path().c_str(), W_OK) == 0) return true;
  close(std::exchange(descriptor_, -1));
  return false;
}

int Draft::OpenNamed() {
  return TakeName([this](const char* name) {
    descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor_ >= 0;
  });
}

int Draft::Link() {
  return TakeName([nameless = path()](const char* name) {
    return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  });
}

int Draft::TakeName(const std::function<bool(const char*)>& claim) {
  static std::atomic<unsigned> drafts = 0;
  while (true) {
    fs::path name = target_.parent_path() /
                    (".stillwood-" + std::to_string(getpid()) + "-" + std::to_string(drafts++));
    if (claim(name.c_str())) {
      name_ = std::move(name);
      return 0;
    }
    if (errno != EEXIST) return errno;
  }
}

}  // namespace stillwood::internal
