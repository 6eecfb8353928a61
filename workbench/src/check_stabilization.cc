#include "workbench/src/check_stabilization.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "checker/src/assumptions.h"
#include "checker/src/ports.h"
#include "stillwood/corrupt.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::internal {
namespace {

// A given start or a sample holds for one numbering, since a field may go by port.
bool TriesNumberings(const AnyProtocol& protocol, const check::SweepOptions& options) {
  return protocol.anonymous && !protocol.check.run && options.start.empty() && !options.samples;
}

class Stabilization {
 public:
  Stabilization(const AnyProtocol& protocol, const check::Job& job, Constants constants)
      : protocol_(protocol), job_(job), constants_(std::move(constants)) {}

  void Check() {
    const absl::StatusOr<std::shared_ptr<AnyNetwork>> made = protocol_.make(job_.graph, constants_);
    if (!made.ok()) return job_.sweep.Refuse(made.status());
    AnyNetwork& network = **made;
    const bool tries_numberings = TriesNumberings(protocol_, job_.options);
    const check::Marks marks = tries_numberings ? FindMarks() : check::Marks{.on_all = true};
    const bool in_sweep = !job_.options.graph;
    if (in_sweep && !marks.on_all && job_.sweep.IsRepeat(job_.graph, marks.named)) return;
    const std::uint64_t states_before = job_.sweep.states();
    if (!Search(network)) return;

    Ports ports = check::PortsOf(network);
    check::Shapes shapes(marks);
    shapes.Add(ports);
    if (protocol_.Has(Parameter::Kind::kRing)) {
      for (std::vector<Node>& order : ports) std::ranges::reverse(order);
      if (in_sweep && shapes.Add(ports)) SearchUnder(ports);
    } else if (tries_numberings && !IgnoresPorts(network, marks)) {
      SearchOtherNumberings(std::move(ports), shapes, states_before);
    }
  }

 private:
  check::Marks FindMarks() const {
    check::Marks marks = {.on_all = protocol_.made_for_graph ||
                                    protocol_.Has(Parameter::Kind::kNodeInputs) ||
                                    !constants_.parameters.of_edges.empty()};
    if (!protocol_.Has(Parameter::Kind::kNode)) return marks;
    Settings settings = protocol_.settings(job_.graph, constants_);
    for (const auto& [name, kind] : protocol_.parameters) {
      Node identity = 0;
      if (kind == Parameter::Kind::kNode && absl::SimpleAtoi(settings[name], &identity) &&
          identity - 1 < job_.graph.node_count()) {
        marks.named.push_back(identity - 1);
      }
    }
    return marks;
  }

  bool IgnoresPorts(AnyNetwork& network, const check::Marks& marks) const {
    if (protocol_.Has(Parameter::Kind::kPorts) ||
        !check::IgnoresPorts(network, marks, protocol_.accepts, job_.options.search.should_stop)) {
      return false;
    }
    if (!std::ranges::all_of(MachineOf(network).schema().fields, &Field::has_exact_domain)) {
      job_.sweep.Assume("the order of ports, which matters in no start, matters in no later state");
    }
    return true;
  }

  // A sweep takes them all. One graph may have far too many, and gets as many as its limit allows.
  void SearchOtherNumberings(Ports ports, check::Shapes& shapes, std::uint64_t states_before) {
    const CheckOptions& limits = job_.options.search;
    if (MaxDegree(ports) > kShortRow) return job_.sweep.SkipNumberings();
    for (std::uint64_t listed = 0; check::NextNumbering(ports); listed += ports.size()) {
      if (job_.options.graph && job_.sweep.states() - states_before + listed > limits.max_states) {
        return job_.sweep.SkipNumberings();
      }
      // A search that begins after a stop ends the sweep.
      const bool must_search = shapes.Add(ports) || (limits.should_stop && limits.should_stop());
      if (must_search && !SearchUnder(ports)) return;
    }
  }

  static std::size_t MaxDegree(const Ports& ports) {
    return std::ranges::max_element(ports, {}, &std::vector<Node>::size)->size();
  }

  // Both return whether the sweep goes on.
  bool SearchUnder(const Ports& ports) {
    constants_.parameters.ports = ports;
    const absl::StatusOr<std::shared_ptr<AnyNetwork>> made =
        MakeWithPorts(protocol_, job_.graph, constants_);
    if (made.ok()) return Search(**made);
    job_.sweep.Refuse(made.status());
    return false;
  }

