// The names of fields and rules that the claims speak of. register.h has the rest of what the
// prover knows about the protocol.
#pragma once

#include <string_view>

namespace stillwood::prove {

// An enum field, and one of its values.
struct Pin {
  std::string_view field;
  std::string_view value;
};

inline constexpr Pin kAtRest = {"state", "rest"};
inline constexpr Pin kInCertify = {"wave.phase", "kCertify"};

inline constexpr std::string_view kBackboneRules = "backbone/";
inline constexpr std::string_view kEnrolRule = "repair/Enrol";
inline constexpr std::string_view kRestRule = "repair/Rest";

}  // namespace stillwood::prove
