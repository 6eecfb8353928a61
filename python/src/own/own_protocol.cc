#include "python/src/own/own_protocol.h"

#include <algorithm>
#include <array>

#include "catalog/src/protocols.h"
#include "stillwood/internal/set_parameters.h"

namespace stillwood::python {
namespace {

using internal::Parameter;
using internal::check::Model;
using internal::check::Property;

constexpr std::array<std::pair<std::string_view, Parameter::Kind>, 6> kParameterKinds = {
    {{"value", Parameter::Kind::kValue},
     {"NamedNode", Parameter::Kind::kNode},
     {"EdgeWeights", Parameter::Kind::kEdgeWeights},
     {"NodeInputs", Parameter::Kind::kNodeInputs},
     {"OrientedRing", Parameter::Kind::kRing},
     {"BackPorts", Parameter::Kind::kPorts}}};

constexpr std::array<std::pair<std::string_view, std::vector<Property> Model::*>, 4>
    kStateProperties = {{{"always", &Model::always},
                         {"sometimes", &Model::sometimes},
                         {"recurs", &Model::recurs},
                         {"start_where", &Model::start_where}}};

class OwnNetwork : public AnyNetwork {
 public:
  explicit OwnNetwork(std::unique_ptr<OwnMachine> machine) : AnyNetwork(std::move(machine)) {}
};

Constant UnsetConstant(Parameter::Kind kind) {
  if (kind == Parameter::Kind::kNode) return NamedNode();
  if (kind == Parameter::Kind::kEdgeWeights) return EdgeWeights();
  if (kind == Parameter::Kind::kNodeInputs) return NodeInputs();
  if (kind == Parameter::Kind::kRing) return OrientedRing();
  return kind == Parameter::Kind::kPorts ? Constant(BackPorts()) : Constant();
}

// One of Rules::properties, for whichever rules a network has.
struct OwnProperty {
  std::size_t index;

  const Function& In(const AnyNetwork& network) const {
    return OwnMachine::Of(network).rules().properties[index];
  }

  double operator()(const AnyNetwork& network) const {
    return In(network).Number({.networks = {&OwnMachine::Of(network)}});
  }
  bool operator()(const AnyNetwork& network, Node v) const {
    return OwnMachine::Of(network).NumberAt(In(network), v) != 0;
  }
  bool operator()(const AnyNetwork& before, const AnyNetwork& after,
                  std::span<const Move> /*moves*/) const {
    return In(before).Number({.networks = {&OwnMachine::Of(before), &OwnMachine::Of(after)}}) != 0;
  }
  internal::check::Predicate AsPredicate() const {
    return [property = *this](const AnyNetwork& network) { return property(network) != 0; };
  }
};

struct Specified {
  std::string name;
  std::string kind;
  OwnProperty property;

