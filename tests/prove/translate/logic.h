// Boolean connectives that fold what is plain, so that the interpreter can see a dead branch.
#pragma once

#include <z3++.h>

namespace stillwood::prove {

// Of all terms in this process. It is never destroyed, which would take longer than most proofs.
inline z3::context& Context() {
  static auto* const context = new z3::context;
  return *context;
}

inline z3::expr Truth(bool holds) { return Context().bool_val(holds); }

inline z3::expr Not(const z3::expr& a) {
  if (a.is_true() || a.is_false()) return Truth(a.is_false());
  return a.is_not() ? a.arg(0) : !a;
}

inline bool AreOpposite(const z3::expr& a, const z3::expr& b) { return z3::eq(Not(a), b); }

inline z3::expr And(const z3::expr& a, const z3::expr& b) {
  if (a.is_false() || b.is_true() || z3::eq(a, b)) return a;
  if (b.is_false() || a.is_true()) return b;
  return AreOpposite(a, b) ? Truth(false) : a && b;
}

inline z3::expr Or(const z3::expr& a, const z3::expr& b) { return Not(And(Not(a), Not(b))); }

inline z3::expr IfThenElse(const z3::expr& condition, const z3::expr& a, const z3::expr& b) {
  if (z3::eq(a, b)) return a;
  if (a.is_true()) return Or(condition, b);
  if (a.is_false()) return And(Not(condition), b);
  if (b.is_true()) return Or(Not(condition), a);
  if (b.is_false()) return And(condition, a);
  return z3::ite(condition, a, b);
}

}  // namespace stillwood::prove
