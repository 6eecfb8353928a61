// The files that jobs write.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/src/output_file.h"
#include "jobs/src/jobs.h"
#include "pictures/src/page/page.h"
#include "workbench/src/trace/trace_judge.h"
#include "workbench/src/trace/trace_recorder.h"
#include "workbench/src/trace/trace_sinks.h"

namespace stillwood::internal::jobs {

// Before any long work: each output that is not empty can be written, and is none of the other
// outputs or the inputs.
void CheckOutputs(std::initializer_list<std::string> outputs,
                  std::initializer_list<std::string> inputs = {});
void CheckOutputs(const TrialRequest& request);
void CheckEventsSuitOutputs(const TrialRequest& request, const std::vector<Burst>& events);

// --trace and --html. Files are left only if it is saved.
class Recording {
 public:
  explicit Recording(const RecordPaths& paths);

  TraceSinks& sinks() { return sinks_; }

  // Lets the page show what the trace's protocol, if it is among these, says of each state.
  void Judge(std::span<const AnyProtocol> protocols);
  // After the trace, if it turns out to have been made by other rules.
  void DropJudgement() { judge_.reset(); }

  // What to give the run, which is null if nothing is recorded. The file must outlive this.
  TraceRecorder* Observer(const AnyProtocol& protocol, const GraphFile& file,
                          const Constants& constants, const std::vector<Burst>& events = {},
                          const std::vector<std::string>& new_names = {});

  // Ends the trace with the report, if there is one, and writes the files.
  absl::Status Save(const Report* report);

 private:
  std::string html_path_;
  std::optional<OutputFile> trace_file_;
  std::unique_ptr<TraceSink> trace_writer_;
  Page page_;
  std::optional<TraceJudge> judge_;
  TraceSinks sinks_;
  std::optional<TraceRecorder> recorder_;
};

// Replays a run of `check` or `worst` into the files, if there are any.
void SaveRun(const RecordPaths& paths, const AnyProtocol& protocol, const GraphFile& file,
             const Constants& constants, const Counterexample& run, const Report& report);

// Does nothing for an empty path.
absl::Status SaveRegisters(const std::string& path, const GraphFile& file,
                           const AnyNetwork& network);

}  // namespace stillwood::internal::jobs
