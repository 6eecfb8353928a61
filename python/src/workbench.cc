// run, check and campaign, for the built-in protocols.
#include <sstream>

#include "cli/src/reports/check_report.h"
#include "cli/src/reports/run_report.h"
#include "python/src/bindings.h"
#include "python/src/interpreter.h"
#include "python/src/task.h"
#include "workbench/src/campaign.h"
#include "workbench/src/daemon_names.h"
#include "workbench/src/files/registers_file.h"
#include "workbench/src/settings.h"

namespace stillwood::python {
namespace {

using internal::AnyProtocol;
using internal::Settings;

struct FinishedRun {
  cli::Report report;
  std::optional<Tree> tree;
  std::shared_ptr<AnyNetwork> network;
  bool stopped = false;
};

FinishedRun RunNamed(Task& task, const std::string& name, const ProtocolInput& input,
                     TrialOptions options, bool past_legal) {
  const AnyProtocol& protocol = ProtocolNamed(name);
  task.Control(options);
  FinishedRun finished;
  task.Run([&] {
    const Graph& graph = input.file.graph;
    const internal::Constants constants =
        ValueOrRaise(ConstantsFor(protocol, graph, options.seed, {}, input.parameters));
    const internal::ProtocolRun run = ValueOrRaise(
        RunProtocol(protocol, graph, constants, options, nullptr, {.past_legal = past_legal}));
    finished.tree = cli::TreeLeftBy(run);
    finished.report = cli::ReportRun(protocol, SettingsToShow(protocol, input.file, constants), run,
                                     finished.tree);
    finished.network = run.network;
    finished.stopped = run.trial.stopped;
  });
  return finished;
}

std::string RegistersAsCsv(const FinishedRun& run, const ProtocolInput& input) {
  std::ostringstream csv;
  internal::WriteRegistersCsv(csv, input.file.names, *run.network);
  return std::move(csv).str();
}

std::vector<std::string> BitStringFields(const FinishedRun& run) {
  std::vector<std::string> names;
  for (const internal::Field& field : internal::MachineOf(*run.network).schema().fields) {
    if (field.kind == internal::FieldKind::kBitString) names.push_back(field.name);
  }
  return names;
}

// Without a graph it takes `nodes`, and the settings have not been resolved yet.
cli::Report CheckNamed(Task& task, const std::string& name, const ProtocolInput* input, Node nodes,
                       const Settings& settings, const std::string& daemon,
                       const std::string& fairness, std::optional<std::uint32_t> samples,
                       std::uint64_t seed, std::optional<std::uint32_t> max_states) {
  const AnyProtocol& protocol = ProtocolNamed(name);
  internal::check::SweepOptions options = {
      .nodes = nodes,
      .search = {.daemon = DaemonNamed(daemon),
                 .should_stop = task.should_stop(),
                 .fairness = Named(cli::kFairnessNames, fairness, "fairness"),
                 .measure_time = true},
      .samples = samples,
      .seed = seed,
      .progress = [&](const auto& sweep) { task.Report(sweep.total.states, "states"); }};
  if (max_states) options.search.max_states = options.search.max_indexed_states = *max_states;
  if (input != nullptr) options.graph = input->file.graph;
  const internal::ParameterValues parameters =
      input != nullptr
          ? input->parameters
          : internal::ParameterValues{ValueOrRaise(ResolveSettings(protocol, settings, 1))};
  cli::Report report;
  task.Run([&] {
    const internal::check::SweepResult sweep =
        ValueOrRaise(CheckProtocol(protocol, options, parameters));
    const Settings shown = input == nullptr
                               ? settings
                               : SettingsToShow(protocol, input->file,
                                                {input->file.graph.node_count(), {}, parameters});
    report = cli::ReportCheck(protocol, options, shown, sweep,
                              input == nullptr ? NodeNames() : input->file.names);
  });
  return report;
}

std::string CampaignAsCsv(Task& task, const std::string& name, std::vector<std::string> families,
                          std::vector<Node> sizes, const std::vector<std::string>& daemons,
                          std::map<std::string, std::vector<std::string>> settings,
                          std::uint32_t seeds, const TrialOptions& first) {
  const AnyProtocol& protocol = ProtocolNamed(name);
  internal::Campaign campaign = {.families = std::move(families),
                                 .sizes = std::move(sizes),
                                 .daemons = {},
                                 .first_seed = first.seed,
                                 .seeds = seeds,
                                 .random_start = first.random_start,
                                 .max_moves = first.max_moves,
                                 .should_stop = task.should_stop(),
                                 .progress = [&](std::size_t done) { task.Report(done, "runs"); },
                                 .settings = std::move(settings)};
  for (const std::string& daemon : daemons) campaign.daemons.push_back(DaemonNamed(daemon));
  std::ostringstream csv;
  task.Run([&] { WriteCampaignCsv(csv, ValueOrRaise(RunCampaign(protocol, campaign))); });
  return std::move(csv).str();
}

std::vector<std::string> NodeParametersOf(const std::string& name) {
  std::vector<std::string> names;
  for (const internal::Parameter& parameter : ProtocolNamed(name).parameters) {
    if (parameter.kind == internal::Parameter::Kind::kNode) names.push_back(parameter.name);
  }
  return names;
}

}  // namespace

void BindWorkbench(py::module_& module) {
  py::class_<FinishedRun>(module, "FinishedRun")
      .def_readonly("report", &FinishedRun::report)
      .def_readonly("tree", &FinishedRun::tree)
      .def_readonly("stopped", &FinishedRun::stopped)
      .def("bit_string_fields", BitStringFields)
      .def("registers", RegistersAsCsv, py::call_guard<WithoutGil>());
  module.def("run", RunNamed);
  module.def("check", CheckNamed);
  module.def("campaign", CampaignAsCsv);
  module.def("node_parameters", NodeParametersOf);
  module.def("run_daemon", [](const std::string& name) {
    return internal::NameOf(ProtocolNamed(name).RunDaemon());
  });
  module.def("search_daemon", [](const std::string& name) {
    return internal::NameOf(ProtocolNamed(name).SearchDaemon());
  });
}

}  // namespace stillwood::python
