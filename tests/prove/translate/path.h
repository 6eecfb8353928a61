// The branches that lead to a point of the program.
#pragma once

#include <z3++.h>

#include <cstddef>
#include <vector>

#include "tests/prove/translate/logic.h"

namespace stillwood::prove {

// A list, and not one formula, so that two paths that meet are told apart only by where they
// parted.
class Path {
 public:
  // True or false if the path plainly decides the condition, and else the condition itself.
  z3::expr Decide(const z3::expr& condition) const {
    const z3::expr opposite = Not(condition);
    for (const z3::expr& taken : branches_) {
      if (z3::eq(taken, condition)) return Truth(true);
      if (z3::eq(taken, opposite)) return Truth(false);
    }
    return condition;
  }

  void Take(const z3::expr& condition) {
    if (!condition.is_true()) branches_.push_back(condition);
  }

  z3::expr Condition(std::size_t first_branch = 0) const {
    z3::expr all = Truth(true);
    for (std::size_t i = first_branch; i < branches_.size(); ++i) all = And(all, branches_[i]);
    return all;
  }

  std::size_t SharedBranches(const Path& other) const {
    std::size_t count = 0;
    while (count < branches_.size() && count < other.branches_.size() &&
           z3::eq(branches_[count], other.branches_[count])) {
      ++count;
    }
    return count;
  }

  // Becomes the union of two disjoint paths. Returns a condition that, within the union, holds just
  // on this one.
  z3::expr Join(const Path& other) {
    const std::size_t shared = SharedBranches(other);
    const z3::expr own = Condition(shared);
    const bool parted_at_one_branch = shared < branches_.size() &&
                                      shared < other.branches_.size() &&
                                      AreOpposite(branches_[shared], other.branches_[shared]);
    z3::expr is_own = parted_at_one_branch ? branches_[shared] : own;
    while (branches_.size() > shared) branches_.pop_back();
    Take(Or(own, other.Condition(shared)));
    return is_own;
  }

 private:
  std::vector<z3::expr> branches_;
};

}  // namespace stillwood::prove
