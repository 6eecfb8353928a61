// What LLVM's instructions and intrinsics on integers compute. Overflow wraps, whatever their
// flags.
#pragma once

#include <llvm/IR/Instruction.h>

#include <optional>
#include <vector>

#include "tests/prove/translate/value.h"

namespace stillwood::prove {

Value Add(const Value& a, const Value& b);
Value Multiply(const Value& a, const Value& b);

// Nothing for an instruction that is not known here. The operands of a call are its arguments.
std::optional<Value> Compute(const llvm::Instruction& instruction,
                             const std::vector<Value>& operands);

}  // namespace stillwood::prove
