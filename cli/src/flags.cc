#include "cli/src/flags.h"

#include "absl/strings/numbers.h"
#include "cli/src/flag_kinds.h"
#include "runtime/src/run_options.h"
#include "stillwood/generate.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::cli {
namespace {

using internal::AnyProtocol;
using internal::kAllDaemonNames;

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

FlagKind<Daemon> DaemonAmong(std::initializer_list<Daemon> daemons) {
  Choices<Daemon> choices;
  for (const Daemon daemon : daemons) choices.emplace_back(internal::NameOf(daemon), daemon);
  return OneOf(choices);
}

// A mean degree may follow the name, and is left to the generator.
FlagKind<std::string> AnyFamily() {
  Choices<std::string> choices;
  for (const std::string_view family : GraphFamilies()) choices.emplace_back(family, family);
  const FlagKind<std::string> name = OneOf(choices);
  return {name.shown + "[:DEGREE]", [name](const std::string& text) {
            name.parse(text.substr(0, text.find(':')));
            return text;
          }};
}

CLI::Option* AddPath(const Command& command, const std::string& name, std::string& path,
                     const std::string& help) {
  return command.app.add_option(name, path, help)->type_name("FILE");
}

FlagKind<const AnyProtocol*> AnyProtocolIn(const Program& program) {
  Choices<const AnyProtocol*> choices;
  for (const AnyProtocol& protocol : program.protocols)
    choices.emplace_back(protocol.name, &protocol);
  return OneOf(choices);
}

// Comes before --daemon, which so has the last word.
void AddProtocol(const Command& command, const AnyProtocol*& target,
                 const std::function<void()>& set_default_daemon) {
  const auto choose = [&target, set_default_daemon](const AnyProtocol* protocol) {
    target = protocol;
    set_default_daemon();
  };
  if (command.program.protocols.size() == 1) return choose(command.program.protocols.data());
  AddFlagCalling(command, "PROTOCOL", choose, AnyProtocolIn(command.program),
                 "A layer or an example")
      ->required();
}

// `settings` maps each name to what `value` makes of its text.
template <class Value>
void AddSet(const Command& command, auto& settings, const FlagKind<Value>& value,
            const std::string& help) {
  const auto add = [&settings, value](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      const std::size_t sign = text.find('=');
      if (sign == std::string::npos)
        throw CLI::ValidationError("--set", "'" + text + "' is not NAME=VALUE");
      if (!settings.emplace(text.substr(0, sign), value.parse(text.substr(sign + 1))).second) {
        throw CLI::ValidationError("--set", text.substr(0, sign) + " is set twice");
      }
    }
  };
  command.app.add_option_function<std::vector<std::string>>("--set", add, help)
      ->type_name("NAME=" + value.shown)
      ->allow_extra_args(false);
}

FlagKind<std::string> AnyValue() { return {"VALUE", std::identity()}; }

void AddSet(const Command& command, internal::Settings& settings) {
  AddSet(command, settings, AnyValue(), "A parameter of the protocol");
}

void AddStartFile(const Command& command, std::string& path) {
  AddPath(command, "--from-registers", path, "Start from this file, as run --registers writes it");
}

// A user's program is not offered the flags that only our protocols can use.
bool AnyProtocolHas(const Command& command, auto has) {
  return std::ranges::any_of(command.program.protocols, has);
}

