// The type is written against Python's own interface, since pybind11 would take several times as
// long as a rule does to read a field.
#include "python/src/own/view.h"

#include <array>
#include <new>

#include "python/src/own/values.h"

namespace stillwood::python {
namespace {

using Asks = Question::Kind;
using ParameterKind = internal::Parameter::Kind;

struct ViewObject {
  PyObject head;
  Sight sight;
};

PyTypeObject* view_type = nullptr;

const Sight& SightOf(py::handle view) { return reinterpret_cast<ViewObject*>(view.ptr())->sight; }

Call& CallOf(const Sight& sight) {
  Call& call = Call::Current();
  if (call.serial != sight.serial) FailInPython(PyExc_RuntimeError, kOutlivedItsCall);
  return call;
}

// No C++ exception may pass through the interpreter. Null means that a Python one is set.
PyObject* ForPython(const auto& work) {
  try {
    return work().release().ptr();
  } catch (py::error_already_set& raised) {
    raised.restore();
  } catch (...) {
    Call::Current().failure = std::current_exception();
    PyErr_SetNone(PyExc_GeneratorExit);
  }
  return nullptr;
}

py::object OrRaise(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

Word AskIdentity(Call& call, const Sight& sight) {
  return call.Ask(
      {sight.pointer ? Asks::kStoredId : Asks::kIdentity, sight.pointer.value_or(0), sight.place});
}

// The place of the node's own view. Only a function of the whole network has one for each node.
Place OwnPlace(Call& call, Place place) {
  if (place.port == kSelf) return place;
  if (!call.sees_whole_network()) {
    FailInPython(PyExc_AttributeError, "a node cannot see the links of its neighbours");
  }
  return {place.state, static_cast<Node>(call.Ask({Asks::kIdentity, 0, place}) - 1)};
}

py::object NeighborsOf(Call& call, Place place) {
  if (call.neighbors) return call.neighbors;
  const std::uint32_t degree = call.Degree(place);
  py::tuple neighbors(degree);
  for (place.port = 0; place.port < degree; ++place.port) {
    PyTuple_SET_ITEM(neighbors.ptr(), place.port, call.ViewOf(place).release().ptr());
  }
  if (!call.sees_whole_network()) call.neighbors = neighbors;
  return neighbors;
}

void NeedLink(const Attribute& attribute, Place place) {
  if (place.port != kSelf) return;
  FailInPython(PyExc_AttributeError, attribute.name.cast<std::string>() +
                                         " belongs to a link, so read it of a neighbour");
}

py::object ConstantOf(Call& call, const Attribute& attribute, Place place) {
  const ParameterKind kind = call.rules.protocol.parameters[attribute.index].kind;
  if (kind == ParameterKind::kEdgeWeights || kind == ParameterKind::kPorts) {
    NeedLink(attribute, place);
  }
  if (kind != ParameterKind::kNode)
    return py::int_(call.Ask({Asks::kConstant, attribute.index, place}));
  return py::bool_(call.Ask({Asks::kNamedNode, attribute.index, {place.state, place.centre}}) ==
                   PointingAt(place.port));
}

py::object Read(Call& call, const Attribute& attribute, const Sight& sight) {
  if (sight.pointer && attribute.kind != Attribute::Kind::kId) {
    FailInPython(PyExc_AttributeError, "this pointer leads to a node that is no neighbour");
  }
  Place place = sight.place;
  switch (attribute.kind) {
    case Attribute::Kind::kField:
      return ReadField(call, attribute.index, place);
    case Attribute::Kind::kConstant:
      return ConstantOf(call, attribute, place);
    case Attribute::Kind::kId:
      return py::int_(AskIdentity(call, sight));
    case Attribute::Kind::kNeighbors:
      return NeighborsOf(call, OwnPlace(call, place));
    case Attribute::Kind::kDegree:
      return py::int_(call.Degree(OwnPlace(call, place)));
    case Attribute::Kind::kPort:
      NeedLink(attribute, place);
      return py::int_(place.port);
    default:
      place = OwnPlace(call, place);
      place.port = attribute.index;
      return call.ViewOf(place);
  }
}

PyObject* GetAttribute(PyObject* view, PyObject* name) {
  return ForPython([&] {
    Call& call = CallOf(SightOf(view));
    if (const Attribute* const attribute = FindAttribute(call.rules, name)) {
      return Read(call, *attribute, SightOf(view));
    }
    return CallPython(call.rules.source.attr("other_attribute"),
                      py::make_tuple(py::handle(view), py::handle(name)));
  });
}

int SetAttribute(PyObject* /*view*/, PyObject* name, PyObject* /*value*/) {
  PyErr_Format(PyExc_AttributeError, "a view cannot be assigned to; a rule returns {%R: value}",
               name);
  return -1;
}

bool AreOneNode(const Sight& a, const Sight& b) {
  if (a.serial != b.serial) return false;
  Call& call = CallOf(a);
  if (call.sees_whole_network() || (a.pointer && b.pointer)) {
    return AskIdentity(call, a) == AskIdentity(call, b);
  }
  return !a.pointer && !b.pointer && a.place.port == b.place.port;
}

PyObject* Compare(PyObject* view, PyObject* other, int operation) {
  if (Py_TYPE(other) == view_type && (operation == Py_EQ || operation == Py_NE)) {
    return ForPython([&] {
      return py::bool_(AreOneNode(SightOf(view), SightOf(other)) == (operation == Py_EQ));
    });
  }
  if (!PyLong_Check(other)) Py_RETURN_NOTIMPLEMENTED;
  PyErr_SetString(PyExc_TypeError, "a view is compared with a number; compare its id or a field");
  return nullptr;
}

// The same from call to call, so that a set of views has one order.
Py_hash_t Hash(PyObject* view) {
  const Sight& sight = SightOf(view);
  Py_hash_t hash = -1;
  Py_XDECREF(ForPython([&] {
    Call& call = CallOf(sight);
    hash = sight.pointer ? 0 : sight.place.port;
    if (call.sees_whole_network()) hash = AskIdentity(call, sight);
    return py::none();
  }));
  return hash;
}

PyObject* Describe(PyObject* view) {
  return ForPython([&] {
    Call& call = CallOf(SightOf(view));
    if (SightOf(view).pointer) return py::object(py::str("<a node that is no neighbour>"));
    return CallPython(call.rules.source.attr("describe"), py::make_tuple(py::handle(view)));
  });
}

void Free(PyObject* view) {
  PyObject_Free(view);
  Py_DECREF(view_type);
}

// A network may outlive its call, and must then not answer in one that sees less.
Call& CallOfNetwork(std::uint32_t state) {
  Call& call = Call::Current();
  if (call.scene.networks.at(state) == nullptr) {
    FailInPython(PyExc_RuntimeError, kOutlivedItsCall);
  }
  return call;
}

// What Network and Coins of _protocol.py are made of.
void BindQuestions(py::module_& module) {
  module.def("node_count", [](std::uint32_t state) {
    return CallOfNetwork(state).Ask({Asks::kNodeCount, 0, {state}});
  });
  module.def("view",
             [](std::uint32_t state, Node v) { return CallOfNetwork(state).ViewOf({state, v}); });
  module.def("total", [](std::uint32_t state, py::handle key, py::handle callback, bool numbers) {
    Call& call = CallOfNetwork(state);
    return OrRaise(ForPython([&] {
      const Function& summand = call.rules.Summand(key, callback, numbers);
      return py::float_(std::bit_cast<double>(call.Ask({Asks::kSum, 0, {state}, &summand})));
    }));
  });
  module.def("toss", [](std::uint32_t bound) {
    Call& call = Call::Current();
    if (!call.may_toss) FailInPython(PyExc_RuntimeError, kOutlivedItsCall);
    return OrRaise(ForPython([&] { return py::int_(call.Draw(Asks::kToss, bound)); }));
  });
}

}  // namespace

py::object NewView(const Sight& sight) {
  py::object view = OrRaise(reinterpret_cast<PyObject*>(PyObject_New(ViewObject, view_type)));
  new (&reinterpret_cast<ViewObject*>(view.ptr())->sight) Sight(sight);
  return view;
}

std::vector<Attribute> AttributesOf(const internal::Schema& schema,
                                    const internal::AnyProtocol& protocol) {
  std::vector<Attribute> attributes;
  const auto add = [&](const std::string& name, Attribute::Kind kind, std::uint32_t index = 0) {
    attributes.push_back({OrRaise(PyUnicode_InternFromString(name.c_str())), kind, index});
  };
  for (std::uint32_t i = 0; i < schema.fields.size(); ++i) {
    add(schema.fields[i].name, Attribute::Kind::kField, i);
  }
  add("neighbors", Attribute::Kind::kNeighbors);
  if (!protocol.anonymous) add("id", Attribute::Kind::kId);
  add("degree", Attribute::Kind::kDegree);
  add("port", Attribute::Kind::kPort);
  for (std::uint32_t i = 0; i < protocol.parameters.size(); ++i) {
    if (protocol.parameters[i].kind == ParameterKind::kRing) {
      add("before", Attribute::Kind::kRingPort, 0);
      add("after", Attribute::Kind::kRingPort, 1);
    } else if (protocol.parameters[i].kind != ParameterKind::kValue) {
      add(protocol.parameters[i].name, Attribute::Kind::kConstant, i);
    }
  }
  return attributes;
}

const Attribute* FindAttribute(const Rules& rules, PyObject* name) {
  // A name that is written in the source is the very same object.
  for (const Attribute& attribute : rules.attributes) {
    if (attribute.name.ptr() == name) return &attribute;
  }
  for (const Attribute& attribute : rules.attributes) {
    if (PyUnicode_Check(name) && PyUnicode_Compare(attribute.name.ptr(), name) == 0) {
      return &attribute;
    }
  }
  return nullptr;
}

py::object FollowPointer(Call& call, Place place, std::uint32_t offset) {
  if (call.sees_whole_network()) place = OwnPlace(call, place);
  const Word target = call.Ask({Asks::kPointer, offset, place});
  if (target == kPointsNowhere) return py::none();
  if (target == kPointsOutOfSight) return NewView({call.serial, place, offset});
  place.port =
      target == kPointsAtSelf ? kSelf : static_cast<std::uint32_t>(target - kPointsAtFirstPort);
  return call.ViewOf(place);
}

std::optional<Word> PortOfNeighbor(const Call& call, py::handle view) {
  if (Py_TYPE(view.ptr()) != view_type) return std::nullopt;
  const auto& [serial, place, pointer] = SightOf(view);
  if (serial != call.serial || pointer || place.port == kSelf) return std::nullopt;
  return place.port;
}

void BindViews(py::module_& module) {
  const auto slot = [](int number, auto* function) {
    return PyType_Slot{number, reinterpret_cast<void*>(function)};
  };
  std::array slots = {slot(Py_tp_getattro, GetAttribute),
                      slot(Py_tp_setattro, SetAttribute),
                      slot(Py_tp_richcompare, Compare),
                      slot(Py_tp_hash, Hash),
                      slot(Py_tp_repr, Describe),
                      slot(Py_tp_dealloc, Free),
                      PyType_Slot{}};
  PyType_Spec spec = {"stillwood.View", sizeof(ViewObject), 0,
                      Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION, slots.data()};
  py::object type = OrRaise(PyType_FromSpec(&spec));
  module.attr("View") = type;
  view_type = reinterpret_cast<PyTypeObject*>(type.release().ptr());
  BindQuestions(module);
}

}  // namespace stillwood::python
