#include "stillwood/io/whole_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <system_error>
#include <utility>

#include "io/src/output_file.h"
#include "io/src/text/words.h"

namespace stillwood {
namespace internal {
namespace {

namespace fs = std::filesystem;

constexpr char kDescriptors[] = "/proc/self/fd/";

absl::Status StatusOfWriting(const std::string& path, int error) {
  if (error == 0) return absl::OkStatus();
  const std::string cause =
      error == ENOENT ? "its folder does not exist" : std::generic_category().message(error);
  return {absl::ErrnoToStatusCode(error), "cannot write " + path + ": " + cause};
}

bool IsPipeOrDevice(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

bool IsDescriptorLink(const fs::path& path) {
  std::error_code error;
  return fs::equivalent(path.parent_path(), kDescriptors, error);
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
  if (!number || *number > INT_MAX || !IsDescriptorLink(target)) return std::nullopt;
  return static_cast<int>(*number);
}

OutputFile::OutputFile(std::string path, bool try_nameless) : path_(std::move(path)) {
  out_.imbue(std::locale::classic());
  const std::optional<int> open_already = DescriptorNamed(path_);
  if (open_already || IsPipeOrDevice(path_)) {
    // Opened anew, a file behind /dev/stdout would be written from its start.
    descriptor_ = open_already ? fcntl(*open_already, F_DUPFD_CLOEXEC, 0)
                               : open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) error_ = errno;
  } else {
    error_ = OpenDraft(try_nameless);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

absl::Status OutputFile::status() const { return StatusOfWriting(path_, error_); }

absl::Status OutputFile::Commit() {
  if (!out_.flush() && error_ == 0) error_ = EIO;
  if (error_ == 0 && !target_.empty()) error_ = ReplaceTarget();
  return status();
}

int OutputFile::sync() {
  for (const char* next = pbase(); next != pptr() && error_ == 0;) {
    const ssize_t count = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
    if (count < 0 && errno != EINTR) error_ = errno;
    if (count > 0) next += count;
  }
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  return error_ == 0 ? 0 : -1;
}

OutputFile::int_type OutputFile::overflow(int_type c) {
  if (sync() != 0) return traits_type::eof();
  return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
}

int OutputFile::OpenDraft(bool try_nameless) {
  target_ = FollowLinks(path_);
  struct stat old = {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  if (!replaces && (errno != ENOENT || !target_.has_filename())) return errno;
  if (replaces && S_ISDIR(old.st_mode)) return EISDIR;
  if (replaces && access(target_.c_str(), W_OK) != 0) return errno;
  // Only its link among the descriptors can give a nameless draft a name later.
  if (try_nameless && access(kDescriptors, X_OK) == 0)
    descriptor_ =
        open((target_.parent_path() / ".").c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  const auto create = [this](const char* name) {
    descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor_ >= 0;
  };
  if (descriptor_ < 0 && !NameDraft(create)) return errno;
  // Some file systems keep no permissions, which is no reason to fail.
  if (replaces) fchmod(descriptor_, old.st_mode & 0777);
  return 0;
}

// A link cannot replace a file, so even a nameless draft goes by way of a name.
int OutputFile::ReplaceTarget() {
  const auto link = [nameless = Concat(kDescriptors, descriptor_)](const char* name) {
    return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  };
  if (fsync(descriptor_) != 0 || (draft_.empty() && !NameDraft(link)) ||
      rename(draft_.c_str(), target_.c_str()) != 0)
    return errno;
  draft_.clear();
  return 0;
}

bool OutputFile::NameDraft(const std::function<bool(const char*)>& claim) {
  static std::atomic<unsigned> drafts = 0;
  do {
    draft_ = target_.parent_path() / Concat(".stillwood-", getpid(), '-', drafts++);
    if (claim(draft_.c_str())) return true;
    draft_.clear();
  } while (errno == EEXIST);
  return false;
}

}  // namespace internal

absl::Status WriteWholeFile(const std::string& path,
                            const std::function<void(std::ostream&)>& write) {
  internal::OutputFile file(path);
  if (file.status().ok()) write(file.stream());
  return file.Commit();
}

absl::Status CheckWritable(const std::string& path) {
  using internal::StatusOfWriting;
  if (const std::optional<int> descriptor = internal::DescriptorNamed(path)) {
    const int mode = fcntl(*descriptor, F_GETFL);
    return StatusOfWriting(path, mode >= 0 && (mode & O_ACCMODE) != O_RDONLY ? 0 : EBADF);
  }
  // Opening a pipe would wait for its reader.
  if (internal::IsPipeOrDevice(path))
    return StatusOfWriting(path, access(path.c_str(), W_OK) == 0 ? 0 : errno);
  return internal::OutputFile(path).status();
}

}  // namespace stillwood
