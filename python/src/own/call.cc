#include "python/src/own/call.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "python/src/own/values.h"
#include "python/src/own/view.h"

namespace stillwood::python {
namespace {

// A longer path would take longer to follow than it is likely to save.
constexpr std::size_t kMostQuestions = 1 << 12;

thread_local Call* current_call = nullptr;
// The GIL guards it.
std::uint64_t last_serial = 0;

}  // namespace

void FailInPython(PyObject* type, const std::string& message) {
  PyErr_SetString(type, message.c_str());
  throw py::error_already_set();
}

Call::Call(Rules& own_rules, const Scene& seen, bool records)
    : rules(own_rules),
      scene(seen),
      serial(++last_serial),
      outer_(current_call),
      records_(records) {
  if (!sees_whole_network()) view_ = NewView({serial, {}});
  current_call = this;
}

Call::~Call() { current_call = outer_; }

Call& Call::Current() {
  if (current_call == nullptr) FailInPython(PyExc_RuntimeError, kOutlivedItsCall);
  return *current_call;
}

Word Call::Ask(const Question& question) {
  const Word answer = scene.Answer(question);
  if (records_) {
    asked_.push_back({question, answer});
    records_ = asked_.size() < kMostQuestions;
  }
  return answer;
}

std::uint32_t Call::Degree(Place place) {
  return static_cast<std::uint32_t>(Ask({.kind = Question::Kind::kDegree, .place = place}));
}

std::uint32_t Call::Draw(Question::Kind kind, std::size_t bound) {
  if (bound == 1) return 0;
  return static_cast<std::uint32_t>(Ask(
      {.kind = kind, .number = static_cast<std::uint32_t>(bound), .place = {.port = draws_++}}));
}

py::object Call::ViewOf(Place place) {
  if (sees_whole_network()) return NewView({serial, place});
  if (place.port == kSelf) return view_;
  if (place.port >= views_by_port_.size()) views_by_port_.resize(scene.here->links.size());
  py::object& view = views_by_port_[place.port];
  if (!view) view = NewView({serial, place});
  return view;
}

bool Call::Holds(const Callback& callback, py::handle argument) {
  const py::object given = Invoke(callback, argument);
  // A generator without its all(), or a method that was not called, would count as true.
  if (!PyBool_Check(given.ptr()) &&
      (PyIter_Check(given.ptr()) != 0 || PyCallable_Check(given.ptr()) != 0)) {
    ReportMisfit(callback, argument, py::make_tuple("True or False", given));
  }
  const int truth = PyObject_IsTrue(given.ptr());
  if (truth < 0) ReportRaised(callback);
  return truth != 0;
}

double Call::Number(const Callback& callback) {
  const py::object given = Invoke(callback, {});
  const double number = PyFloat_AsDouble(given.ptr());
  if (PyErr_Occurred() == nullptr && !std::isnan(number)) return number;
  ReportMisfit(callback, {}, py::make_tuple("a number", given));
}

void Call::AppendChanges(const Callback& callback, py::handle argument, Words& result) {
  const py::object changes = Invoke(callback, argument);
  if (!PyDict_Check(changes.ptr())) {
    ReportMisfit(callback, argument, py::make_tuple("a dict of the fields that change", changes));
  }
  result.reserve(1 + 3 * py::len(changes));
  for (const auto& [name, value] : py::reinterpret_borrow<py::dict>(changes)) {
    const Attribute* const field = FindAttribute(rules, name.ptr());
    if (field == nullptr || field->kind != Attribute::Kind::kField ||
        !AppendWrites(*this, field->index, value, result)) {
      ReportMisfit(callback, argument, py::make_tuple(py::none(), value, name));
    }
  }
}

void Call::ReportChangedResult(const Callback* only, const Words& before, const Words& now) const {
  // Of two moves, the rule that comes first has changed its mind.
  const std::size_t rule =
      std::min(static_cast<std::size_t>(before.front()), static_cast<std::size_t>(now.front()));
  const Callback& callback = only != nullptr ? *only : rules.CallbackOf(rule, before[0] == now[0]);
  Report("changed", callback, py::tuple());
}

py::object Call::Invoke(const Callback& callback, py::handle argument) {
  const std::array arguments = {view_.ptr(), argument.ptr()};
  draws_before_callback_ = draws_;
  auto given = py::reinterpret_steal<py::object>(
      TryPython(callback.callable, {arguments.begin(), std::ranges::find(arguments, nullptr)}));
  if (failure) {
    PyErr_Clear();
    std::rethrow_exception(failure);
  }
  if (!given) ReportRaised(callback);
  return given;
}

void Call::Report(const char* method, const Callback& callback, const py::tuple& more) const {
  py::object node = py::none();
  if (!sees_whole_network()) {
    node = py::make_tuple(static_cast<Node>(scene.here->id),
                          hides_registers ? "" : scene.here->machine.Describe(scene.here->slot));
  }
  rules.interpreter.gate.Fail(CallPython(
      rules.source.attr(method), py::make_tuple(callback.label, callback.callable, node) + more));
}

void Call::ReportRaised(const Callback& callback) const {
  const py::error_already_set raised;
  if (raised.trace()) PyException_SetTraceback(raised.value().ptr(), raised.trace().ptr());
  Report("raised", callback, py::make_tuple(raised.value()));
}

// The function has returned, so it is called once more to find the line.
void Call::ReportMisfit(const Callback& callback, py::handle argument, const py::tuple& misfit) {
  PyErr_Clear();
  draws_ = draws_before_callback_;
  py::list arguments;
  if (view_) arguments.append(view_);
  if (argument) arguments.append(argument);
  Report("misfit", callback, py::make_tuple(arguments) + misfit);
}

}  // namespace stillwood::python
