#include "cli/record.h"

#include <filesystem>
#include <ostream>
#include <vector>

#include "stillwood/internal/pictures/page.h"
#include "stillwood/internal/trace/trace_file.h"
#include "stillwood/io/whole_file.h"

namespace stillwood::cli {
namespace {

bool AreOneFile(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (a.empty() || b.empty() || fs::is_other(a, error)) return false;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(a, error), error);
  return !error && resolved == fs::weakly_canonical(fs::absolute(b, error), error);
}

}  // namespace

absl::Status CheckOutputs(std::initializer_list<std::string> outputs,
                          std::initializer_list<std::string> inputs) {
  std::vector<std::string> taken = inputs;
  for (const std::string& path : outputs) {
    if (path.empty()) continue;
    if (path.ends_with(".gz") || path.ends_with(".xz")) {
      return absl::InvalidArgumentError("cannot write " + path + ": output is not compressed");
    }
    if (absl::Status writable = CheckWritable(path); !writable.ok()) return writable;
    if (std::ranges::any_of(taken,
                            [&](const std::string& other) { return AreOneFile(path, other); })) {
      return absl::InvalidArgumentError("cannot write " + path +
                                        ": this command has another use for it");
    }
    taken.push_back(path);
  }
  return absl::OkStatus();
}

absl::StatusOr<ExitStatus> TryRecorded(
    const RecordArguments& arguments,
    const std::function<ExitStatus(internal::Audience&)>& command) {
  internal::Audience audience;
  internal::Page page;
  if (!arguments.html_path.empty()) audience.Add(page);

  std::optional<ExitStatus> status;
  absl::Status written;
  if (arguments.trace_path.empty()) {
    status = command(audience);
  } else {
    written = WriteWholeFile(arguments.trace_path, [&](std::ostream& out) {
      const std::unique_ptr<internal::StoryListener> trace = internal::TraceWriter(out);
      audience.Add(*trace);
      status = command(audience);
      if (!audience.heard_the_end()) out.setstate(std::ios::failbit);
    });
  }
  if (status && !audience.heard_the_end()) return *status;
  if (status && !arguments.html_path.empty()) {
    written.Update(
        WriteWholeFile(arguments.html_path, [&](std::ostream& out) { page.Write(out); }));
  }
  if (!written.ok()) return written;
  return *status;
}

ExitStatus Recorded(const RecordArguments& arguments,
                    const std::function<ExitStatus(internal::Audience&)>& command) {
  const absl::StatusOr<ExitStatus> status = TryRecorded(arguments, command);
  return status.ok() ? *status : Fail(status.status());
}

}  // namespace stillwood::cli
