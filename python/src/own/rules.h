// A Python protocol's functions for one size of network and one set of parameters.
#pragma once

#include <atomic>
#include <bit>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "python/src/bindings.h"
#include "python/src/interpreter.h"
#include "python/src/own/memory.h"

namespace stillwood::python {

class Call;
class Rules;
struct Scene;

// What all of a protocol's Rules share.
struct Interpreter {
  Gate gate;
  Memory memory;
};

// A user's function, and what messages call it.
struct Callback {
  explicit Callback(py::handle pair) : label(pair[py::int_(0)]), callable(pair[py::int_(1)]) {}

  py::object label;
  py::object callable;
};

// Work that is done in Python, and remembered. Thread-safe, and called without the GIL.
class Function {
 public:
  enum class Gives : std::uint8_t { kTruth, kNumber, kCleanRegister, kRule, kMove };

  // The last two kinds call the rules, and have no callback of their own.
  Function(Rules& rules, Gives gives, std::optional<Callback> callback = {});

  // The result may be in `scratch`.
  const Words& operator()(const Scene& scene, Words& scratch) const;
  // For the first two kinds. True is 1.
  double Number(const Scene& scene) const;

 private:
  void Compute(const Scene& scene, const Words* remembered, Words& result) const;
  void Run(Call& call, Words& result) const;
  // Fails if the result is another this time.
  void Recheck(const Scene& scene, const Words& remembered) const;

  Rules& rules_;
  Gives gives_;
  std::optional<Callback> callback_;
  mutable Fork::Link root_ = nullptr;
  // A remembered result is computed again where a random number has none of these bits.
  mutable std::atomic<std::uint64_t> recheck_mask_ = 0;
  // The gate guards these.
  mutable std::uint64_t rechecks_ = 0;
  mutable std::uint64_t misses_ = 0;
  mutable std::int64_t credit_;
};

// How a field's items pass between a register and Python.
struct Items {
  // For a field that lists its values: those in order, and the index of each.
  py::object values;
  py::object indices;
  // At a clean start, unless `clean` says otherwise. Empty for the node's own identity.
  std::optional<Word> first;
};

// A name after the dot of a view.
struct Attribute {
  enum class Kind : std::uint8_t { kField, kConstant, kId, kNeighbors, kDegree, kPort, kRingPort };

  py::object name;
  Kind kind;
  // Of the field, the parameter or the port.
  std::uint32_t index = 0;
};

// A move's result is its rule or kNoRule, and then a Change, an offset and a value for each write.
enum class Change : std::uint8_t { kWord, kId, kPort, kZeroBytes };

// Made and destroyed with the GIL held.
class Rules {
 public:
  // `bound` is a Bound of _source.py.
  Rules(Interpreter& shared, const internal::AnyProtocol& any, py::object bound);

  // The function whose sum over the nodes a Python function has asked for.
  const Function& Summand(py::handle key, py::handle callback, bool gives_number);

  // Appends the rule that fires, and if it `acts` what that writes.
  void Fire(Call& call, bool acts, Words& result) const;
  const Callback& CallbackOf(std::size_t rule, bool action) const {
    return action ? rules_[rule].action : rules_[rule].guard;
  }

  Interpreter& interpreter;
  const internal::AnyProtocol& protocol;
  const py::object source;
  const bool remembers;

  std::shared_ptr<const internal::Schema> schema;
  std::vector<Items> items;
  std::vector<Attribute> attributes;
  // As text, once `prepare` has had its say.
  internal::Settings settings;

  std::vector<std::string> names;
  // For each rule: whether its move takes the node's next seed.
  std::vector<std::uint8_t> uses_seed;
  bool is_randomized = false;

  // The first finds only the rule.
  const Function enabled;
  const Function move;
  std::optional<Function> clean;
  // Those of Source.properties, in order.
  std::deque<Function> properties;

 private:
  struct Rule {
    Callback guard;
    Callback action;
    bool for_some;
    // The Coins to give its action, or None.
    py::object coins;
  };
  struct Enabled {
    int rule = internal::kNoRule;
    // The neighbour of a rule for some.
    std::uint32_t port = kSelf;
  };

  Enabled ChooseRule(Call& call) const;

  std::vector<Rule> rules_;
  bool in_any_order_;
  std::map<std::pair<PyObject*, bool>, Function> summands_;
};

}  // namespace stillwood::python
