#include "tests/prove/translate/program.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/Analysis/CFG.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IRReader/IRReader.h>
#include <llvm/Support/SourceMgr.h>

#include <stdexcept>
#include <utility>

namespace stillwood::prove {
namespace {

using BlockOrder = llvm::ReversePostOrderTraversal<const llvm::Function*>;

Region RegionOf(const llvm::Loop* loop, const BlockOrder& order, const llvm::LoopInfo& loops) {
  Region region;
  for (const llvm::BasicBlock* block : order) {
    const llvm::Loop* const inner = loops.getLoopFor(block);
    if (inner == loop) {
      region.steps.push_back({block, nullptr});
    } else if (loops.isLoopHeader(block) && inner->getParentLoop() == loop) {
      region.steps.push_back({block, std::make_unique<Region>(RegionOf(inner, order, loops))});
    }
  }
  return region;
}

Region RegionOf(llvm::Function& function) {
  const llvm::DominatorTree dominators(function);
  const llvm::LoopInfo loops(dominators);
  BlockOrder order(&function);
  const auto is_closed = [&](const llvm::Loop* loop) {
    return loop->isRecursivelyLCSSAForm(dominators, loops);
  };
  if (llvm::containsIrreducibleCFG<const llvm::BasicBlock*>(order, loops) ||
      !llvm::all_of(loops, is_closed)) {
    throw std::runtime_error("a loop is not in LCSSA form in " + function.getName().str());
  }
  return RegionOf(nullptr, order, loops);
}

}  // namespace

Program::Program(const std::string& path) {
  llvm::SMDiagnostic error;
  module_ = llvm::parseIRFile(path, error, context_);
  if (!module_) throw std::runtime_error(path + ": " + error.getMessage().str());
  for (llvm::Function& function : *module_) {
    if (!function.isDeclaration()) bodies_[&function] = RegionOf(function);
  }
  for (const llvm::GlobalVariable& global : module_->globals()) {
    numbers_[&global] = globals_.size();
    globals_.emplace_back(0);
  }
  for (const llvm::GlobalVariable& global : module_->globals()) {
    if (!global.isConstant() || !global.hasDefinitiveInitializer()) continue;
    Bytes object(layout().getTypeAllocSize(global.getValueType()));
    if (Store(*global.getInitializer(), 0, object)) globals_[numbers_[&global]] = std::move(object);
  }
}

std::optional<Value> Program::Evaluate(const llvm::Constant& constant) const {
  if (!constant.getType()->isIntOrPtrTy()) return std::nullopt;
  if (const auto* integer = llvm::dyn_cast<llvm::ConstantInt>(&constant)) {
    return Value(integer->getValue());
  }
  if (constant.isNullValue() || llvm::isa<llvm::UndefValue>(constant)) {
    return Value(static_cast<unsigned>(layout().getTypeSizeInBits(constant.getType())), 0);
  }
  if (!constant.getType()->isPointerTy()) return std::nullopt;
  llvm::APInt offset(64, 0);
  const auto base =
      numbers_.find(constant.stripAndAccumulateConstantOffsets(layout(), offset, true));
  if (base == numbers_.end()) return std::nullopt;
  return Value(offset + Memory::AddressOf(base->second));
}

bool Program::Store(const llvm::Constant& constant, std::size_t offset, Bytes& object) const {
  llvm::Type* const type = constant.getType();
  if (!type->isAggregateType()) {
    const std::optional<Value> value = Evaluate(constant);
    const auto width = static_cast<unsigned>(layout().getTypeStoreSizeInBits(type));
    if (value) object.Write(offset, Resize(*value, width));
    return value.has_value();
  }
  auto* const record = llvm::dyn_cast<llvm::StructType>(type);
  for (unsigned i = 0; const llvm::Constant* element = constant.getAggregateElement(i); ++i) {
    const std::size_t start = record != nullptr
                                  ? layout().getStructLayout(record)->getElementOffset(i)
                                  : layout().getTypeAllocSize(element->getType()) * i;
    if (!Store(*element, offset + start, object)) return false;
  }
  return true;
}

}  // namespace stillwood::prove