void AddReadFlags(const Command& command, ReadOptions& read) {
  const std::vector<CLI::Option*> options = {
      command.app.add_option("--format", read.format, "Override the detected format"),
      AddFlag(command, "--radius", read.radius, NumberFrom(0.0),
              "GRAPH holds positions; link nodes this close (on the globe, in km)"),
      command.app.add_option("--encoding", read.encoding, "Such as windows-1250"),
      AddFlag(command, "--skip", read.skip, NumberFrom<std::size_t>(0),
              "Lines to pass over at the top"),
      AddFlag(command, "--header", read.header, OneOf(Choices<bool>{{"yes", true}, {"no", false}}),
              "Whether a table's first row is a header"),
      command.app.add_option("--separator", read.separator, "One character, tab or space"),
      command.app.add_option("--columns", read.columns, "SOURCE,TARGET or NAME,X,Y[,Z]"),
      command.app.add_option("--comments", read.comments,
                             "Characters that start a comment, or none"),
      command.app.add_option("--missing", read.missing,
                             "Words that stand for no node, such as NA, or none"),
      command.app.add_option("--sheet", read.sheet, "The sheet of a workbook, by name or number"),
      command.app.add_option("--repeats", read.repeats,
                             "The weight of an edge that comes several times: min, max or sum")};
  for (CLI::Option* option : options) option->group("Reading GRAPH");
}

void AddGraph(const Command& command, jobs::GraphSource& graph, bool required = true) {
  command.app.add_option("GRAPH", graph.path, "A graph file, or - for standard input")
      ->required(required);
  AddReadFlags(command, graph.read);
}

void AddJson(const Command& command) {
  command.app.add_flag("--json", command.options.json,
                       "Print one JSON object in place of the summary");
}

void AddSeed(const Command& command, std::uint64_t& seed) {
  AddFlag(command, "--seed", seed, NumberFrom<std::uint64_t>(0),
          "For all that is random (default 1)");
}

void AddThreads(const Command& command, int& threads) {
  AddFlag(command, "--threads", threads, NumberFrom(1, internal::kMostThreads),
          "Default: all cores");
}

void AddStart(const Command& command, bool& random_start, const std::string& help) {
  AddFlag(command, "--start", random_start,
          OneOf(Choices<bool>{{"clean", false}, {"random", true}}), help);
}

void AddMaxMoves(const Command& command, std::uint64_t& moves, const std::string& help) {
  AddFlag(command, "--max-moves", moves, NumberFrom<std::uint64_t>(1), help);
}

void AddTimeout(const Command& command) {
  AddFlag(command, "--timeout", command.options.timeout, NumberFrom(0.0),
          "Stop after N seconds with status 3, and keep what there is");
}

void AddRecord(const Command& command, jobs::RecordPaths& record, const std::string& what) {
  AddPath(command, "--trace", record.trace_path, "Save " + what + " for replay, as JSON Lines");
  AddPath(command, "--html", record.html_path, "Write a page that plays " + what);
}

void AddTreeFlags(const Command& command, jobs::TreeFlags& flags) {
  const std::vector<CLI::Option*> options = {
      command.app.add_option("--root", flags.root, "The root; give it again for a forest")
          ->type_name("NAME")
          ->allow_extra_args(false),
      AddFlag(command, "--max-degree", flags.options.max_degree, NumberFrom<Node>(1),
              "A cap on each node's tree edges, the one to its parent included"),
      AddPath(command, "--caps", flags.caps_path, "CSV of node,cap for the nodes that differ"),
      AddFlag(command, "--minimize", flags.options.minimize, OneOf(jobs::kMinimizeNames),
              "What to make small within the caps (default: depth), or within the degree found"),
      AddFlag(command, "--weight", flags.weight, FlagKind<std::string>{"NAME", std::identity()},
              "The attribute or column of the edges (default: weight)")};
  for (CLI::Option* option : options) option->group("The tree");
}

// With `attribute`, a loss that is no number names one.
void AddLinks(const Command& command, MessageOptions& links, std::string* attribute = nullptr) {
  const auto set_loss = [&links, attribute](const std::string& text) {
    if (double number = 0;
        attribute == nullptr || text.empty() || absl::SimpleAtod(text, &number)) {
      links.loss = NumberFrom(0.0, 0.99).parse(text);
    } else {
      *attribute = text;
    }
  };
  AddFlagCalling(
      command, "--loss", set_loss,
      FlagKind<std::string>{attribute != nullptr ? "N|NAME" : "N", std::identity()},
      std::string("Under messages: the chance that a neighbour misses one") +
          (attribute != nullptr ? ", or an attribute with the chance that it arrives" : ""));
  AddFlag(command, "--delay", links.delay, NumberFrom(0.0, 100.0),
          "Under messages: the longest delay, in beacon periods");
}

