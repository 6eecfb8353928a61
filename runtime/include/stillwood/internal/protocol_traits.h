// What a protocol's type says about the model that it is written for.
#pragma once

#include <tuple>
#include <type_traits>

#include "stillwood/domains.h"
#include "stillwood/parameters.h"
#include "stillwood/view.h"

namespace stillwood::internal {

template <class P>
concept IsAnonymous = std::is_same_v<typename P::View, AnonymousView<typename P::Register>>;

template <class P>
using ViewOf = View<typename P::Register, IsAnonymous<P>>;

template <class P>
concept DeclaresDomains =
    requires(const P protocol, FieldDomains& domains, const typename P::Register& reg) {
      protocol.DeclareDomains(domains, reg);
    };

template <class P>
concept NamesCertificate = requires { P::kCertificate; };

template <class P>
concept HasParameters = requires { P::kParameterNames; };

// Calls `visit(member)` for each, in order.
template <class P>
void ForEachParameter(P& protocol, const auto& visit) {
  if constexpr (HasParameters<P>) {
    std::apply([&](auto&... member) { (visit(member), ...); }, protocol.TiedParameters());
  }
}

template <class P, class Kind>
constexpr bool HasParameterOf() {
  if constexpr (HasParameters<P>) {
    return []<class... Members>(std::tuple<Members&...>*) {
      return (std::is_same_v<Members, Kind> || ...);
    }(static_cast<decltype(std::declval<P&>().TiedParameters())*>(nullptr));
  }
  return false;
}

// Whether it has parameters that hold for one graph alone.
template <class P>
inline constexpr bool kHasGraphParameters =
    HasParameterOf<P, EdgeWeights>() || HasParameterOf<P, NodeInputs>() ||
    HasParameterOf<P, BackPorts>() || HasParameterOf<P, OrientedRing>();

// An anonymous protocol has `Clean()`, or else starts from a Register as it is made.
template <class P>
concept HasCleanStart =
    (IsAnonymous<P> && !requires(const P protocol, Id id) { protocol.Clean(id); }) ||
    (!IsAnonymous<P> && requires(const P protocol, Id id) {
      { protocol.Clean(id) } -> std::same_as<typename P::Register>;
    });

template <class P>
typename P::Register CleanRegister(const P& protocol, Id id) {
  if constexpr (!IsAnonymous<P>) {
    return protocol.Clean(id);
  } else if constexpr (requires { &P::Clean; }) {
    return protocol.Clean();
  } else {
    return {};
  }
}

}  // namespace stillwood::internal
