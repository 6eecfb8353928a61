// The Machine of a Python protocol. It answers questions, and enters Python only for a view whose
// result is not remembered.
#pragma once

#include <array>
#include <memory>
#include <variant>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "python/src/own/rules.h"

namespace stillwood::python {

using internal::Slot;

// One for each of a protocol's parameters. Python keeps those that are plain values.
using Constant =
    std::variant<std::monostate, NamedNode, EdgeWeights, NodeInputs, OrientedRing, BackPorts>;

struct Surroundings;

class OwnMachine final : public internal::Machine {
 public:
  // Keeps a reference to the rules.
  OwnMachine(internal::Layout slots, const Rules& own_rules, std::vector<Constant> constants);

  static const OwnMachine& Of(const AnyNetwork& network) {
    return static_cast<const OwnMachine&>(internal::MachineOf(network));
  }

  const Rules& rules() const { return rules_; }
  const Constant& constant(std::uint32_t parameter) const { return constants_[parameter]; }
  double NumberAt(const Function& function, Node v) const;
  double Sum(const Function& function) const;

  std::unique_ptr<Machine> On(internal::Layout slots) const override;
  void Restart(Slot slot) override;
  void OrderPorts(Slot slot) override;
  internal::Firing Evaluate(Slot slot, internal::Depth depth, std::byte* next,
                            internal::CoinScript* script) const override;
  int Activate(Slot slot, internal::Depth depth, int most_moves, internal::Worklist& worklist,
               std::uint64_t* moves_by_rule) override;
  int lower_rule_count() const override { return 0; }
  bool is_randomized() const override { return rules_.is_randomized; }
  bool needs_fixed_graph() const override;

 private:
  // Writes the move to `next`, which has the node's register and may be that itself.
  int MoveInto(const Surroundings& here, std::byte* next, internal::CoinScript* script) const;
  void Apply(const Words& result, Slot slot, std::byte* reg) const;

  const Rules& rules_;
  std::vector<Constant> constants_;
};

// A move's coins and choices. Each is drawn once, however often it is asked for.
class Draws {
 public:
  Draws(std::uint64_t seed, internal::CoinScript* script)
      : coins_(seed, script), choices_(seed, script) {}

  Word Answer(const Question& question);

 private:
  Coins coins_;
  internal::DaemonChoices choices_;
  absl::InlinedVector<std::uint32_t, 4> drawn_;
};

// Where a pointer leads. The common answers are small, since those are followed fastest.
inline constexpr Word kPointsOutOfSight = 0;
inline constexpr Word kPointsNowhere = 1;
inline constexpr Word kPointsAtSelf = 2;
inline constexpr Word kPointsAtFirstPort = 3;

constexpr Word PointingAt(std::uint32_t port) {
  return port == kSelf ? kPointsAtSelf : kPointsAtFirstPort + port;
}

// One node's view, with all at hand that most questions need.
struct Surroundings {
  Surroundings(const OwnMachine& own_machine, Slot own_slot)
      : machine(own_machine),
        slot(own_slot),
        id(IdOf(machine.layout().node_at(slot))),
        links(machine.layout().links(slot)),
        registers{machine.register_at(0), machine.schema().register_size} {}

  internal::Link LinkOf(const Question& question) const {
    return question.place.port == kSelf ? internal::Link{slot, id} : links[question.place.port];
  }
  template <class T>
  T Stored(const Question& question) const {
    return *reinterpret_cast<const T*>(registers.at(LinkOf(question).slot) + question.number);
  }
  Word Answer(const Question& question) const;

  const OwnMachine& machine;
  Slot slot;
  Id id;
  std::span<const internal::Link> links;
  internal::Column<std::byte> registers;
};

// All that one call of a function can see: a node's view, or else the whole network.
struct Scene {
  const Surroundings* here = nullptr;
  Draws* draws = nullptr;
  // The second is for the state after a step.
  std::array<const OwnMachine*, 2> networks = {};

  Word Answer(const Question& question) const;
};

}  // namespace stillwood::python
