// The files that commands write. Errors are raised, unless a Status is returned.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "cli/src/reports/report.h"
#include "io/src/output_file.h"
#include "pictures/src/page/page.h"
#include "workbench/src/trace/trace_recorder.h"
#include "workbench/src/trace/trace_sinks.h"

namespace stillwood::cli {

// Before any long work: each output that is not empty can be written, and is none of the other
// outputs or the inputs.
void CheckOutputs(std::initializer_list<std::string> outputs,
                  std::initializer_list<std::string> inputs = {});
void CheckOutputs(const TrialArguments& arguments, const std::string& goal_path = "");

// --trace and --html. Files are left only if it is saved.
class Recording {
 public:
  explicit Recording(const RecordArguments& arguments);

  internal::TraceSinks& sinks() { return sinks_; }

  // What to give the run, which is null if nothing is recorded. The file must outlive this.
  internal::RunObserver* Observer(const internal::AnyProtocol& protocol, const GraphFile& file,
                                  const internal::Constants& constants,
                                  const std::vector<Burst>& events = {},
                                  const std::vector<std::string>& new_names = {});

  internal::RunObserver* Observer(const internal::AnyProtocol& protocol, const Inputs& inputs,
                                  const internal::Constants& constants = {}) {
    return Observer(protocol, inputs.file, constants, inputs.options.events, inputs.new_names);
  }

  // Ends the trace with the report, if there is one, and writes the files.
  absl::Status Save(const Report* report);

 private:
  std::string html_path_;
  std::optional<internal::OutputFile> trace_file_;
  std::unique_ptr<internal::TraceSink> trace_writer_;
  internal::Page page_;
  internal::TraceSinks sinks_;
  std::optional<internal::TraceRecorder> recorder_;
};

// These do nothing for an empty path.
absl::Status SaveTree(const std::string& path, const GraphFile& file, const Tree& tree);
absl::Status SaveRegisters(const std::string& path, const GraphFile& file,
                           const AnyNetwork& network);

}  // namespace stillwood::cli
