#include "tests/prove/translate/value.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cstddef>

#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

using llvm::APInt;

// Beyond this many pairs of cases, a term is smaller.
constexpr std::size_t kMostPairs = 256;
// See Distribute.
constexpr int kMostChoices = 4;

z3::expr Numeral(const APInt& constant) {
  return Context().bv_val(llvm::toString(constant, 10, false).c_str(), constant.getBitWidth());
}

// How many terms this one chooses among, up to just past kMostChoices.
int ChoiceCount(const z3::expr& term, int most = kMostChoices) {
  if (!term.is_ite() || most <= 0) return 1;
  const int first = ChoiceCount(term.arg(1), most - 1);
  return first + ChoiceCount(term.arg(2), most - first);
}

// Works on each choice by itself. Then a comparison with the parent's field is made of the same
// terms as those with each neighbour's, which spares the solver most of its work.
z3::expr Distribute(const z3::expr& a, const z3::expr& b,
                    llvm::function_ref<z3::expr(const z3::expr&, const z3::expr&)> operation) {
  if (!a.is_ite() && !b.is_ite()) return operation(a, b);
  const z3::expr condition = (a.is_ite() ? a : b).arg(0);
  const auto side = [&](unsigned arg) {
    const auto of = [&](const z3::expr& x) {
      return x.is_ite() && z3::eq(x.arg(0), condition) ? x.arg(arg) : x;
    };
    return Distribute(of(a), of(b), operation);
  };
  return IfThenElse(condition, side(1), side(2));
}

z3::expr ApplyToTerms(const z3::expr& a, const z3::expr& b,
                      llvm::function_ref<z3::expr(const z3::expr&, const z3::expr&)> operation) {
  const bool are_few = ChoiceCount(a) <= kMostChoices && ChoiceCount(b) <= kMostChoices;
  return are_few ? Distribute(a, b, operation) : operation(a, b);
}

}  // namespace

Value::Value(const APInt& constant) : shared_(std::make_shared<Shared>()) {
  shared_->cases.push_back({constant, Truth(true)});
}

Value::Value(const z3::expr& term) : shared_(std::make_shared<Shared>()) {
  if (term.is_bv() && term.get_sort().bv_size() > 1) {
    shared_->term = term;
    return;
  }
  const z3::expr is_set = term.is_bool() ? term : term == 1;
  *this = Value(std::vector<Case>{{APInt(1, 1), is_set}, {APInt(1, 0), Not(is_set)}});
}

Value::Value(const std::vector<Case>& cases) : shared_(std::make_shared<Shared>()) {
  std::vector<Case>& distinct = shared_->cases;
  for (const Case& one : cases) {
    if (one.when.is_false()) continue;
    const auto same = std::ranges::find(distinct, one.constant, &Case::constant);
    if (same == distinct.end()) {
      distinct.push_back(one);
    } else {
      same->when = Or(same->when, one.when);
    }
  }
  if (distinct.size() == 1) distinct[0].when = Truth(true);
  if (distinct.size() == 2) {
    // The two sides of a branch must be seen to be opposite. The case that came less often has the
    // shorter condition.
    const auto first = std::ranges::count(cases, distinct[0].constant, &Case::constant);
    const std::size_t kept = 2 * first <= std::ssize(cases) ? 0 : 1;
    distinct[1 - kept].when = Not(distinct[kept].when);
  }
}

unsigned Value::width() const {
  return cases().empty() ? Term().get_sort().bv_size() : cases()[0].constant.getBitWidth();
}

z3::expr Value::Term() const {
  std::optional<z3::expr>& term = shared_->term;
  if (term) return *term;
  for (const auto& [constant, when] : cases()) {
    term = term ? z3::ite(when, Numeral(constant), *term) : Numeral(constant);
  }
  return term.value();
}

z3::expr Value::Equals(const APInt& constant) const {
  if (cases().empty()) return Term() == Numeral(constant);
  const auto same = std::ranges::find(cases(), constant, &Case::constant);
  return same == cases().end() ? Truth(false) : same->when;
}

Value Apply(const Value& a, llvm::function_ref<APInt(const APInt&)> on_constant,
            llvm::function_ref<z3::expr(const z3::expr&)> on_term) {
  if (a.cases().empty()) {
    return Value(ApplyToTerms(a.Term(), a.Term(), [&](const z3::expr& x, const z3::expr& /*same*/) {
      return on_term(x);
    }));
  }
  std::vector<Case> results;
  results.reserve(a.cases().size());
  for (const auto& [constant, when] : a.cases()) results.push_back({on_constant(constant), when});
  return Value(results);
}

Value Apply(const Value& a, const Value& b,
            llvm::function_ref<APInt(const APInt&, const APInt&)> on_constants,
            llvm::function_ref<z3::expr(const z3::expr&, const z3::expr&)> on_terms) {
  const std::size_t pairs = a.cases().size() * b.cases().size();
  if (pairs == 0 || pairs > kMostPairs) return Value(ApplyToTerms(a.Term(), b.Term(), on_terms));
  std::vector<Case> results;
  for (const Case& x : a.cases()) {
    for (const Case& y : b.cases()) {
      results.push_back({on_constants(x.constant, y.constant), And(x.when, y.when)});
    }
  }
  return Value(results);
}

Value Select(const z3::expr& condition, const Value& a, const Value& b) {
  if (condition.is_true() || a.IsCopyOf(b)) return a;
  if (condition.is_false()) return b;
  if (a.cases().empty() || b.cases().empty()) {
    return z3::eq(a.Term(), b.Term()) ? a : Value(z3::ite(condition, a.Term(), b.Term()));
  }
  std::vector<Case> results;
  for (const auto& [constant, when] : a.cases()) {
    results.push_back({constant, IfThenElse(condition, when, b.Equals(constant))});
  }
  for (const auto& [constant, when] : b.cases()) {
    if (a.Equals(constant).is_false()) results.push_back({constant, And(Not(condition), when)});
  }
  return Value(results);
}

Value Slice(const Value& a, unsigned lowest, unsigned width) {
  if (width == a.width()) return a;
  return Apply(
      a, [=](const APInt& x) { return x.extractBits(width, lowest); },
      [=](const z3::expr& x) {
        // So that a field is the same term, by whichever copies it came.
        const bool is_slice = x.decl().decl_kind() == Z3_OP_EXTRACT;
        const unsigned first = is_slice ? x.lo() + lowest : lowest;
        return (is_slice ? x.arg(0) : x).extract(first + width - 1, first);
      });
}

Value Concatenate(const Value& high, const Value& low) {
  return Apply(
      high, low, [](const APInt& x, const APInt& y) { return x.concat(y); },
      [](const z3::expr& x, const z3::expr& y) { return z3::concat(x, y); });
}

Value Resize(const Value& a, unsigned width, bool is_signed) {
  if (width <= a.width()) return Slice(a, 0, width);
  const unsigned more = width - a.width();
  return Apply(
      a, [=](const APInt& x) { return is_signed ? x.sext(width) : x.zext(width); },
      [=](const z3::expr& x) { return is_signed ? z3::sext(x, more) : z3::zext(x, more); });
}

}  // namespace stillwood::prove
