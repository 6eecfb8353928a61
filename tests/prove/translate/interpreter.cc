#include "tests/prove/translate/interpreter.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/Demangle/Demangle.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Operator.h>

#include <optional>
#include <stdexcept>
#include <utility>

#include "tests/prove/translate/arithmetic.h"
#include "tests/prove/translate/logic.h"
#include "tests/prove/translate/state.h"

namespace stillwood::prove {
namespace {

using llvm::BasicBlock;
using llvm::cast;
using llvm::dyn_cast;
using llvm::Instruction;

// A struct has a value for each member, and anything else has one.
using Values = std::vector<Value>;

// One way into a block, with the values of its phis; or out of a function, with its result.
struct Arrival {
  State state;
  Values values;
};

// Joins first the two that parted last, which undoes the branches in order.
Arrival JoinAll(std::vector<Arrival> arrivals) {
  while (arrivals.size() > 1) {
    std::size_t first = 0;
    std::size_t second = 1;
    std::size_t longest = 0;
    for (std::size_t j = 1; j < arrivals.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const std::size_t shared = arrivals[i].state.path.SharedBranches(arrivals[j].state.path);
        if (shared > longest) std::tie(first, second, longest) = std::tuple(i, j, shared);
      }
    }
    Arrival& kept = arrivals[first];
    const Arrival& other = arrivals[second];
    const z3::expr is_kept = kept.state.path.Join(other.state.path);
    kept.state.memory.TakeIf(Not(is_kept), other.state.memory);
    for (std::size_t i = 0; i < kept.values.size(); ++i) {
      kept.values[i] = Select(is_kept, kept.values[i], other.values[i]);
    }
    arrivals.erase(arrivals.begin() + static_cast<std::ptrdiff_t>(second));
  }
  return std::move(arrivals[0]);
}

std::size_t MemberCount(const llvm::Type& type) {
  return type.isStructTy() ? type.getStructNumElements() : 1;
}

std::string NameOf(const llvm::Function& function) { return llvm::demangle(function.getName()); }

// Why a block cannot be left, if it cannot.
std::optional<std::string> DeadEnd(const BasicBlock& block) {
  if (!llvm::isa<llvm::UnreachableInst>(block.getTerminator())) return std::nullopt;
  const auto* call = llvm::dyn_cast_or_null<llvm::CallInst>(block.getTerminator()->getPrevNode());
  if (call == nullptr || call->getCalledFunction() == nullptr) return "undefined behaviour";
  return "a call of " + NameOf(*call->getCalledFunction());
}

// One call of a function. Its loops are in LCSSA form, so a value is used only in the iteration
// that made it, and one table of values serves all paths.
class Frame {
 public:
  Frame(const Program& program, unsigned most_iterations)
      : program_(program), most_iterations_(most_iterations) {}

  Values Run(const llvm::Function& function, const Values& arguments, State& state) {
    const std::size_t depth = state.memory.depth();
    State inner = state;
    for (const llvm::Argument& argument : function.args()) {
      Value value = arguments[argument.getArgNo()];
      if (argument.hasByValAttr()) {
        const std::size_t size = SizeOf(argument.getParamByValType());
        value = Value(64, inner.memory.Push(inner.Load(value, size)));
      }
      values_[&argument] = {value};
    }
    arrivals_[&function.getEntryBlock()].push_back({std::move(inner), {}});
    RunRegion(program_.BodyOf(function));
    if (returns_.empty()) throw Stopped("a call that never returns");
    // The caller's path stays as it is, since every path that has not stopped returns.
    Arrival end = JoinAll(std::move(returns_));
    state.memory = std::move(end.state.memory);
    state.memory.PopTo(depth);
    return end.values;
  }

 private:
  std::size_t SizeOf(llvm::Type* type) const { return program_.layout().getTypeAllocSize(type); }

  Values AllOf(const llvm::Value* operand) const {
    const auto* constant = dyn_cast<llvm::Constant>(operand);
    if (constant == nullptr) return values_.at(operand);
    Values members;
    for (unsigned i = 0; i < MemberCount(*operand->getType()); ++i) {
      const std::optional<Value> member = program_.Evaluate(
          operand->getType()->isStructTy() ? *constant->getAggregateElement(i) : *constant);
      if (!member) throw Stopped("a constant that is no integer or address");
      members.push_back(*member);
    }
    return members;
  }

  Value Get(const llvm::Value* operand) const {
    if (!operand->getType()->isIntOrPtrTy()) throw Stopped("an operand that is no integer");
    return AllOf(operand)[0];
  }

  Values GetEach(llvm::User::const_op_range operands) const {
    Values each;
    for (const llvm::Value* operand : operands) each.push_back(Get(operand));
    return each;
  }

