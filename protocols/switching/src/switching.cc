#include "stillwood/switching.h"

#include "runtime/src/trial/load_tree.h"

namespace stillwood {

std::vector<Switching::Register> Switching::Labelled(const Tree& tree) {
  std::vector<Register> registers;
  registers.reserve(tree.parent.size());
  for (const auto [parent, distance, size, root] : internal::LabelForest(tree)) {
    registers.push_back({parent, distance, size, root});
  }
  return registers;
}

}  // namespace stillwood
