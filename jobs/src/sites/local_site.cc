#include <algorithm>

#include "graph/src/forest/forest.h"
#include "io/src/events_script.h"
#include "jobs/src/files/inputs.h"
#include "jobs/src/files/outputs.h"
#include "jobs/src/sites/site.h"
#include "solver/src/problem.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::internal::jobs {
namespace {

class LocalSite : public Site {
 public:
  LocalSite(const TrialRequest& request, Caller& caller)
      : request_(request), caller_(caller), options_(request.trial) {
    CheckOutputs(request);
    input_ = LoadGraph(request, caller, request.wanted);
    options_.messages = WithLinkLoss(options_.messages, request, *input_);
    wanted_ = ResolveTreeFlags(request.wanted, file().names,
                               request.delivery.empty() ? input_->weights : std::vector<double>());
    RaiseIfError(CheckTreeOptions(file().graph, wanted_, NamerOf(file())));
    if (!request.from_path.empty()) {
      // With several roots it may have a tree for each.
      options_.from = wanted_.root.size() > 1 ? ValueOrRaise(ReadTree(request.from_path, file()))
                                              : LoadForest(request.from_path, file());
    }
    if (!request.events_path.empty()) {
      events_ = ValueOrRaise(ReadEventsScript(request.events_path, file()));
      CheckEventsSuitOutputs(request, events_->bursts);
      for (const std::string& note : events_->after.notes) caller.Note(note);
      options_.events = std::move(events_->bursts);
    }
    if (!request.tree_path.empty())
      RaiseIfError(CheckTreePath(request.tree_path, final_file().graph));
    caller.Start();
    options_.should_stop = caller.should_stop();
    if (!caller.WantsProgress()) return;
    options_.progress = [&caller](const Progress& progress) {
      caller.ShowProgress(progress.searches != 0
                              ? Headway{progress.searches, "SAT calls", progress.degree}
                              : Headway{progress.moves, "moves", progress.degree});
    };
  }

  LastState Run() override {
    const AnyProtocol& protocol = *request_.protocol;
    const Constants constants =
        ValueOrRaise(ConstantsFor(protocol, file().graph, options_.seed,
                                  LoadForest(request_.to_path, file()), input_->parameters));
    const RunPlan plan = {LoadRegisters(request_, request_.start_path, file(), constants, caller_),
                          request_.past_legal};
    const ProtocolRun run = ValueOrRaise(RunProtocol(protocol, file().graph, constants, options_,
                                                     Record(protocol, constants), plan));

    const Graph& graph = run.trial.after_events.graph();
    LastState last = {.size = SizeOf(graph),
                      .settings = SettingsToShow(protocol, file(), constants),
                      .stats = run.trial.stats,
                      .seconds = run.trial.stats.run.seconds,
                      .stopped = run.trial.stopped,
                      .legal = run.legal,
                      .rule_names = run.network->rule_names(),
                      .network = run.network};
    if (run.tree) {
      last.tree = run.legal ? WithoutUnlinkedParents(graph, *run.tree)
                            : CompleteToSpanningForest(graph, run.tree->parent);
      last.degree = DegreeOf(*last.tree);
      last.depth = DepthOf(*last.tree);
    }
    for (Node v = 0; protocol.label_bits && v < run.network->node_count(); ++v) {
      last.longest_label =
          std::max(last.longest_label.value_or(0), protocol.label_bits(*run.network, v));
    }
    return last;
  }

  FoundTree FindTree(const AnyProtocol& protocol, Solver solver) override {
    const Constants constants = {
        .parameters = {.wanted = {wanted_.root, wanted_.max_degree, wanted_.caps}}};
    MdstResult result = ValueOrRaise(solver.solve(file().graph, wanted_, request_.algorithm,
                                                  options_, Record(protocol, constants)));
    const Graph& graph = final_file().graph;
    Explanation why = Explain(result.proof, final_file());
    if (request_.algorithm == Algorithm::kExact && !CanVerifyRepeat(result))
      why.text += "; verify cannot repeat this proof";
    const GraphSize size = {graph.node_count(), graph.edge_count(), result.components};
    return {size, std::move(result), std::move(why)};
  }

  void Finish(Result& result) override {
    caller_.Show(result.report);
    absl::Status written;
    if (!request_.tree_path.empty()) {
      written = WriteTree(request_.tree_path, final_file(), *result.tree,
                          {request_.layout, result.proof_nodes});
    }
    if (result.network)
      written.Update(SaveRegisters(request_.registers_path, file(), *result.network));
    written.Update(recording_->Save(&result.report));
    RaiseIfError(written);
  }

 private:
  const GraphFile& file() const { return input_->file; }
  const GraphFile& final_file() const { return events_ ? events_->after : file(); }

  bool CanVerifyRepeat(const MdstResult& result) const {
    if (result.tree.bad.empty() || wanted_.root.size() > 1)
      return result.proof.reason != BoundReason::kSearch;
    return !result.certificate || result.proof.bound <= 2 ||
           Verify(file().graph, result.tree).value() == *result.certificate;
  }

  RunObserver* Record(const AnyProtocol& protocol, const Constants& constants) {
    recording_.emplace(request_.record);
    TraceRecorder* const recorder =
        events_
            ? recording_->Observer(protocol, file(), constants, options_.events, events_->new_names)
            : recording_->Observer(protocol, file(), constants);
    if (recorder != nullptr && options_.daemon == Daemon::kMessages) recorder->MarkCopies();
    return recorder;
  }

  const TrialRequest& request_;
  Caller& caller_;
  TreeOptions wanted_;
  TrialOptions options_;
  std::shared_ptr<const ProtocolInput> input_;
  std::optional<EventsScript> events_;
  std::optional<Recording> recording_;
};

}  // namespace

std::unique_ptr<Site> OpenSite(const TrialRequest& request, Caller& caller) {
  if (request.open_site) return request.open_site(request, caller);
  return std::make_unique<LocalSite>(request, caller);
}

}  // namespace stillwood::internal::jobs
