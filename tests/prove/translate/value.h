// An integer or an address whose bits depend on unknowns.
#pragma once

#include <llvm/ADT/APInt.h>
#include <llvm/ADT/STLFunctionalExtras.h>
#include <z3++.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace stillwood::prove {

struct Case {
  llvm::APInt constant;
  z3::expr when;
};

// A value is kept as a list of cases for as long as it is one of a few constants. So the
// interpreter knows where a pointer can lead, and when a loop ends.
class Value {
 public:
  explicit Value(const llvm::APInt& constant);
  Value(unsigned width, std::uint64_t constant) : Value(llvm::APInt(width, constant)) {}
  // A bit-vector, or a Boolean for a value of one bit.
  explicit Value(const z3::expr& term);
  // Exactly one of the cases must hold. Several may have the same constant.
  explicit Value(const std::vector<Case>& cases);

  unsigned width() const;
  // Empty if the value is only known as a term.
  const std::vector<Case>& cases() const { return shared_->cases; }
  bool is_constant() const { return cases().size() == 1; }
  bool IsCopyOf(const Value& other) const { return shared_ == other.shared_; }

  z3::expr Term() const;
  z3::expr Equals(const llvm::APInt& constant) const;
  // For a value of one bit.
  z3::expr IsSet() const { return Equals(llvm::APInt(1, 1)); }

 private:
  struct Shared {
    std::vector<Case> cases;
    std::optional<z3::expr> term;
  };

  std::shared_ptr<Shared> shared_;
};

// One operation, as it works on constants and on terms.
Value Apply(const Value& a, llvm::function_ref<llvm::APInt(const llvm::APInt&)> on_constant,
            llvm::function_ref<z3::expr(const z3::expr&)> on_term);
Value Apply(const Value& a, const Value& b,
            llvm::function_ref<llvm::APInt(const llvm::APInt&, const llvm::APInt&)> on_constants,
            llvm::function_ref<z3::expr(const z3::expr&, const z3::expr&)> on_terms);

Value Select(const z3::expr& condition, const Value& a, const Value& b);
Value Slice(const Value& a, unsigned lowest, unsigned width);
Value Concatenate(const Value& high, const Value& low);
Value Resize(const Value& a, unsigned width, bool is_signed = false);

}  // namespace stillwood::prove
