// What a rule throws when it does something that has no meaning in the model.
#pragma once

#include <stdexcept>

namespace stillwood::internal {

// The checker makes a counterexample of it.
class BrokenRule : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

// `what` completes "a rule ...".
[[noreturn, gnu::cold]] void BreakRule(const char* what);

}  // namespace stillwood::internal
