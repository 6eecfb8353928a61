// The Machine of one protocol: the only part of an engine that is compiled with its rules.
#pragma once

#include <cstring>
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
  using View = ViewOf<P>;

  ProtocolMachine(const Graph& graph, P protocol)
      : ProtocolMachine(Layout(graph), SchemaFor(protocol), std::move(protocol)) {}

  ProtocolMachine(Layout slots, std::shared_ptr<const Schema> fields, P&& protocol)
      : Machine(std::move(slots), std::move(fields), Names(protocol)),
        protocol_(std::move(protocol)),
        rules_(AsLayers(std::as_const(protocol_).Rules())) {
    for (Slot slot = 0; slot < layout().node_count(); ++slot) {
      ProtocolMachine::OrderPorts(slot);
      Restart(slot);
    }
  }

  const P& protocol() const { return protocol_; }

  const Register& at(Slot slot) const { return *column().at(slot); }
  Register& at(Slot slot) { return const_cast<Register&>(*column().at(slot)); }

  View ViewAt(Slot slot) const {
    return {IdOf(layout().node_at(slot)), &at(slot), layout().links(slot), column()};
  }

  std::unique_ptr<Machine> On(Layout slots) const override {
    return std::make_unique<ProtocolMachine>(std::move(slots), shared_schema(), P(protocol_));
  }

  void Restart(Slot slot) override {
    const Id id = IdOf(layout().node_at(slot));
    new (register_at(slot)) Register(CleanRegister(protocol_, id));
    if (kHasCoins) schema().SetCoins(register_at(slot), Random::Mix(static_cast<Node>(id)));
  }

  // So that on a ring no trace of the identities is left in the ports.
  void OrderPorts(Slot slot) override {
    ForEachParameter(protocol_, [&]<class T>([[maybe_unused]] const T& parameter) {
      if constexpr (std::is_same_v<T, OrientedRing>) {
        layout().PutFirst(slot, Unmask::IdOf(parameter.PointerBefore(layout().node_at(slot))));
      }
    });
  }

  [[gnu::flatten]] Firing Evaluate(Slot slot, Depth depth, std::byte* next,
                                   CoinScript* script) const override try {
    const View view = ViewAt(slot);
    // Match only passes the register on, and nothing here writes through it.
    auto* const self = const_cast<Register*>(&at(slot));
    auto choices = ChoicesAt(slot, script);
    Firing firing = {.wakes = Depth::kAllLayers};
    const auto move = [&]<class Part>(int index, const auto& rule, auto v, Part* part) {
      firing.rule = index;
      if (index >= lower_rule_count() && !std::is_same_v<decltype(rule.waker), EveryLayer>) {
        firing.wakes = Depth::kUpperLayer;
      }
      if (next == nullptr) return;
      // The library copies a wide register faster than inline code for a known size does.
      std::memcpy(next, self, kSize <= 64 ? kSize : schema().register_size);
      part =
          reinterpret_cast<Part*>(next + (reinterpret_cast<std::byte*>(part) - register_at(slot)));
      Act(rule, Unmask::WithOwn(v, part), *part, next, script);
    };
    if (depth != Depth::kAllLayers || !rules_.lower().Match(view, self, 0, move, choices)) {
      rules_.upper().Match(view, self, lower_rule_count(), move, choices);
    }
    return firing;
  } catch (const BrokenRule& broken) {
    Blame(slot, broken);
  }

  [[gnu::flatten]] int Activate(Slot slot, Depth depth, int most_moves, Worklist& worklist,
                                std::uint64_t* moves_by_rule) override try {
    const View view = ViewAt(slot);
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
      rule.waker.Wake(v, links, worklist);
      if constexpr (std::is_same_v<decltype(rule.waker), EveryLayer>) depth = Depth::kAllLayers;
    };
    for (int moves = 0; moves < most_moves; ++moves) {
      auto choices = ChoicesAt(slot, nullptr);
      if (depth != Depth::kAllLayers || !rules_.lower().Match(view, self, 0, move_lower, choices)) {
        depth = Depth::kUpperLayer;
        if (!rules_.upper().Match(view, self, lower_rule_count(), move_upper, choices))
          return fired;
      }
      ++moves_by_rule[fired];
    }
    worklist.Wake(slot, depth);
    return fired;
  } catch (const BrokenRule& broken) {
    Blame(slot, broken);
  }

  int lower_rule_count() const override { return rules_.lower().kCount; }
  bool is_randomized() const override { return Rules::kTossesCoins; }
  bool needs_fixed_graph() const override {
    return kHasGraphParameters<P> || schema().PerNeighborField() != nullptr;
  }

 private:
  using Rules = decltype(AsLayers(std::declval<const P&>().Rules()));
  static constexpr bool kHasCoins = Rules::kTossesCoins || Rules::kLeavesChoice;
  static constexpr std::size_t kSize = kStoredSize<Register, kHasCoins>;

  static std::shared_ptr<const Schema> SchemaFor(const P& protocol) {
    static_assert(
        DeclaresDomains<P> || !requires { &P::DeclareDomains; },
        "domains come from `void DeclareDomains(FieldDomains&, const Register&) const`");
    const Schema& plain = SchemaOf<Register, kHasCoins>();
    if (!DeclaresDomains<P> && !NamesCertificate<P>) return {std::shared_ptr<void>(), &plain};
    const auto declared = std::make_shared<Schema>(plain);
    if constexpr (NamesCertificate<P>) {
      for (const std::string_view name : P::kCertificate) declared->AddToCertificate(name);
    }
    if constexpr (DeclaresDomains<P>) {
      const Register sample{};
      FieldDomains domains(*declared, &sample);
      protocol.DeclareDomains(domains, sample);
    }
    return declared;
  }

  static std::vector<std::string> Names(const P& protocol) {
    std::vector<std::string> names;
    protocol.Rules().AppendNames("", names);
    return names;
  }

  auto ChoicesAt(Slot slot, CoinScript* script) const {
    if constexpr (Rules::kLeavesChoice) {
      return DaemonChoices(schema().CoinsOf(register_at(slot)), script);
    } else {
      return FirstChoices();
    }
  }

  // `part` lies in the register that is stored at `stored`.
  template <class Rule>
  void Act(const Rule& rule, auto v, auto& part, std::byte* stored, CoinScript* script) const {
    if constexpr (Rule::kTossesCoins || Rules::kLeavesChoice) {
      schema().SetCoins(stored, schema().CoinsOf(stored) + 1);
    }
    if constexpr (Rule::kTossesCoins) {
      Coins coins(schema().LastCoinsOf(stored), script);
      rule.action(v, part, coins);
    } else {
      rule.action(v, part);
    }
  }

  Column<Register> column() const { return {register_at(0), kSize}; }

  P protocol_;
  Rules rules_;
};

}  // namespace stillwood::internal
