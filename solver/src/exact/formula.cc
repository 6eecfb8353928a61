#include "solver/src/exact/formula.h"

#include <algorithm>
#include <bit>

namespace stillwood::internal {
namespace {

// Up to this many literals, a constraint lists its cases and needs no new variables.
constexpr std::size_t kFewLiterals = 8;

}  // namespace

Formula::Formula(const std::function<bool()>& should_stop) : should_stop_(should_stop) {
  solver_.set("quiet", 1);
  // With this on, as in version 3.0.0, CaDiCaL aborts at a variable that was not declared to it.
  solver_.set("factor", 0);
  solver_.connect_terminator(this);
}

// CaDiCaL 1.5.3 crashes if it is destroyed after memory ran out in it, so then it is left.
Formula::~Formula() {
  if (std::uncaught_exceptions() == exceptions_) delete &solver_;
}

int Formula::NewVariable() {
  solver_.freeze(++variables_);
  return variables_;
}

void Formula::AddClause(std::span<const int> literals) {
  for (const int literal : literals) solver_.add(literal);
  solver_.add(0);
}

void Formula::AtMost(std::size_t count, std::span<const int> literals) {
  if (literals.size() <= count) return;
  if (literals.size() > kFewLiterals) return Add({-Sum(count + 1, literals).back()});
  for (unsigned subset = 0; subset < 1U << literals.size(); ++subset) {
    if (static_cast<std::size_t>(std::popcount(subset)) != count + 1) continue;
    for (std::size_t i = 0; i < literals.size(); ++i) {
      if ((subset >> i & 1) != 0) solver_.add(-literals[i]);
    }
    solver_.add(0);
  }
}

void Formula::AtLeastTwo(std::span<const int> literals) {
  if (literals.size() <= 4 * kFewLiterals) {
    for (const int spared : literals) {
      for (const int literal : literals) {
        if (literal != spared) solver_.add(literal);
      }
      solver_.add(0);
    }
    return;
  }
  // `one` and `two` imply as many true literals so far.
  int one = literals.front();
  int two = ++variables_;
  Add({-two});
  for (const int literal : literals.subspan(1)) {
    const int next_one = ++variables_;
    const int next_two = ++variables_;
    Add({-next_one, one, literal});
    Add({-next_two, two, literal});
    Add({-next_two, two, one});
    one = next_one, two = next_two;
  }
  Add({two});
}

// Bailleux and Boufkhad's totalizer.
// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic.
std::vector<int> Formula::Sum(std::size_t count, std::span<const int> literals) {
  if (literals.size() == 1) return {literals.front()};
  const std::vector<int> left = Sum(count, literals.first(literals.size() / 2));
  const std::vector<int> right = Sum(count, literals.subspan(literals.size() / 2));
  std::vector<int> digits(std::min(count, literals.size()));
  for (int& digit : digits) digit = ++variables_;
  for (std::size_t i = 0; i <= left.size(); ++i) {
    for (std::size_t j = i == 0 ? 1 : 0; j <= right.size() && i + j <= digits.size(); ++j) {
      if (i != 0) solver_.add(-left[i - 1]);
      if (j != 0) solver_.add(-right[j - 1]);
      Add({digits[i + j - 1]});
    }
  }
  return digits;
}

std::optional<bool> Formula::Solve(std::optional<int> conflicts) {
  constexpr int kSatisfiable = 10;
  if (conflicts) solver_.limit("conflicts", *conflicts);
  const int answer = IsStopped() ? 0 : solver_.solve();
  return answer == 0 ? std::nullopt : std::optional(answer == kSatisfiable);
}

}  // namespace stillwood::internal