  bool Search(AnyNetwork& network) {
    check::Model model = ModelOf(protocol_, job_.graph, network);
    model.make_network = [this] {
      return MakeWithPorts(protocol_, job_.graph, constants_).value();
    };
    if (!job_.options.start.empty()) {
      model.starts.push_back(job_.options.start);
    } else if (job_.options.samples) {
      DrawSamples(network, model);
    } else {
      model.domains.push_back({network.node_count(), {}, /*is_whole=*/true});
    }
    return job_.sweep.Check(network, model, constants_.parameters.ports);
  }

  // The search leaves out a sample that is still no start after so many draws.
  void DrawSamples(AnyNetwork& network, check::Model& model) const {
    constexpr int kMostDraws = 10'000;
    for (std::uint32_t left = job_.options.samples.value_or(0); left > 0; --left) {
      int draws = 0;
      do {
        ScrambleAll(network, job_.random);
      } while (++draws < kMostDraws && !IsStart(model, network));
      model.starts.push_back(RegistersOf(network));
    }
  }

  const AnyProtocol& protocol_;
  const check::Job& job_;
  Constants constants_;
};

std::string LimitsOfPass(const AnyProtocol& protocol, const check::SweepOptions& options,
                         const check::SweepResult& sweep) {
  const char* chosen = options.start.empty() ? check::kChosenStarts : "the given start";
  if (DrawsSamples(protocol, options)) chosen = "sampled starts";
  if (options.single_faults) chosen = "single faults";
  std::vector<std::string> limits;
  if (const std::string& starts = sweep.total.only_from; !starts.empty()) {
    limits.push_back("from " + absl::StrReplaceAll(starts, {{check::kChosenStarts, chosen}}));
  }
  if (!options.graph && protocol.Has(Parameter::Kind::kEdgeWeights)) {
    limits.emplace_back("with each weight 1");
  }
  if (!options.graph && protocol.Has(Parameter::Kind::kNodeInputs)) {
    limits.emplace_back("with each input 0");
  }
  if (sweep.skipped_numberings) limits.emplace_back("with some numberings of the ports");
  return absl::StrJoin(limits, ", and ");
}

}  // namespace

check::Model ModelOf(const AnyProtocol& protocol, const Graph& graph, const AnyNetwork& network) {
  check::Model model;
  (protocol.falls_silent ? model.silent_on : model.converges_to) =
      [&protocol](const AnyNetwork& state) { return protocol.IsLegal(state); };
  model.never_silent = !protocol.falls_silent;
  if (protocol.check.specify) protocol.check.specify(graph, network, model);
  return model;
}

void CheckStabilization(const AnyProtocol& protocol, const check::Job& job,
                        const Constants& constants) {
  Stabilization(protocol, job, constants).Check();
}

void AddAssumptions(const AnyProtocol& protocol, const check::SweepOptions& options,
                    check::SweepResult& sweep) {
  sweep.limits = LimitsOfPass(protocol, options, sweep);
  std::vector<std::string>& assumes = sweep.total.assumes;
  if (sweep.total.outcome != CheckResult::Outcome::kHolds) return assumes.clear();
  std::erase_if(assumes, [](const std::string& line) {
    return line.starts_with(check::kRunsGoOnly) ||
           std::ranges::count(check::kOfOneNetwork, line) != 0;
  });
  const auto assume = [&](bool needed, const std::string& sentence) {
    if (needed) assumes.push_back(sentence);
  };
  assume(!sweep.limits.empty(), check::kRunsGoOnly + sweep.limits);
  const bool on_ring = protocol.Has(Parameter::Kind::kRing);
  if (options.graph) {
    assume(true, protocol.anonymous ? "the graph is this one" : check::kGraphIsGiven);
    assume(on_ring, "the ring runs from its first node to that node's lesser neighbour");
  } else {
    assume(true, absl::StrCat("the graph is connected and has up to ", sweep.nodes, " nodes",
                              sweep.refused_some ? ", and the protocol takes it" : ""));
  }
  const bool tries_numberings = TriesNumberings(protocol, options);
  assume(!protocol.anonymous, check::kIdentitiesAreDense);
  assume(!tries_numberings && !on_ring, check::kPortsAreUsual);
  assume(tries_numberings && !(on_ring && options.graph),
         "only parameters single out a node, and properties ignore numbers of nodes and ports");
  assume(protocol.knows != Knowledge::kNothing || !protocol.parameters.empty(),
         check::kConstantsAreGiven);
}

}  // namespace stillwood::internal
