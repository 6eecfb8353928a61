// run, check and campaign, for the built-in protocols.
#include "absl/strings/str_split.h"
#include "python/src/bindings.h"
#include "python/src/task.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::python {
namespace {

using internal::Field;
using internal::FieldKind;

jobs::Result RunNamed(Task& task, const std::string& name, const ProtocolInput& input,
                      const TrialOptions& trial, bool past_legal) {
  jobs::TrialRequest request;
  request.protocol = &ProtocolNamed(name);
  request.graph.loaded = &input;
  request.trial = trial;
  request.trial.threads = task.threads();
  request.past_legal = past_legal;
  return task.Do(jobs::RunJob, request);
}

py::object ItemOf(FieldKind kind, const std::string& text) {
  if (text == "-") return py::none();
  if (kind == FieldKind::kFlag) return py::bool_(text == "true");
  if (kind == FieldKind::kEnum || kind == FieldKind::kBitString) return py::str(text);
  return py::int_(py::str(text));
}

py::object ValueOf(const Field& field, const std::byte* reg, std::size_t degree) {
  const std::string text = field.Format(reg, degree);
  if (field.shape == internal::FieldShape::kSingle) return ItemOf(field.kind, text);
  py::list items;
  for (const absl::string_view item :
       absl::StrSplit(text, absl::ByAnyChar("[,]"), absl::SkipEmpty()))
    items.append(ItemOf(field.kind, std::string(item)));
  return items;
}

// For each node, its identity and live fields.
std::vector<py::dict> RegistersOf(const jobs::Result& run) {
  const internal::Machine& machine = internal::MachineOf(*run.network);
  std::vector<py::dict> registers(run.network->node_count());
  for (Node v = 0; v < registers.size(); ++v) {
    const internal::Slot slot = machine.layout().slot_of(v);
    const std::byte* const reg = machine.register_at(slot);
    const std::size_t degree = machine.layout().links(slot).size();
    registers[v]["identity"] = v + 1;
    for (const Field& field : machine.schema().fields) {
      if (field.IsLive(reg)) registers[v][field.name.c_str()] = ValueOf(field, reg, degree);
    }
  }
  return registers;
}

jobs::Report CheckNamed(Task& task, const std::string& name, const ProtocolInput* input, Node nodes,
                        const internal::Settings& settings, const std::string& daemon,
                        const std::string& fairness, std::optional<std::uint32_t> samples,
                        std::uint64_t seed, std::optional<std::uint32_t> max_states) {
  jobs::CheckRequest request;
  request.protocol = &ProtocolNamed(name);
  request.settings = settings;
  request.graph.loaded = input;
  request.sweep = {.nodes = nodes,
                   .search = {.daemon = DaemonNamed(daemon),
                              .fairness = Named(jobs::kFairnessNames, fairness, "fairness")},
                   .samples = samples,
                   .seed = seed};
  request.max_states = max_states;
  return task.Do(jobs::CheckJob, request).report;
}

std::vector<internal::CampaignCells> CampaignNamed(
    Task& task, const std::string& name, std::vector<std::string> families, std::vector<Node> sizes,
    const std::vector<std::string>& daemons,
    std::map<std::string, std::vector<std::string>> settings, std::uint32_t seeds,
    const TrialOptions& first) {
  jobs::CampaignRequest request;
  request.protocol = &ProtocolNamed(name);
  request.campaign = {.families = std::move(families),
                      .sizes = std::move(sizes),
                      .daemons = {},
                      .first_seed = first.seed,
                      .seeds = seeds,
                      .random_start = first.random_start,
                      .max_moves = first.max_moves,
                      .settings = std::move(settings)};
  for (const std::string& daemon : daemons) request.campaign.daemons.push_back(DaemonNamed(daemon));
  std::vector<internal::CampaignCells> rows;
  for (const auto& row : task.Do(jobs::CampaignJob, request).rows) rows.push_back(CellsOf(row));
  return rows;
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
  module.def("registers", RegistersOf);
  module.def("run", RunNamed);
  module.def("check", CheckNamed);
  module.def("campaign", CampaignNamed);
  module.def("node_parameters", NodeParametersOf);
  module.def("run_daemon", [](const std::string& name) {
    return internal::NameOf(ProtocolNamed(name).RunDaemon());
  });
  module.def("search_daemon", [](const std::string& name) {
    return internal::NameOf(ProtocolNamed(name).SearchDaemon());
  });
}

}  // namespace stillwood::python