void AddTrial(const Command& command, jobs::TrialRequest& request) {
  TrialOptions& trial = request.trial;
  AddGraph(command, request.graph);
  AddFlag(command, "--daemon", trial.daemon, OneOf(kAllDaemonNames),
          "The first is the TBB engine; the others repeat exactly for a seed");
  AddLinks(command, trial.messages, &request.delivery);
  AddThreads(command, trial.threads);
  AddStart(command, trial.random_start, "random corrupts every field");
  AddSeed(command, trial.seed);
  if (AnyProtocolHas(command, &AnyProtocol::takes_tree)) {
    AddPath(command, "--from", request.from_path, "Start from this tree file");
  }
  AddFlag(command, "--faults", trial.faults, NumberFrom<Node>(0),
          "Once silent, corrupt N registers and run to silence again");
  AddPath(command, "--events", request.events_path,
          "Once silent, apply this file's faults and changes of links and nodes");
  command.app.add_flag("--check-history", trial.check_history,
                       "Replay a concurrent run in one thread, which also counts its rounds");
  AddTimeout(command);
  AddMaxMoves(command, trial.max_moves, "The same, soon after N moves");
  AddPath(command, "--tree", request.tree_path,
          "Write the tree as .csv, .json, .graphml or .dot, or draw it as .svg");
  AddFlag(command, "--layout", request.layout, OneOf(jobs::kLayoutNames),
          "Draw the .svg over the network (default), or with a row for each depth");
  AddRecord(command, request.record, "the run");
  CLI::Option* const mpi = command.app.add_flag("--mpi", command.options.mpi,
                                                "Share the graph among the ranks of mpirun");
  AddPath(command, "--parts", request.parts_path, "Each node's rank, as METIS writes them")
      ->needs(mpi);
  AddFlag(command, "--link-timeout", command.options.link_timeout, NumberFrom(1.0),
          "Seconds before a silent rank ends the job (default 30)")
      ->needs(mpi);
  AddJson(command);
}

}  // namespace

void AddMdstFlags(const Command& command, jobs::TrialRequest& request) {
  AddFlag(command, "--algorithm", request.algorithm, OneOf(jobs::kAlgorithmNames),
          "Our protocol (the default), the paper's, the one-thread solver, or a search for the "
          "optimum");
  AddTrial(command, request);
  AddTreeFlags(command, request.wanted);
}

void AddVerifyFlags(const Command& command, jobs::VerifyRequest& request) {
  AddGraph(command, request.graph);
  command.app.add_option("TREE", request.tree_path, "A tree file, or a table of its edges")
      ->required();
  AddTreeFlags(command, request.wanted);
  AddJson(command);
}

void AddRunFlags(const Command& command, jobs::TrialRequest& request) {
  AddProtocol(command, request.protocol,
              [&] { request.trial.daemon = request.protocol->RunDaemon(); });
  AddTrial(command, request);
  AddSet(command, request.settings);
  AddStartFile(command, request.start_path);
  command.app.add_flag("--past-legal", request.past_legal,
                       "Go on past the first legal state, until --max-moves or --timeout");
  AddPath(command, "--registers", request.registers_path, "Write the last registers as CSV");
  if (AnyProtocolHas(command, &AnyProtocol::takes_goal)) {
    AddPath(command, "--to", request.to_path, "For switch: the goal (default: a random tree)");
  }
}

