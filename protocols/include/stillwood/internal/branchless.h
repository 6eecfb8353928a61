// && and || that evaluate every operand. In a scan of neighbours the answers are too irregular to
// predict, and a wrong guess costs more than the few loads that a short cut saves.
#pragma once

#include <concepts>

namespace stillwood::internal {

constexpr bool And(std::same_as<bool> auto... terms) {
  return (static_cast<unsigned>(terms) & ...) != 0;
}

constexpr bool Or(std::same_as<bool> auto... terms) {
  return (static_cast<unsigned>(terms) | ...) != 0;
}

}  // namespace stillwood::internal
