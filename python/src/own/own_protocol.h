// A protocol as the package passes it to a job: one that is built in, or one written in Python.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "python/src/own/own_machine.h"

namespace stillwood::python {

// Made and destroyed with the GIL held. It must outlive all that runs its networks.
class ChosenProtocol {
 public:
  // Takes a name, or a Source of _source.py.
  explicit ChosenProtocol(const py::object& source);
  ChosenProtocol(const ChosenProtocol&) = delete;

  const internal::AnyProtocol& any() const { return any_; }
  // Null for one that is built in.
  Gate* gate() const { return interpreter_ ? &interpreter_->gate : nullptr; }

 private:
  // The least and the greatest value of each parameter that has numbers from the graph.
  using Limits = std::vector<std::pair<Word, Word>>;
  // All that a Python function can know of the network without asking.
  using Key = std::tuple<Node, Node, internal::Settings, Limits>;

  struct Prepared {
    const Rules* rules;
    std::vector<Constant> constants;
    internal::Settings settings;
  };

  void AddProperties();
  absl::StatusOr<Prepared> Prepare(const Graph& graph, const internal::Constants& constants);
  absl::StatusOr<const Rules*> RulesFor(const Key& key);

  internal::AnyProtocol any_;
  py::object source_;
  std::unique_ptr<Interpreter> interpreter_;
  // The gate guards it. Graphs with the same key share what has been remembered.
  std::map<Key, Rules> rules_;
};

}  // namespace stillwood::python
