#include "tests/prove/translate/arithmetic.h"

#include <llvm/IR/Instructions.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>

#include <algorithm>
#include <cstdint>
#include <functional>

#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

using llvm::APInt;
using llvm::CmpInst;
using llvm::Instruction;

constexpr std::uint64_t kLargestIndex = 16;

using BinaryTerm = Z3_ast (*)(Z3_context, Z3_ast, Z3_ast);

Value Binary(const Value& a, const Value& b,
             llvm::function_ref<APInt(const APInt&, const APInt&)> on_constants, BinaryTerm make) {
  return Apply(a, b, on_constants, [=](const z3::expr& x, const z3::expr& y) {
    return z3::to_expr(Context(), make(Context(), x, y));
  });
}

Value Subtract(const Value& a, const Value& b) { return Binary(a, b, std::minus(), Z3_mk_bvsub); }

Value ShiftLeft(const Value& a, const Value& b) {
  return Binary(a, b, [](const APInt& x, const APInt& y) { return x.shl(y); }, Z3_mk_bvshl);
}

Value ShiftRight(const Value& a, const Value& b) {
  return Binary(a, b, [](const APInt& x, const APInt& y) { return x.lshr(y); }, Z3_mk_bvlshr);
}

// By zero, these two give what SMT-LIB says. The interpreter stops there.
Value Divide(const Value& a, const Value& b) {
  const auto divide = [](const APInt& x, const APInt& y) { return y.isZero() ? ~y : x.udiv(y); };
  return Binary(a, b, divide, Z3_mk_bvudiv);
}

Value Remainder(const Value& a, const Value& b) {
  const auto remainder = [](const APInt& x, const APInt& y) { return y.isZero() ? x : x.urem(y); };
  return Binary(a, b, remainder, Z3_mk_bvurem);
}

z3::expr Compare(CmpInst::Predicate predicate, const Value& a, const Value& b) {
  if (predicate == CmpInst::ICMP_NE || llvm::ICmpInst::isGE(predicate) ||
      llvm::ICmpInst::isLE(predicate)) {
    return Not(Compare(CmpInst::getInversePredicate(predicate), a, b));
  }
  if (llvm::ICmpInst::isGT(predicate))
    return Compare(CmpInst::getSwappedPredicate(predicate), b, a);
  const auto compare = [=](const APInt& x, const APInt& y) {
    return APInt(1, llvm::ICmpInst::compare(x, y, predicate) ? 1 : 0);
  };
  const BinaryTerm less = CmpInst::isSigned(predicate) ? Z3_mk_bvslt : Z3_mk_bvult;
  return Binary(a, b, compare, predicate == CmpInst::ICMP_EQ ? Z3_mk_eq : less).IsSet();
}

// The lesser of any number and a small one is small, and keeps its cases. It is often an index.
Value Minimum(const Value& a, const Value& b) {
  if (!a.cases().empty() && b.cases().empty()) return Minimum(b, a);
  const auto is_small = [](const Case& one) { return one.constant.ule(kLargestIndex); };
  if (!a.cases().empty() || b.cases().empty() || !std::ranges::all_of(b.cases(), is_small)) {
    return Select(Compare(CmpInst::ICMP_ULT, a, b), a, b);
  }
  Value least = b;
  for (std::uint64_t number = 0; number < kLargestIndex; ++number) {
    const APInt constant(a.width(), number);
    const z3::expr is_less = Compare(CmpInst::ICMP_ULT, Value(constant), b);
    least = Select(And(a.Equals(constant), is_less), Value(constant), least);
  }
  return least;
}

Value CountZeros(const Value& a, bool leading) {
  const unsigned width = a.width();
  z3::expr count = Value(width, width).Term();
  for (unsigned zeros = width; zeros-- > 0;) {
    const z3::expr ends_here = Slice(a, leading ? width - 1 - zeros : zeros, 1).IsSet();
    count = z3::ite(ends_here, Value(width, zeros).Term(), count);
  }
  return Apply(
      a, [=](const APInt& x) { return APInt(width, leading ? x.countl_zero() : x.countr_zero()); },
      [&](const z3::expr& /*x*/) { return count; });
}

Value CountOnes(const Value& a) {
  if (a.width() == 1) return a;
  const unsigned half = a.width() / 2;
  return Add(Resize(CountOnes(Slice(a, 0, half)), a.width()),
             Resize(CountOnes(Slice(a, half, a.width() - half)), a.width()));
}

