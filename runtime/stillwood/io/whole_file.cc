#include "stillwood/io/whole_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

namespace stillwood {
namespace {

namespace fs = std::filesystem;

absl::Status CannotWrite(const std::string& path, int error) {
  const std::string cause =
      error == ENOENT ? "its folder does not exist" : std::generic_category().message(error);
  return {absl::ErrnoToStatusCode(error), "cannot write " + path + ": " + cause};
}

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
fs::path FollowLinks(fs::path path) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  for (int links = 0; links < kMaxLinks && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

bool IsPipeOrDevice(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

// The functions below return 0 or an errno value.

int Fill(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  errno = 0;
  std::ofstream out(path, std::ios::binary);
  out.imbue(std::locale::classic());
  if (out) write(out);
  out.close();
  if (out) return 0;
  return errno != 0 ? errno : EIO;
}

// A temporary file, removed unless it has replaced its target. Where the file system allows, it has
// no name until it is whole, so that even a process that is killed leaves nothing.
class Draft {
 public:
  explicit Draft(const std::string& target) : target_(FollowLinks(target)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!name_.empty()) unlink(name_.c_str());
  }

  fs::path path() const {
    return name_.empty() ? fs::path("/proc/self/fd") / std::to_string(descriptor_) : name_;
  }

  int Create() {
    struct stat old = {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    if (!replaces && (errno != ENOENT || !target_.has_filename())) return errno;
    if (replaces && S_ISDIR(old.st_mode)) return EISDIR;
    if (replaces && access(target_.c_str(), W_OK) != 0) return errno;
    if (const int error = OpenNameless() ? 0 : OpenNamed()) return error;
    // Some file systems keep no permissions, which is no reason to fail.
    if (replaces) fchmod(descriptor_, old.st_mode & 0777);
    return 0;
  }

  int Commit() {
    if (fsync(descriptor_) != 0) return errno;
    // A link cannot replace a file, so even a nameless draft goes by way of a name.
    if (const int error = name_.empty() ? Link() : 0) return error;
    if (rename(name_.c_str(), target_.c_str()) != 0) return errno;
    name_.clear();
    return 0;
  }

 private:
  bool OpenNameless() {
    const fs::path folder = target_.has_parent_path() ? target_.parent_path() : ".";
    descriptor_ = open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor_ < 0) return false;
    if (access(path().c_str(), W_OK) == 0) return true;
    close(std::exchange(descriptor_, -1));
    return false;
  }

  int OpenNamed() {
    return TakeName([this](const char* name) {
      descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      return descriptor_ >= 0;
    });
  }

  int Link() {
    return TakeName([nameless = path()](const char* name) {
      return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }

  // Tries names beside the target until `claim` succeeds, or fails on one that is free.
  int TakeName(const std::function<bool(const char*)>& claim) {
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

  fs::path target_;
  // Empty while the draft has none.
  fs::path name_;
  int descriptor_ = -1;
};

int Replace(const std::string& path, const std::function<void(std::ostream&)>& write) {
  Draft draft(path);
  if (const int error = draft.Create()) return error;
  if (const int error = Fill(draft.path(), write)) return error;
  return draft.Commit();
}

}  // namespace

absl::Status WriteWholeFile(const std::string& path,
                            const std::function<void(std::ostream&)>& write) {
  const int error = IsPipeOrDevice(path) ? Fill(path, write) : Replace(path, write);
  return error == 0 ? absl::OkStatus() : CannotWrite(path, error);
}

absl::Status CheckWritable(const std::string& path) {
  if (IsPipeOrDevice(path)) {
    return access(path.c_str(), W_OK) == 0 ? absl::OkStatus() : CannotWrite(path, errno);
  }
  const int error = Draft(path).Create();
  return error == 0 ? absl::OkStatus() : CannotWrite(path, error);
}

}  // namespace stillwood
