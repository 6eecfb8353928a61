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

class OwnMachine final : public internal::Machine {
 public:
  // Keeps a reference to the rules.
  OwnMachine(internal::Layout slots, const Rules& own_rules, std::vector<Constant> constants);

  static const OwnMachine& Of(const AnyNetwork& network) {
    return static_cast<const OwnMachine&>(internal::MachineOf(network));
  }

  const Rules& rules() const { return rules_; }
  // At the node, or at one of its ports.
  Word ConstantAt(std::uint32_t parameter, Slot slot, std::uint32_t port) const;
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
  int MoveInto(Slot slot, std::byte* next, internal::CoinScript* script) const;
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

// What the answer to kPointer may be, besides a port.
inline constexpr Word kPointsNowhere = -1;
inline constexpr Word kPointsOutOfSight = -2;

// All that one call of a function can see.
struct Scene {
  static constexpr Slot kWholeNetwork = kNoNode;

  // The second is for the state after a step.
  std::array<const OwnMachine*, 2> machines;
  Slot slot = kWholeNetwork;
  Draws* draws = nullptr;

  Slot CentreOf(Place place) const {
    return place.centre == kNoNode ? slot : machines[place.state]->layout().slot_of(place.centre);
  }
  Slot SlotOf(Place place) const {
    const Slot centre = CentreOf(place);
    if (place.port == kSelf) return centre;
    return machines[place.state]->layout().links(centre)[place.port].slot;
  }
  const std::byte* BytesOf(const Question& question) const {
    return machines[question.place.state]->register_at(SlotOf(question.place)) + question.number;
  }

  Word Answer(const Question& question) const {
    if (question.kind != Question::Kind::kWord) return AnswerOther(question);
    return *reinterpret_cast<const Word*>(BytesOf(question));
  }
  Word AnswerOther(const Question& question) const;
};

}  // namespace stillwood::python
