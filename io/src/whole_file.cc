#include "stillwood/io/whole_file.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "stillwood/io/internal/draft.h"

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

int Replace(const std::string& path, const std::function<void(std::ostream&)>& write) {
  internal::Draft draft(path);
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
  const int error = internal::Draft(path).Create();
  return error == 0 ? absl::OkStatus() : CannotWrite(path, error);
}

}  // namespace stillwood