  void AddTo(Model& model, Node node_count) const {
    if (kind == "potential") {
      model.potential = property;
    } else if (kind == "each_step") {
      model.each_step.push_back({name, property});
    } else if (kind == "recurs_at_each_node") {
      for (Node v = 0; v < node_count; ++v) {
        model.recurs.push_back({"node " + std::to_string(v + 1) + " " + name,
                                [at = property, v](const AnyNetwork& any) { return at(any, v); }});
      }
    } else {
      (model.*Named(kStateProperties, kind, "kind")).push_back({name, property.AsPredicate()});
    }
  }
};

}  // namespace

ChosenProtocol::ChosenProtocol(const py::object& source) : source_(source) {
  if (py::isinstance<py::str>(source)) {
    std::vector<std::pair<std::string, const internal::AnyProtocol*>> choices;
    for (const internal::AnyProtocol& protocol : internal::BuiltInProtocols()) {
      choices.emplace_back(protocol.name, &protocol);
    }
    any_ = *Named(choices, source.cast<std::string>(), "protocol");
    return;
  }
  interpreter_ = std::make_unique<Interpreter>();
  const py::object protocol = source.attr("protocol");
  const auto names = [&](const char* of) {
    const py::object given = protocol.attr(of);
    std::vector<std::string> texts;
    for (const py::handle name :
         py::isinstance<py::str>(given) ? py::make_tuple(given) : py::tuple(given)) {
      texts.push_back(py::str(name));
    }
    return texts;
  };
  any_.name = source.attr("name").cast<std::string>();
  any_.knows = internal::Knowledge::kNodeCount;
  any_.falls_silent = py::bool_(protocol.attr("falls_silent"));
  any_.anonymous = py::bool_(protocol.attr("anonymous"));
  any_.display = {names("shown_fields"), py::str(protocol.attr("shown_phase")),
                  names("shown_edges"), names("shown_token")};
  if (const py::object daemon = protocol.attr("default_daemon"); !daemon.is_none()) {
    any_.daemon = DaemonNamed(py::str(daemon));
  }
  for (const auto& [name, kind] : source.attr("parameters").cast<TextPairs>()) {
    any_.parameters.push_back({name, Named(kParameterKinds, kind, "a parameter")});
    if (kind != "value" && kind != "NamedNode") any_.knows = internal::Knowledge::kGraph;
  }
  AddProperties();

  any_.make =
      [this](const Graph& graph,
             const internal::Constants& constants) -> absl::StatusOr<std::shared_ptr<AnyNetwork>> {
    absl::StatusOr<Prepared> prepared = Prepare(graph, constants);
    if (!prepared.ok()) return prepared.status();
    return std::make_shared<OwnNetwork>(std::make_unique<OwnMachine>(
        internal::Layout(graph), *prepared->rules, std::move(prepared->constants)));
  };
  any_.settings = [this](const Graph& graph, const internal::Constants& constants) {
    const absl::StatusOr<Prepared> prepared = Prepare(graph, constants);
    return prepared.ok() ? prepared->settings : internal::Settings();
  };
}

void ChosenProtocol::AddProperties() {
  std::vector<Specified> specified;
  std::size_t index = 0;
  for (const auto& [name, kind] : source_.attr("properties").cast<TextPairs>()) {
    const OwnProperty property = {index++};
    if (kind == "accepts") {
      any_.accepts = property;
    } else if (kind == "legal") {
      any_.whole_is_legal = property.AsPredicate();
    } else if (kind == "measure") {
      any_.measures.emplace_back(name, property);
    } else {
      specified.push_back({name, kind, property});
    }
  }
  if (specified.empty()) return;
  any_.check.specify = [specified](const Graph& graph, const AnyNetwork& /*network*/,
                                   Model& model) {
    for (const Specified& each : specified) each.AddTo(model, graph.node_count());
  };
}

absl::StatusOr<ChosenProtocol::Prepared> ChosenProtocol::Prepare(
    const Graph& graph, const internal::Constants& constants) {
  Prepared prepared = {};
  Key key = {graph.node_count(), 0, {}, {}};
  Node& max_degree = std::get<1>(key);
  for (Node v = 0; v < graph.node_count(); ++v) max_degree = std::max(max_degree, graph.degree(v));
  for (const Parameter& parameter : any_.parameters) {
    const internal::Settings& given = constants.parameters.settings;
    auto& limits = std::get<Limits>(key).emplace_back();
    const auto set = [&]<class T>(T& constant) {
      if constexpr (std::is_same_v<T, std::monostate>) {
        if (given.contains(parameter.name)) {
          std::get<internal::Settings>(key).insert(*given.find(parameter.name));
        }
        return absl::OkStatus();
      } else {
        return internal::ParameterSetter(parameter.name, graph, constants).Set(constant);
      }
    };
    Constant& constant = prepared.constants.emplace_back(UnsetConstant(parameter.kind));
    if (absl::Status usable = std::visit(set, constant); !usable.ok()) return usable;
    if (const auto* const named = std::get_if<NamedNode>(&constant)) {
      prepared.settings[parameter.name] = std::to_string(internal::NodeIn(*named) + 1);
    } else if (const auto* const weights = std::get_if<EdgeWeights>(&constant)) {
      limits = {weights->least(), weights->most()};
    } else if (const auto* const inputs = std::get_if<NodeInputs>(&constant)) {
      limits = {inputs->least(), inputs->most()};
    }
  }
  const absl::StatusOr<const Rules*> rules = RulesFor(key);
  if (!rules.ok()) return rules.status();
  prepared.rules = *rules;
  prepared.settings.insert((*rules)->settings.begin(), (*rules)->settings.end());
  return prepared;
}

absl::StatusOr<const Rules*> ChosenProtocol::RulesFor(const Key& key) {
  const Gate::Entry entry(interpreter_->gate);
  if (const auto known = rules_.find(key); known != rules_.end()) return &known->second;
  py::object bound = CallPython(source_.attr("bind"), py::cast(key));
  if (py::isinstance<py::str>(bound)) return absl::InvalidArgumentError(bound.cast<std::string>());
  if (PyCallable_Check(bound.ptr()) != 0) interpreter_->gate.Fail(std::move(bound));
  const Rules& rules = rules_.try_emplace(key, *interpreter_, any_, std::move(bound)).first->second;
  // Only now are the fields known. Jobs read this after they have made a network.
  const bool keeps_tree = ParentField(*rules.schema) != nullptr;
  if (rules_.size() == 1) any_.keeps_tree = keeps_tree;
  if (keeps_tree == any_.keeps_tree) return &rules;
  return absl::InvalidArgumentError("it has a parent on some networks and not on others");
}

}  // namespace stillwood::python