Value FunnelShift(const std::vector<Value>& x, bool left) {
  const unsigned width = x[0].width();
  const Value both = Concatenate(x[0], x[1]);
  const Value by = Resize(Remainder(x[2], Value(width, width)), 2 * width);
  return left ? Slice(ShiftLeft(both, by), width, width) : Slice(ShiftRight(both, by), 0, width);
}

std::optional<Value> ComputeIntrinsic(llvm::Intrinsic::ID id, const std::vector<Value>& x) {
  const unsigned width = x[0].width();
  const Value zero(width, 0);
  switch (id) {
    case llvm::Intrinsic::umin:
      return Minimum(x[0], x[1]);
    case llvm::Intrinsic::umax:
    case llvm::Intrinsic::smin:
    case llvm::Intrinsic::smax:
      return Select(Compare(llvm::MinMaxIntrinsic::getPredicate(id), x[0], x[1]), x[0], x[1]);
    case llvm::Intrinsic::usub_sat:
      return Select(Compare(CmpInst::ICMP_ULT, x[0], x[1]), zero, Subtract(x[0], x[1]));
    case llvm::Intrinsic::uadd_sat: {
      const Value sum = Add(x[0], x[1]);
      return Select(Compare(CmpInst::ICMP_ULT, sum, x[0]), Value(APInt::getAllOnes(width)), sum);
    }
    case llvm::Intrinsic::ctlz:
    case llvm::Intrinsic::cttz:
      return CountZeros(x[0], id == llvm::Intrinsic::ctlz);
    case llvm::Intrinsic::ctpop:
      return CountOnes(x[0]);
    case llvm::Intrinsic::fshl:
    case llvm::Intrinsic::fshr:
      return FunnelShift(x, id == llvm::Intrinsic::fshl);
    default:
      return std::nullopt;
  }
}

}  // namespace

Value Add(const Value& a, const Value& b) { return Binary(a, b, std::plus(), Z3_mk_bvadd); }

Value Multiply(const Value& a, const Value& b) {
  return Binary(a, b, std::multiplies(), Z3_mk_bvmul);
}

std::optional<Value> Compute(const Instruction& instruction, const std::vector<Value>& operands) {
  if (!instruction.getType()->isIntOrPtrTy()) return std::nullopt;
  const std::vector<Value>& x = operands;
  const auto width = static_cast<unsigned>(
      instruction.getModule()->getDataLayout().getTypeSizeInBits(instruction.getType()));
  switch (instruction.getOpcode()) {
    case Instruction::Add:
      return Add(x[0], x[1]);
    case Instruction::Sub:
      return Subtract(x[0], x[1]);
    case Instruction::Mul:
      return Multiply(x[0], x[1]);
    case Instruction::UDiv:
      return Divide(x[0], x[1]);
    case Instruction::URem:
      return Remainder(x[0], x[1]);
    case Instruction::And:
      return Binary(x[0], x[1], std::bit_and(), Z3_mk_bvand);
    case Instruction::Or:
      return Binary(x[0], x[1], std::bit_or(), Z3_mk_bvor);
    case Instruction::Xor:
      return Binary(x[0], x[1], std::bit_xor(), Z3_mk_bvxor);
    case Instruction::Shl:
      return ShiftLeft(x[0], x[1]);
    case Instruction::LShr:
      return ShiftRight(x[0], x[1]);
    case Instruction::AShr:
      return Binary(
          x[0], x[1], [](const APInt& a, const APInt& b) { return a.ashr(b); }, Z3_mk_bvashr);
    case Instruction::ICmp:
      return Value(Compare(llvm::cast<CmpInst>(instruction).getPredicate(), x[0], x[1]));
    case Instruction::Trunc:
    case Instruction::ZExt:
    case Instruction::SExt:
    case Instruction::PtrToInt:
    case Instruction::IntToPtr:
    case Instruction::Freeze:
      return Resize(x[0], width, instruction.getOpcode() == Instruction::SExt);
    case Instruction::Call:
      if (x.empty()) return std::nullopt;
      return ComputeIntrinsic(llvm::cast<llvm::CallInst>(instruction).getIntrinsicID(), x);
    default:
      return std::nullopt;
  }
}

}  // namespace stillwood::prove
