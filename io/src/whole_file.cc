#include "stillwood/io/whole_file.h"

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

int StreamError(const std::ostream& out) {
  if (out) return 0;
  return errno != 0 ? errno : EIO;
}

}  // namespace

internal::OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (!IsPipeOrDevice(path_)) error_ = draft_.emplace(path_).Create();
  if (error_ != 0) return;
  errno = 0;
  out_.open(draft_ ? draft_->path() : fs::path(path_), std::ios::binary);
  out_.imbue(std::locale::classic());
  error_ = StreamError(out_);
}

absl::Status internal::OutputFile::status() const {
  return error_ == 0 ? absl::OkStatus() : CannotWrite(path_, error_);
}

absl::Status internal::OutputFile::Commit() {
  out_.close();
  if (error_ == 0) error_ = StreamError(out_);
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
  if (IsPipeOrDevice(path)) {
    return access(path.c_str(), W_OK) == 0 ? absl::OkStatus() : CannotWrite(path, errno);
  }
  const int error = internal::Draft(path).Create();
  return error == 0 ? absl::OkStatus() : CannotWrite(path, error);
}

}  // namespace stillwood
