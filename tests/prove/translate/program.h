// A module of LLVM bitcode, with what the interpreter needs to know of its functions and constants.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tests/prove/translate/memory.h"

namespace stillwood::prove {

// A function's body or a loop's. A step is a block, or an inner loop with that block for its
// header. Every edge leads to a later step, out of the region, or back to the header.
struct Region {
  struct Step {
    const llvm::BasicBlock* block;
    std::unique_ptr<Region> loop;
  };
  std::vector<Step> steps;
};

class Program {
 public:
  // Throws if the file cannot be read, or its loops are not in LCSSA form.
  explicit Program(const std::string& path);

  const llvm::Module& module() const { return *module_; }
  const llvm::DataLayout& layout() const { return module_->getDataLayout(); }
  const Region& BodyOf(const llvm::Function& function) const { return bodies_.at(&function); }

  // An object for each global. It is empty, so that it cannot be read, unless it is a constant.
  const std::vector<Bytes>& globals() const { return globals_; }
  // For an integer or an address. An undefined one is zero.
  std::optional<Value> Evaluate(const llvm::Constant& constant) const;

 private:
  bool Store(const llvm::Constant& constant, std::size_t offset, Bytes& object) const;

  llvm::LLVMContext context_;
  std::unique_ptr<llvm::Module> module_;
  llvm::DenseMap<const llvm::Function*, Region> bodies_;
  llvm::DenseMap<const llvm::Value*, std::size_t> numbers_;
  std::vector<Bytes> globals_;
};

}  // namespace stillwood::prove
