// The Machine of one protocol: the only part of an engine that is compiled with its rules.
#pragma once

#include <memory>
#include <new>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "stillwood/internal/machine.h"
#include "stillwood/rules.h"

namespace stillwood::internal {

template <class Lower, class Upper>
auto AsLayers(const LayeredRules<Lower, Upper>& rules) {
  return rules;
}
auto AsLayers(const auto& rules) { return Layered(InOrder(), rules); }

template <Protocol P>
class ProtocolMachine final : public Machine {
 public:
  using Register = typename P::Register;

  ProtocolMachine(const Graph& graph, P protocol)
      : ProtocolMachine(Layout(graph), std::move(protocol)) {}

  ProtocolMachine(Layout slots, P protocol)
      : Machine(std::move(slots), SchemaOf<Register, kHasCoins>(), Names(protocol)),
        protocol_(std::move(protocol)),
        rules_(AsLayers(protocol_.Rules())) {
    for (Slot slot = 0; slot < layout().node_count(); ++slot) Restart(slot);
  }

  const P& protocol() const { return protocol_; }

  const Register& at(Slot slot) const { return *column().at(slot); }
  Register& at(Slot slot) { return const_cast<Register&>(*column().at(slot)); }

  View<Register> ViewAt(Slot slot) const { return ViewAt(slot, at(slot)); }

  std::unique_ptr<Machine> On(Layout slots) const override {
    return std::make_unique<ProtocolMachine>(std::move(slots), protocol_);
  }

  void Restart(Slot slot) override {
    const Id id = IdOf(layout().node_at(slot));
    new (register_at(slot)) Register(protocol_.Clean(id));
    if (kHasCoins) schema().SetCoins(register_at(slot), Random::Mix(static_cast<Node>(id)));
  }

  int EnabledRule(Slot slot) const override {
    int enabled = kNoRule;
    // Match only passes the register on, and nothing here writes through it.
    rules_.Match(ViewAt(slot), const_cast<Register*>(&at(slot)), 0,
                 [&](int index, const auto&...) { enabled = index; });
    return enabled;
  }

  int FireWith(Slot slot, std::byte* next, CoinScript* script) const override {
    Register* const copy = new (next) Register(at(slot));
    if (kHasCoins) schema().SetCoins(next, schema().CoinsOf(register_at(slot)));
    int fired = kNoRule;
    rules_.Match(ViewAt(slot, *copy), copy, 0,
                 [&](int index, const auto& rule, auto v, auto* part) {
                   Act(rule, v, *part, next, script);
                   fired = index;
                 });
    return fired;
  }

  [[gnu::flatten]] int Activate(Slot slot, Depth depth, int most_moves, Worklist& worklist,
                                std::uint64_t* moves_by_rule) override {
    const View<Register> view = ViewAt(slot);
    Register* const self = &at(slot);
    const std::span<const Link> links = layout().links(slot);
    int fired = kNoRule;
    // The lower layer cannot know what the upper one reads, so its moves wake everyone.
    const auto move_lower = [&](int index, const auto& rule, auto v, auto* next) {
      Act(rule, v, *next, register_at(slot), nullptr);
      fired = index;
      worklist.WakeAll(links, Depth::kAllLayers);
    };
    const auto move_upper = [&](int index, const auto& rule, auto v, auto* next) {
      Act(rule, v, *next, register_at(slot), nullptr);
      fired = index;
      rule.audience.Wake(v, links, worklist);
      if constexpr (std::is_same_v<decltype(rule.audience), EveryLayer>) depth = Depth::kAllLayers;
    };
    for (int moves = 0; moves < most_moves; ++moves) {
      if (depth != Depth::kAllLayers || !rules_.lower().Match(view, self, 0, move_lower)) {
        depth = Depth::kUpperLayer;
        if (!rules_.upper().Match(view, self, lower_rule_count(), move_upper)) return fired;
      }
      ++moves_by_rule[fired];
    }
    worklist.Wake(slot, depth);
    return fired;
  }

  int lower_rule_count() const override { return rules_.lower().kCount; }

 private:
  static constexpr bool kHasCoins = decltype(std::declval<const P&>().Rules())::kTossesCoins;

  // `part` lies in the register that is stored at `stored`.
  template <class Rule>
  void Act(const Rule& rule, auto v, auto& part, std::byte* stored, CoinScript* script) const {
    if constexpr (Rule::kTossesCoins) {
      const std::uint64_t seed = schema().CoinsOf(stored);
      schema().SetCoins(stored, seed + 1);
      Coins coins(seed, script);
      rule.action(v, part, coins);
    } else {
      rule.action(v, part);
    }
  }

  static std::vector<std::string> Names(const P& protocol) {
    std::vector<std::string> names;
    protocol.Rules().AppendNames("", names);
    return names;
  }

  Column<Register> column() const { return {register_at(0), kStoredSize<Register, kHasCoins>}; }

  View<Register> ViewAt(Slot slot, const Register& self) const {
    return {IdOf(layout().node_at(slot)), &self, layout().links(slot), column()};
  }

  P protocol_;
  decltype(AsLayers(std::declval<const P&>().Rules())) rules_;
};

}  // namespace stillwood::internal