  std::vector<Arrival> TakeArrivals(const BasicBlock* block) {
    const auto found = arrivals_.find(block);
    return found == arrivals_.end() ? std::vector<Arrival>() : std::exchange(found->second, {});
  }

  void RunRegion(const Region& region) {
    for (const auto& [block, loop] : region.steps) {
      if (loop) {
        for (unsigned i = 0; i < most_iterations_ && !arrivals_[block].empty(); ++i)
          RunRegion(*loop);
        for (const Arrival& late : TakeArrivals(block)) late.state.Stop("a long loop");
      } else if (std::vector<Arrival> arrivals = TakeArrivals(block); !arrivals.empty()) {
        RunBlock(*block, JoinAll(std::move(arrivals)));
      }
    }
  }

  void RunBlock(const BasicBlock& block, Arrival arrival) {
    auto next = arrival.values.begin();
    for (const llvm::PHINode& phi : block.phis()) {
      const auto count = static_cast<std::ptrdiff_t>(MemberCount(*phi.getType()));
      values_[&phi].assign(next, next + count);
      next += count;
    }
    try {
      for (auto at = block.getFirstNonPHIIt(); !at->isTerminator(); ++at) {
        Values result = Execute(*at, arrival.state);
        values_[&*at] = std::move(result);
      }
      Leave(*block.getTerminator(), arrival.state);
    } catch (const Stopped& stopped) {
      arrival.state.Stop(stopped.what());
    }
  }

  // The blocks that can come next, each with its condition.
  llvm::MapVector<const BasicBlock*, z3::expr> Successors(const Instruction& last) const {
    llvm::MapVector<const BasicBlock*, z3::expr> successors;
    const auto add = [&](const BasicBlock* block, const z3::expr& when) {
      z3::expr& any = successors.insert({block, Truth(false)}).first->second;
      any = Or(any, when);
    };
    if (const auto* branch = dyn_cast<llvm::BranchInst>(&last)) {
      const bool forks = branch->isConditional();
      const z3::expr taken = forks ? Get(branch->getCondition()).IsSet() : Truth(true);
      add(branch->getSuccessor(0), taken);
      if (forks) add(branch->getSuccessor(1), Not(taken));
    } else if (const auto* choice = dyn_cast<llvm::SwitchInst>(&last)) {
      const Value key = Get(choice->getCondition());
      z3::expr otherwise = Truth(true);
      for (const auto& one : choice->cases()) {
        const z3::expr matches = key.Equals(one.getCaseValue()->getValue());
        add(one.getCaseSuccessor(), matches);
        otherwise = And(otherwise, Not(matches));
      }
      add(choice->getDefaultDest(), otherwise);
    } else {
      throw Stopped(last.getOpcodeName());
    }
    return successors;
  }

  void Leave(const Instruction& last, State& state) {
    if (llvm::isa<llvm::ReturnInst>(last)) {
      Values result = last.getNumOperands() == 0 ? Values() : AllOf(last.getOperand(0));
      returns_.push_back({std::move(state), std::move(result)});
      return;
    }
    std::vector<std::pair<const BasicBlock*, z3::expr>> open;
    for (const auto& [block, condition] : Successors(last)) {
      const z3::expr when = state.path.Decide(condition);
      if (when.is_false()) continue;
      if (const std::optional<std::string> reason = DeadEnd(*block)) {
        state.Stop(*reason, when);
      } else {
        open.emplace_back(block, when);
      }
    }
    for (const auto& [block, when] : open) {
      Arrival arrival = {state, {}};
      // What follows a stop does not matter, so the only way on needs no condition.
      if (open.size() > 1) arrival.state.path.Take(when);
      for (const llvm::PHINode& phi : block->phis()) {
        llvm::append_range(arrival.values, AllOf(phi.getIncomingValueForBlock(last.getParent())));
      }
      arrivals_[block].push_back(std::move(arrival));
    }
  }

  Values Execute(const Instruction& instruction, State& state) {
    const auto operand = [&](unsigned i) { return instruction.getOperand(i); };
    switch (instruction.getOpcode()) {
      case Instruction::Alloca: {
        const auto& alloca = cast<llvm::AllocaInst>(instruction);
        if (!alloca.isStaticAlloca()) throw Stopped("an array of varying length");
        return {Value(64, state.memory.Push(Bytes(*alloca.getAllocationSize(program_.layout()))))};
      }
      case Instruction::Load:
        return {Load(cast<llvm::LoadInst>(instruction), state)};
      case Instruction::Store: {
        const Value value = Get(operand(0));
        Bytes bytes((value.width() + 7) / 8);
        bytes.Write(0, Resize(value, static_cast<unsigned>(8 * bytes.size())));
        state.Store(Get(operand(1)), bytes);
        return {};
      }
      case Instruction::GetElementPtr:
        return {Address(cast<llvm::GEPOperator>(instruction))};
      case Instruction::Select: {
        const z3::expr condition = state.path.Decide(Get(operand(0)).IsSet());
        Values members = AllOf(operand(1));
        const Values others = AllOf(operand(2));
        for (std::size_t i = 0; i < members.size(); ++i) {
          members[i] = Select(condition, members[i], others[i]);
        }
        return members;
      }
      // No struct has a struct in it, since AllOf and Load make none.
      case Instruction::ExtractValue:
        return {AllOf(operand(0))[cast<llvm::ExtractValueInst>(instruction).getIndices()[0]]};
      case Instruction::InsertValue: {
        Values members = AllOf(operand(0));
        members[cast<llvm::InsertValueInst>(instruction).getIndices()[0]] = Get(operand(1));
        return members;
      }
      case Instruction::Call:
        return Call(cast<llvm::CallInst>(instruction), state);
      default:
        return {Calculate(instruction, GetEach(instruction.operands()), state)};
    }
  }

