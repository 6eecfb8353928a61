#include "stillwood/internal/registers.h"

#include <algorithm>

namespace stillwood::internal {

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

void SetRegisters(std::span<const std::byte> registers, AnyNetwork& network) {
  Machine& machine = MachineOf(network);
  const std::size_t size = machine.schema().register_size;
  for (Slot slot = 0; slot < network.node_count(); ++slot) {
    std::copy_n(&registers[machine.layout().node_at(slot) * size], size, machine.register_at(slot));
  }
}

}  // namespace stillwood::internal
