// A formula in CaDiCaL, with counting constraints. A literal is a variable or its negative.
#pragma once

#include <cadical.hpp>
#include <cstddef>
#include <exception>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace stillwood::internal {

class Formula : private CaDiCaL::Terminator {
 public:
  // Keeps a reference to the function.
  explicit Formula(const std::function<bool()>& should_stop);
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  ~Formula() override;

  // Later clauses may use it.
  int NewVariable();

  void AddClause(std::span<const int> literals);
  void AtMost(std::size_t count, std::span<const int> literals);
  void AtLeastTwo(std::span<const int> literals);

  // Once true, it stays so.
  bool IsStopped() { return stopped_ = stopped_ || should_stop_(); }
  // Whether it can be satisfied. Empty if it was stopped, or met more conflicts than any limit.
  std::optional<bool> Solve(std::optional<int> conflicts = {});
  // Until the formula changes.
  bool IsTrue(int literal) { return solver_.val(literal) > 0; }

 private:
  bool terminate() override { return IsStopped(); }
  void Add(std::initializer_list<int> literals) { AddClause({literals.begin(), literals.size()}); }
  // The first `count` digits of the sum in unary: each is true if that many literals are.
  std::vector<int> Sum(std::size_t count, std::span<const int> literals);

  const std::function<bool()>& should_stop_;
  int exceptions_ = std::uncaught_exceptions();
  CaDiCaL::Solver& solver_ = *new CaDiCaL::Solver;
  int variables_ = 0;
  bool stopped_ = false;
};

}  // namespace stillwood::internal