void AddCheckFlags(const Command& command, jobs::CheckRequest& request) {
  using enum Daemon;
  internal::check::SweepOptions& sweep = request.sweep;
  AddProtocol(command, request.protocol,
              [&] { sweep.search.daemon = request.protocol->SearchDaemon(); });
  AddGraph(command, request.graph, /*required=*/false);
  AddFlag(command, "--nodes", sweep.nodes, NumberFrom<Node>(1, internal::check::kMostSweptNodes),
          "In place of GRAPH: every connected graph of up to N nodes");
  AddSet(command, request.settings);
  AddFlag(command, "--daemon", sweep.search.daemon,
          DaemonAmong({kDistributed, kCentral, kLocallyCentral, kSynchronous}),
          "All of its schedules are followed; by default the protocol's own, or the first");
  AddFlag(command, "--fairness", sweep.search.fairness, OneOf(jobs::kFairnessNames),
          "Under none, any cycle of illegal states is a violation; under strong, a rule that is "
          "enabled again and again fires");
  AddStartFile(command, request.start_path);
  AddFlag(command, "--samples", sweep.samples, NumberFrom<std::uint32_t>(1),
          "Draw N starts for each graph, rather than take them all");
  AddSeed(command, sweep.seed);
  if (AnyProtocolHas(command, &AnyProtocol::takes_goal)) {
    AddFlag(command, "--requests", sweep.requests, NumberFrom<Node>(1),
            "For switch: how many at once (default 1)");
  }
  if (AnyProtocolHas(command,
                     [](const AnyProtocol& any) { return any.check.takes_single_faults; })) {
    command.app.add_flag("--single-faults", sweep.single_faults,
                         "For batch and stepwise: start from each fault on each silent network");
  }
  AddFlag(command, "--max-states", request.max_states, NumberFrom<std::uint32_t>(1),
          "Stop with status 3 if one search has more (default 10000000 stored, 500000000 indexed)");
  AddTimeout(command);
  AddFlag(command, "--measure", request.measure, OneOf(internal::kMeasureNames),
          "Of the worst graph of each size, and of the longest run (default steps)");
  AddRecord(command, request.record, "a counterexample, or else the longest run");
  AddJson(command);
}

void AddCampaignFlags(const Command& command, jobs::CampaignRequest& request) {
  internal::Campaign& campaign = request.campaign;
  AddProtocol(command, request.protocol,
              [&] { campaign.daemons = {request.protocol->SearchDaemon()}; });
  AddSet(command, campaign.settings, ListOf(AnyValue()), "The values to try for a parameter");
  AddFlag(command, "--families", campaign.families, ListOf(AnyFamily()), "The kinds of graph");
  AddFlag(command, "--sizes", campaign.sizes, ListOf(NumberFrom<Node>(1)), "About this many nodes");
  command.app.add_option("--graphs", request.graph_paths, "Graphs of your own")->type_name("GRAPH");
  AddReadFlags(command, request.read);
  AddFlag(command, "--daemons", campaign.daemons, ListOf(OneOf(kAllDaemonNames)),
          "Default: the protocol's own, or distributed");
  AddLinks(command, campaign.messages);
  AddFlag(command, "--seeds", campaign.seeds, NumberFrom<std::uint32_t>(1),
          "Runs of each, with the seeds from --seed up (default 5)");
  AddSeed(command, campaign.first_seed);
  AddStart(command, campaign.random_start, "Default: random");
  AddThreads(command, command.options.threads);
  AddMaxMoves(command, campaign.max_moves, "Give up a run after N moves (default 100000000)");
  AddTimeout(command);
  AddPath(command, "--csv", request.csv_path, "Write the rows here, not to standard output");
  AddPath(command, "--plot", request.plot_path, "Plot their growth, as SVG");
}

void AddWorstFlags(const Command& command, jobs::WorstRequest& request) {
  using enum Daemon;
  internal::WorstCaseOptions& search = request.search;
  AddProtocol(command, request.protocol, [&] { search.daemon = request.protocol->SearchDaemon(); });
  AddGraph(command, request.graph);
  AddSet(command, request.settings);
  AddFlag(command, "--measure", search.measure, OneOf(internal::kMeasureNames),
          "What to make large; the first is the default");
  AddFlag(command, "--daemon", search.daemon, DaemonAmong({kDistributed, kCentral, kSynchronous}),
          "Whose schedules to search; by default the protocol's own, or the first");
  AddFlag(command, "--tries", search.tries, NumberFrom<std::uint64_t>(1),
          "Runs to make (default 10000)");
  AddSeed(command, search.seed);
  AddMaxMoves(command, search.max_moves, "Stop with status 3 at a run this long (default 1000000)");
  AddTimeout(command);
  AddRecord(command, request.record, "the worst run");
  AddJson(command);
}

