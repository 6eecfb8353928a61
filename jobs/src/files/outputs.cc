#include "jobs/src/files/outputs.h"

#include <algorithm>
#include <filesystem>
#include <ostream>
#include <vector>

#include "io/src/trees/tree_formats.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/io/whole_file.h"
#include "workbench/src/files/registers_file.h"
#include "workbench/src/trace/trace_file.h"

namespace stillwood::internal::jobs {
namespace {

// By the file itself where it exists, since a descriptor has no path to compare.
bool AreOneFile(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (a.empty() || b.empty() || fs::is_other(a, error)) return false;
  if (fs::equivalent(a, b, error)) return true;
  const fs::path resolved = fs::weakly_canonical(FollowLinks(fs::absolute(a, error)), error);
  return !error && resolved == fs::weakly_canonical(FollowLinks(fs::absolute(b, error)), error);
}

}  // namespace

void CheckOutputs(std::initializer_list<std::string> outputs,
                  std::initializer_list<std::string> inputs) {
  std::vector<std::string> taken = inputs;
  std::ranges::replace(taken, "-", "/dev/stdin");
  for (const std::string& path : outputs) {
    if (path.empty()) continue;
    if (path.ends_with(".gz") || path.ends_with(".xz")) {
      Refuse("cannot write " + path + ": output is not compressed");
    }
    RaiseIfError(CheckWritable(path));
    if (std::ranges::any_of(taken, [&](const auto& other) { return AreOneFile(path, other); })) {
      Refuse("cannot write " + path + ": this command has another use for it");
    }
    // Replacing the file would lose what the shell put there, and what we print.
    if (!DescriptorNamed(path) &&
        (AreOneFile(path, "/dev/stdout") || AreOneFile(path, "/dev/stderr"))) {
      Refuse("cannot write " + path + ": this command prints to it");
    }
    taken.push_back(path);
  }
}

void CheckOutputs(const TrialRequest& request) {
  if (!request.tree_path.empty()) RaiseIfError(CheckTreePath(request.tree_path));
  RaiseIfError(CheckTreeLayout(request.tree_path, request.layout));
  CheckOutputs(
      {request.tree_path, request.registers_path, request.record.trace_path,
       request.record.html_path},
      {request.graph.path, request.events_path, request.parts_path, request.wanted.caps_path});
  // Only a tree may take the place of a tree, and registers that of registers.
  CheckOutputs({request.registers_path, request.record.trace_path, request.record.html_path},
               {request.from_path, request.to_path});
  CheckOutputs({request.tree_path, request.record.trace_path, request.record.html_path},
               {request.start_path});
}

void CheckEventsSuitOutputs(const TrialRequest& request, const std::vector<Burst>& events) {
  if (!request.registers_path.empty() && ChangesGraph(events)) {
    Refuse("--registers takes no events but those that corrupt");
  }
}

Recording::Recording(const RecordPaths& paths) : html_path_(paths.html_path) {
  if (!html_path_.empty()) sinks_.Add(page_);
  if (paths.trace_path.empty()) return;
  OutputFile& file = trace_file_.emplace(paths.trace_path);
  RaiseIfError(file.status());
  trace_writer_ = TraceWriter(file.stream());
  sinks_.Add(*trace_writer_);
}

void Recording::Judge(std::span<const AnyProtocol> protocols) {
  if (!html_path_.empty()) sinks_.Add(judge_.emplace(protocols));
}

TraceRecorder* Recording::Observer(const AnyProtocol& protocol, const GraphFile& file,
                                   const Constants& constants, const std::vector<Burst>& events,
                                   const std::vector<std::string>& new_names) {
  if (sinks_.empty()) return nullptr;
  Judge({&protocol, 1});
  recorder_.emplace(protocol, file, constants, sinks_).Expect(events, new_names);
  return &*recorder_;
}

absl::Status Recording::Save(const Report* report) {
  if (report != nullptr) sinks_.Close(report->lines());
  absl::Status written = trace_file_ ? trace_file_->Commit() : absl::OkStatus();
  if (html_path_.empty()) return written;
  const Judgement* const judgement = judge_ ? judge_->judgement() : nullptr;
  written.Update(
      WriteWholeFile(html_path_, [&](std::ostream& out) { page_.Write(out, judgement); }));
  return written;
}

void SaveRun(const RecordPaths& paths, const AnyProtocol& protocol, const GraphFile& file,
             const Constants& constants, const Counterexample& run, const Report& report) {
  if (paths.empty()) return;
  const std::shared_ptr<AnyNetwork> network =
      ValueOrRaise(MakeWithPorts(protocol, file.graph, constants));
  RaiseIfError(Replay({run.start, {}}, *network));

  Recording recording(paths);
  TraceRecorder& observer = *recording.Observer(protocol, file, constants);
  observer.MarkLoop(run.loop_start);
  observer.OnState(MachineOf(*network));
  RaiseIfError(Replay(run, *network, [&](std::span<const Move> moves) {
    observer.OnStep(moves, MachineOf(*network));
    return absl::OkStatus();
  }));
  RaiseIfError(recording.Save(&report));
}

absl::Status SaveRegisters(const std::string& path, const GraphFile& file,
                           const AnyNetwork& network) {
  if (path.empty()) return absl::OkStatus();
  return WriteWholeFile(path,
                        [&](std::ostream& out) { WriteRegistersCsv(out, file.names, network); });
}

}  // namespace stillwood::internal::jobs
