// Solves a formula, with the multiplications of hashes left out for as long as they do not matter.
#pragma once

#include <z3++.h>

#include <optional>

namespace stillwood::prove {

// Values under which the formula holds, or nothing if there are none.
std::optional<z3::model> Solve(const z3::expr& formula);

}  // namespace stillwood::prove