void AddChurnFlags(const Command& command, jobs::ChurnRequest& request) {
  internal::ChurnOptions& churn = request.churn;
  AddGraph(command, request.graph);
  const Program& program = command.program;
  const auto batch = std::ranges::find(program.protocols, "batch", &AnyProtocol::name);
  request.protocol = batch == program.protocols.end() ? program.protocols.data() : &*batch;
  if (program.protocols.size() > 1) {
    // The others are parsed too, so that the job can say why it refuses them.
    std::string usable;
    for (const AnyProtocol& protocol : program.protocols) {
      if (CheckHealsTree(protocol).ok()) usable += (usable.empty() ? "" : "|") + protocol.name;
    }
    AddFlag(command, "--protocol", request.protocol, AnyProtocolIn(program), "Default: batch")
        ->type_name(usable);
  }
  AddSet(command, request.settings);
  if (request.protocol->takes_root_and_caps) AddTreeFlags(command, request.wanted);
  AddFlag(command, "--rate", churn.outages.rate, NumberFrom(1e-9, 1e12),
          "Failures a second, or a round under a seeded daemon (default 1)");
  AddFlag(command, "--failures", churn.outages.failures, NumberFrom<std::uint64_t>(1),
          "How many in all (default 500)");
  AddFlag(command, "--downtime", request.downtime, NumberFrom(0.0, 1e12),
          "Their mean length (default 10 / rate, so that about 10 overlap)");
  AddFlag(command, "--node-share", churn.outages.node_share, NumberFrom(0.0, 1.0),
          "The share that take a node rather than a link (default 0.2)");
  AddFlag(command, "--daemon", churn.daemon, OneOf(kAllDaemonNames), "The first is the default");
  AddLinks(command, churn.messages, &request.delivery);
  AddThreads(command, churn.threads);
  AddSeed(command, churn.seed);
  AddTimeout(command);
  AddJson(command);
}

void AddReplayFlags(const Command& command, jobs::ReplayRequest& request) {
  request.protocols = command.program.protocols;
  command.app.add_option("TRACE", request.trace_path, "A trace, or - for standard input")
      ->required();
  AddPath(command, "--html", request.html_path, "Write a page that plays it");
  AddJson(command);
}

void AddGenerateFlags(const Command& command, jobs::GenerateRequest& request) {
  AddFlag(command, "FAMILY", request.family, AnyFamily(), "The kind of graph")->required();
  AddFlag(command, "N", request.nodes, NumberFrom<Node>(1), "About this many nodes")->required();
  AddSeed(command, request.seed);
  command.app.add_flag("--positions", request.positions,
                       "For geometric: print where the nodes are, to be read with --radius 1");
}

void AddSoakFlags(const Command& command, jobs::SoakRequest& request) {
  AddFlag(command, "--runs", request.runs, NumberFrom<std::uint64_t>(1), "Make N runs");
  AddFlag(command, "--seconds", request.seconds, NumberFrom(0.0),
          "Start no run after N seconds (default 10, or no limit with --runs)");
  AddFlagCalling(
      command, "--daemon", [&](Daemon /*only*/) { request.uses_messages = true; },
      DaemonAmong({Daemon::kMessages}), "By default, each run draws one of the others");
  AddSeed(command, request.seed);
  AddThreads(command, request.threads);
  AddPath(command, "--save", request.save_path, "Write a failed run as a regression case");
  AddJson(command);
}

}  // namespace stillwood::cli
