#include "stillwood/io/whole_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "io/src/output_file.h"

namespace stillwood {
namespace {

namespace fs = std::filesystem;

absl::Status CannotWrite(const std::string& path, int error) {
  const std::string cause =
      error == ENOENT ? "its folder does not exist" : std::generic_category().message(error);
  return {absl::ErrnoToStatusCode(error), "cannot write " + path + ": " + cause};
}

bool IsPipeOrDevice(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

}  // namespace

internal::OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  const std::optional<int> open_already = DescriptorNamed(path_);
  if (open_already || IsPipeOrDevice(path_)) {
    // Opened anew, a file behind /dev/stdout would be written from its start.
    descriptor_ = open_already ? fcntl(*open_already, F_DUPFD_CLOEXEC, 0)
                               : open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) error_ = errno;
  } else {
    error_ = draft_.emplace(path_).Create();
  }
  buffer_.Attach(draft_ ? draft_->descriptor() : descriptor_);
  out_.imbue(std::locale::classic());
}

internal::OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::Status internal::OutputFile::status() const {
  return error_ == 0 ? absl::OkStatus() : CannotWrite(path_, error_);
}

absl::Status internal::OutputFile::Commit() {
  if (error_ == 0 && !out_.flush()) error_ = buffer_.error() != 0 ? buffer_.error() : EIO;
  if (error_ == 0 && draft_) error_ = draft_->Commit();
  return status();
}

absl::Status WriteWholeFile(const std::string& path,
                            const std::function<void(std::ostream&)>& write) {
  internal::OutputFile file(path);
  if (file.status().ok()) write(file.stream());
  return file.Commit();
}

absl::Status CheckWritable(const std::string& path) {
  if (const std::optional<int> descriptor = internal::DescriptorNamed(path)) {
    const int mode = fcntl(*descriptor, F_GETFL);
    return mode >= 0 && (mode & O_ACCMODE) != O_RDONLY ? absl::OkStatus()
                                                       : CannotWrite(path, EBADF);
  }
  if (IsPipeOrDevice(path)) {
    return access(path.c_str(), W_OK) == 0 ? absl::OkStatus() : CannotWrite(path, errno);
  }
  const int error = internal::Draft(path).Create();
  return error == 0 ? absl::OkStatus() : CannotWrite(path, error);
}

}  // namespace stillwood
