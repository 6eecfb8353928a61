// What `Main` asks of a protocol, one clause at a time, so that a mistake gets one plain sentence.
#pragma once

#include <concepts>
#include <type_traits>

#include "absl/status/statusor.h"
#include "stillwood/check.h"

namespace stillwood::internal {

template <class P>
concept HasLocalVerifier = requires(const P protocol, ViewOf<P> v) {
  { protocol.Accepts(v) } -> std::same_as<bool>;
};

template <class P>
concept HasLegalStates = requires(const P protocol, const Network<P>& network) {
  { protocol.Legal(network) } -> std::same_as<bool>;
};

template <class P, class Argument>
concept MadeFor = requires(const Argument& argument) {
  { P::For(argument) } -> std::convertible_to<absl::StatusOr<P>>;
};

template <class P>
concept HasMoreProperties = requires(Checker<P>& checker) { P::Specify(checker); };

template <class P>
concept HasPotential = requires(const P protocol, const Network<P>& network) {
  { protocol.Potential(network) } -> std::convertible_to<double>;
};

template <class P>
concept ChecksParameters = requires(const P protocol) {
  { protocol.CheckParameters() } -> std::same_as<absl::Status>;
};

template <class P>
concept HasDefaultDaemon = std::same_as<decltype(P::kDefaultDaemon), const Daemon>;

template <class P>
constexpr bool FallsSilent() {
  if constexpr (requires { P::kFallsSilent; }) return P::kFallsSilent;
  return true;
}

template <class Register>
constexpr bool RegisterKeepsContract() {
  constexpr bool kIsPlain =
      std::is_trivially_copyable_v<Register> && std::default_initializable<Register>;
  static_assert(kIsPlain,
                "a Register is plain data of fixed size: no vector, string or constructor");
  static_assert(HasFields<Register>, "a Register lists its fields in STILLWOOD_FIELDS(...)");
  return kIsPlain && HasFields<Register>;
}

template <class P>
constexpr bool RulesKeepContract() {
  constexpr bool kHasClean = HasCleanStart<P>;
  constexpr bool kHasRules = requires(const P protocol) { decltype(protocol.Rules())::kCount; };
  static_assert(
      kHasClean,
      "a protocol has `static Register Clean(Id)`; an anonymous one has `Clean()`, or none");
  static_assert(kHasRules,
                "a protocol has `Rules()`, static or const, which returns a Rule or InOrder(...)");
  return kHasClean && kHasRules;
}

// A member with the wrong signature would otherwise be passed over in silence.
template <class P>
constexpr bool OptionsKeepContract() {
  constexpr bool kHasFor = MadeFor<P, Graph> || MadeFor<P, Node>;
  constexpr bool kSaysWhatIsLegal = (HasLocalVerifier<P> || HasLegalStates<P>) &&
                                    (HasLocalVerifier<P> || !requires { &P::Accepts; }) &&
                                    (HasLegalStates<P> || !requires { &P::Legal; });
  constexpr bool kCanBeMade = kHasFor || (std::default_initializable<P> && !requires { &P::For; });
  static_assert(kSaysWhatIsLegal,
                "a protocol says which states are legal, with `bool Accepts(View)` or "
                "`bool Legal(const auto& network)`, static or const");
  static_assert(kCanBeMade,
                "a protocol's constants have defaults, or come from `static P For(Node n)` or "
                "`static absl::StatusOr<P> For(const Graph&)`");
  static_assert(
      HasMoreProperties<P> || !requires { &P::Specify; },
      "more properties come from `static void Specify(auto& checker)`");
  static_assert(
      HasPotential<P> || !requires { &P::Potential; },
      "a potential is a number that comes from `Potential(const auto& network)`, static or const");
  static_assert(
      ChecksParameters<P> || !HasParameters<P> || !requires { &P::CheckParameters; },
      "parameters are refused by `absl::Status CheckParameters() const`");
  return kSaysWhatIsLegal && kCanBeMade;
}

// Each clause is tried only if those before it hold.
template <class P>
constexpr bool KeepsContract() {
  constexpr bool kHasRegister = requires { typename P::Register; };
  static_assert(kHasRegister, "a protocol has a public `struct Register`");
  if constexpr (kHasRegister) {
    if constexpr (RegisterKeepsContract<typename P::Register>()) {
      if constexpr (RulesKeepContract<P>()) return OptionsKeepContract<P>();
    }
  }
  return false;
}

}  // namespace stillwood::internal
