#include "stillwood/internal/check/model.h"

namespace stillwood::internal::check {

Registers RegistersOf(const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  Registers registers;
  for (Node v = 0; v < network.node_count(); ++v) {
    const std::byte* const reg = machine.register_at(machine.layout().slot_of(v));
    registers.insert(registers.end(), reg, reg + machine.schema().register_size);
  }
  return registers;
}

bool Fits(const Registers& registers, const AnyNetwork& network) {
  return registers.size() == network.node_count() * MachineOf(network).schema().register_size;
}

}  // namespace stillwood::internal::check
