// Z3 turns a bit-vector formula into gates, and CaDiCaL searches. Z3's own search was slower on the
// larger claims.
#pragma once

#include <z3++.h>

#include <optional>
#include <vector>

namespace stillwood::prove {

// Values under which the formula holds, or nothing if there are none.
std::optional<z3::model> Satisfy(const z3::expr& formula);

// The same for the formula with each goal in turn, at much less cost than one by one.
std::vector<std::optional<z3::model>> SatisfyEach(const z3::expr& formula,
                                                  const std::vector<z3::expr>& goals);

}  // namespace stillwood::prove
