#include "stillwood/io/whole_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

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

// A temporary file, removed unless it has replaced its target.
class Draft {
 public:
  explicit Draft(const std::string& target) : target_(FollowLinks(target)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ < 0) return;
    close(descriptor_);
    if (!committed_) unlink(path_.c_str());
  }

  const fs::path& path() const { return path_; }

  int Create() {
    struct stat old = {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    if (!replaces && (errno != ENOENT || !target_.has_filename())) return errno;
    if (replaces && S_ISDIR(old.st_mode)) return EISDIR;
    if (replaces && access(target_.c_str(), W_OK) != 0) return errno;
    static std::atomic<unsigned> drafts = 0;
    do {
      path_ = target_.parent_path() /
              (".stillwood-" + std::to_string(getpid()) + "-" + std::to_string(drafts++));
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) return errno;
    // Some file systems keep no permissions, which is no reason to fail.
    if (replaces) fchmod(descriptor_, old.st_mode & 0777);
    return 0;
  }

  int Commit() {
    committed_ = fsync(descriptor_) == 0 && rename(path_.c_str(), target_.c_str()) == 0;
    return committed_ ? 0 : errno;
  }

 private:
  fs::path target_;
  fs::path path_;
  int descriptor_ = -1;
  bool committed_ = false;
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
