// One computation of a Function, with the GIL held: what it asks, and the mistakes that it makes.
#pragma once

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "python/src/own/own_machine.h"

namespace stillwood::python {

// Raises a Python exception in the user's function.
[[noreturn]] void FailInPython(PyObject* type, const std::string& message);

class Call {
 public:
  Call(Rules& own_rules, const Scene& seen, bool records);
  Call(const Call&) = delete;
  ~Call();

  // This thread's innermost. Fails in Python if there is none.
  static Call& Current();

  Word Ask(const Question& question);
  std::uint32_t Degree(Place place);
  std::uint32_t Draw(Question::Kind kind, std::size_t bound);

  // Within one node's view, each node is one object, so that `is` agrees with `==`.
  py::object ViewOf(Place place);

  // Each calls the user's function with the node's view, unless the scene is the whole network, and
  // with `argument`, unless that is null. They throw PythonFailed.
  bool Holds(const Callback& callback, py::handle argument);
  double Number(const Callback& callback);
  void AppendChanges(const Callback& callback, py::handle argument, Words& result);

  // The same answers have led to two results: of the only callback, or else of the rules.
  [[noreturn]] void ReportChangedResult(const Callback* only, const Words& before,
                                        const Words& now) const;

  // Whether `asked` is all that the result depends on.
  bool is_recorded() const { return records_; }
  std::span<const Answered> asked() const { return asked_; }
  bool sees_whole_network() const { return scene.here == nullptr; }

  Rules& rules;
  const Scene& scene;
  // Tells its views from those of other calls.
  const std::uint64_t serial;
  bool hides_registers = false;
  bool may_toss = false;
  // Of the node, once they are made.
  py::object neighbors;
  // A C++ exception waits here while the user's function unwinds.
  std::exception_ptr failure;

 private:
  py::object Invoke(const Callback& callback, py::handle argument);
  // This method of Bound words the exception.
  [[noreturn]] void Report(const char* method, const Callback& callback,
                           const py::tuple& more) const;
  [[noreturn]] void ReportRaised(const Callback& callback) const;
  [[noreturn]] void ReportMisfit(const Callback& callback, py::handle argument,
                                 const py::tuple& misfit);

  Call* outer_;
  py::object view_;
  absl::InlinedVector<py::object, 4> views_by_port_;
  bool records_;
  std::vector<Answered> asked_;
  std::uint32_t draws_ = 0;
  std::uint32_t draws_before_callback_ = 0;
};

}  // namespace stillwood::python