  Value Load(const llvm::LoadInst& load, const State& state) const {
    if (!load.getType()->isIntOrPtrTy()) throw Stopped("a load of what is no integer");
    const auto width = static_cast<unsigned>(program_.layout().getTypeSizeInBits(load.getType()));
    const std::size_t size = (width + 7) / 8;
    return Resize(state.Load(Get(load.getPointerOperand()), size).Read(0, size), width);
  }

  Value Address(const llvm::GEPOperator& element) const {
    llvm::MapVector<llvm::Value*, llvm::APInt> strides;
    llvm::APInt offset(64, 0);
    if (!element.collectOffset(program_.layout(), 64, strides, offset)) throw Stopped("a vector");
    Value address = Add(Get(element.getPointerOperand()), Value(offset));
    for (const auto& [index, stride] : strides) {
      address = Add(address, Multiply(Resize(Get(index), 64, true), Value(stride)));
    }
    return address;
  }

  static Value Calculate(const Instruction& instruction, const Values& operands,
                         const State& state) {
    const std::optional<Value> result = Compute(instruction, operands);
    if (!result) {
      const auto* call = dyn_cast<llvm::CallInst>(&instruction);
      throw Stopped(call != nullptr ? "a call of " + NameOf(*call->getCalledFunction())
                                    : instruction.getOpcodeName());
    }
    if (instruction.isIntDivRem()) {
      state.Stop("a division by zero", operands[1].Equals(llvm::APInt(result->width(), 0)));
    }
    return *result;
  }

  Values Call(const llvm::CallInst& call, State& state) {
    const llvm::Function* const callee = call.getCalledFunction();
    if (callee == nullptr) throw Stopped("an indirect call");
    const auto* intrinsic = dyn_cast<llvm::IntrinsicInst>(&call);
    if (call.isLifetimeStartOrEnd()) {
      // What is dead should cost nothing when paths join.
      const auto* alloca = dyn_cast<llvm::AllocaInst>(call.getArgOperand(1));
      if (alloca != nullptr) state.Store(Get(alloca), Bytes(SizeOf(alloca->getAllocatedType())));
      return {};
    }
    if (intrinsic != nullptr && intrinsic->isAssumeLikeIntrinsic()) return {};
    const Values arguments = GetEach(call.args());
    if (llvm::isa<llvm::MemTransferInst>(call)) {
      state.Copy(arguments[0], arguments[1], arguments[2]);
      return {};
    }
    if (llvm::isa<llvm::MemSetInst>(call)) {
      state.Fill(arguments[0], arguments[1], arguments[2]);
      return {};
    }
    if (callee->isDeclaration()) return {Calculate(call, arguments, state)};
    return Frame(program_, most_iterations_).Run(*callee, arguments, state);
  }

  const Program& program_;
  unsigned most_iterations_;
  llvm::DenseMap<const llvm::Value*, Values> values_;
  llvm::DenseMap<const BasicBlock*, std::vector<Arrival>> arrivals_;
  std::vector<Arrival> returns_;
};

}  // namespace

Translation Translate(const Program& program, const std::string& name, Bytes input,
                      std::size_t output_size, unsigned most_iterations) {
  const llvm::Function* const function = program.module().getFunction(name);
  if (function == nullptr) throw std::runtime_error("the bitcode has no function " + name);
  std::vector<Bytes> constants = program.globals();
  constants.push_back(std::move(input));
  Translation translation = {Bytes(output_size), {}};
  State state = {{}, Memory(constants), &translation.stops};
  const Value output(64, state.memory.Push(Bytes(output_size)));
  try {
    Frame(program, most_iterations)
        .Run(*function, {Value(64, Memory::AddressOf(constants.size() - 1)), output}, state);
    translation.output = state.Load(output, output_size);
  } catch (const Stopped& stopped) {
    state.Stop(stopped.what());
  }
  return translation;
}

}  // namespace stillwood::prove
