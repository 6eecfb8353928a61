// run, check, worst, campaign and replay.
#include "absl/strings/str_split.h"
#include "catalog/src/protocols.h"
#include "python/src/own/own_protocol.h"
#include "python/src/task.h"
#include "runtime/src/registers/item_domain.h"
#include "stillwood/io/whole_file.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::python {
namespace {

using internal::AnyProtocol;
using internal::Field;
using internal::FieldKind;

// For each node, the text of each field that does not start clean.
using GivenStart = std::vector<internal::Settings>;

py::object ItemOf(FieldKind kind, const std::string& text) {
  if (text == "-") return py::none();
  if (kind == FieldKind::kFlag) return py::bool_(text == "true");
  if (kind == FieldKind::kEnum || kind == FieldKind::kBitString) return py::str(text);
  if (text.ends_with(".5")) return py::float_(py::str(text));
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

void SetFields(internal::Machine& machine, Node v, const internal::Settings& texts,
               const std::string& node) {
  const Slot slot = machine.layout().slot_of(v);
  std::byte* const reg = machine.register_at(slot);
  const auto refuse = [&](const std::string& what) {
    jobs::Refuse("the start gives node " + node + " " + what);
  };
  for (const auto& [name, text] : texts) {
    if (machine.schema().Find(name) == nullptr) refuse(name + ", which is no field");
  }
  // In the schema's order, since a tag must come before its fields.
  for (const Field& field : machine.schema().fields) {
    const auto text = texts.find(field.name);
    if (text == texts.end() || field.Parse(text->second, reg)) continue;
    refuse(field.name + "=" + text->second + ", outside its domain");
  }
  if (const auto outside = OutsideDomain(machine, slot, reg)) refuse(*outside);
}

std::shared_ptr<AnyNetwork> CleanNetwork(const AnyProtocol& protocol, const Graph& graph,
                                         const internal::ParameterValues& parameters = {}) {
  return ValueOrRaise(protocol.make(
      graph, ValueOrRaise(ConstantsFor(protocol, graph, /*seed=*/1, {}, parameters))));
}

jobs::Subject SubjectOf(Task& task, const ChosenProtocol& protocol, const ProtocolInput* input,
                        const GivenStart& start = {}) {
  jobs::Subject subject = {.protocol = &protocol.any(), .graph = {.loaded = input}};
  if (start.empty() || input == nullptr) return subject;
  task.Run([&] {
    const auto network = CleanNetwork(protocol.any(), input->file.graph, input->parameters);
    for (Node v = 0; v < network->node_count(); ++v) {
      SetFields(internal::MachineOf(*network), v, start.at(v), input->file.names[v]);
    }
    subject.start = internal::RegistersOf(*network);
  });
  return subject;
}

jobs::Result RunOn(Task& task, const ChosenProtocol& protocol, const ProtocolInput& input,
                   const TrialOptions& trial, const GivenStart& start, bool past_legal,
                   const std::string& delivery, const jobs::RecordPaths& record) {
  jobs::TrialRequest request;
  static_cast<jobs::Subject&>(request) = SubjectOf(task, protocol, &input, start);
  request.trial = trial;
  request.trial.threads = task.threads();
  request.past_legal = past_legal;
  request.delivery = delivery;
  request.record = record;
  return task.Do(jobs::RunJob, request);
}

jobs::Report CheckOn(Task& task, const ChosenProtocol& protocol, const ProtocolInput* input,
                     Node nodes, const internal::Settings& settings, const GivenStart& start,
                     const std::string& daemon, const std::string& fairness,
                     std::optional<std::uint32_t> samples, std::uint64_t seed,
                     std::optional<std::uint32_t> max_states, const std::string& measure,
                     const jobs::RecordPaths& record, bool saves_longest_run) {
  jobs::CheckRequest request;
  static_cast<jobs::Subject&>(request) = SubjectOf(task, protocol, input, start);
  request.settings = settings;
  request.sweep = {.nodes = nodes,
                   .search = {.daemon = DaemonNamed(daemon),
                              .fairness = Named(jobs::kFairnessNames, fairness, "fairness")},
                   .samples = samples,
                   .seed = seed};
  request.max_states = max_states;
  request.measure = Named(internal::kMeasureNames, measure, "measure");
  request.saves_longest_run = saves_longest_run;
  request.record = record;
  return task.Do(jobs::CheckJob, request).report;
}

jobs::Result WorstOn(Task& task, const ChosenProtocol& protocol, const ProtocolInput& input,
                     const std::string& measure, std::uint64_t tries, const TrialOptions& trial,
                     const jobs::RecordPaths& record) {
  jobs::WorstRequest request;
  static_cast<jobs::Subject&>(request) = SubjectOf(task, protocol, &input);
  request.search = {.measure = Named(internal::kMeasureNames, measure, "measure"),
                    .daemon = trial.daemon,
                    .tries = tries,
                    .seed = trial.seed,
                    .max_moves = trial.max_moves};
  request.record = record;
  return task.Do(jobs::WorstJob, request);
}

std::vector<internal::CampaignCells> CampaignOf(
    Task& task, const ChosenProtocol& protocol, std::vector<std::string> families,
    std::vector<Node> sizes,
    const std::vector<std::pair<std::string, const ProtocolInput*>>& graphs,
    const std::vector<std::string>& daemons,
    std::map<std::string, std::vector<std::string>> settings, std::uint32_t seeds,
    const TrialOptions& first, const std::string& csv_path, const std::string& plot_path) {
  jobs::CampaignRequest request;
  request.protocol = &protocol.any();
  request.campaign = {.families = std::move(families),
                      .sizes = std::move(sizes),
                      .daemons = {},
                      .first_seed = first.seed,
                      .seeds = seeds,
                      .random_start = first.random_start,
                      .max_moves = first.max_moves,
                      .settings = std::move(settings),
                      .messages = first.messages};
  for (const std::string& daemon : daemons) request.campaign.daemons.push_back(DaemonNamed(daemon));
  request.loaded_graphs = graphs;
  request.csv_path = csv_path;
  request.plot_path = plot_path;
  std::vector<internal::CampaignCells> rows;
  for (const auto& row : task.Do(jobs::CampaignJob, request).rows) rows.push_back(CellsOf(row));
  return rows;
}

jobs::Report ReplayOf(Task& task, const ChosenProtocol* protocol, const jobs::RecordPaths& paths) {
  const std::span<const AnyProtocol> protocols = protocol != nullptr
                                                     ? std::span(&protocol->any(), 1)
                                                     : std::span(internal::BuiltInProtocols());
  return task.Do(jobs::ReplayJob, jobs::ReplayRequest{protocols, paths.trace_path, paths.html_path})
      .report;
}

std::vector<std::string> NodeParametersOf(const ChosenProtocol& protocol) {
  std::vector<std::string> names;
  for (const internal::Parameter& parameter : protocol.any().parameters) {
    if (parameter.kind == internal::Parameter::Kind::kNode) names.push_back(parameter.name);
  }
  return names;
}

// In a trace these look like numbers. Each built-in protocol takes a triangle.
std::vector<std::string> BitStringsOf(const ChosenProtocol& protocol) {
  const Graph triangle = *Graph::FromEdges(3, std::vector<Edge>{{0, 1}, {1, 2}, {0, 2}});
  const auto network = CleanNetwork(protocol.any(), triangle);
  std::vector<std::string> names;
  for (const Field& field : internal::MachineOf(*network).schema().fields) {
    if (field.kind == FieldKind::kBitString) names.push_back(field.name);
  }
  return names;
}

}  // namespace

std::vector<py::dict> FieldsOf(const AnyNetwork& network) {
  const internal::Machine& machine = internal::MachineOf(network);
  std::vector<py::dict> registers(network.node_count());
  for (Node v = 0; v < registers.size(); ++v) {
    const Slot slot = machine.layout().slot_of(v);
    const std::byte* const reg = machine.register_at(slot);
    const std::size_t degree = machine.layout().links(slot).size();
    registers[v]["identity"] = v + 1;
    for (const Field& field : machine.schema().fields) {
      if (field.IsLive(reg)) registers[v][field.name.c_str()] = ValueOf(field, reg, degree);
    }
  }
  return registers;
}

void BindWorkbench(py::module_& module) {
  py::class_<ChosenProtocol>(module, "Protocol")
      .def(py::init<const py::object&>())
      .def("make",
           [](const ChosenProtocol& protocol, Task& task, const ProtocolInput& input) {
             task.Run([&] { CleanNetwork(protocol.any(), input.file.graph, input.parameters); });
           })
      .def("node_parameters", NodeParametersOf)
      .def("bit_strings", BitStringsOf)
      .def("run_daemon",
           [](const ChosenProtocol& protocol) {
             return internal::NameOf(protocol.any().RunDaemon());
           })
      .def("search_daemon", [](const ChosenProtocol& protocol) {
        return internal::NameOf(protocol.any().SearchDaemon());
      });
  py::class_<jobs::RecordPaths>(module, "Record").def(py::init<std::string, std::string>());
  module.def("registers", [](const jobs::Result& run) { return FieldsOf(*run.network); });
  module.def("run", RunOn);
  module.def("check", CheckOn);
  module.def("worst", WorstOn);
  module.def("campaign", CampaignOf);
  module.def("replay", ReplayOf);
  module.def("write_file", [](const std::string& path, std::string_view content) {
    RaiseIfError(WriteWholeFile(path, [&](std::ostream& out) { out << content; }));
  });
}

}  // namespace stillwood::python
