#include "stillwood/internal/check/model.h"

#include <algorithm>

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

void SetRegisters(const Registers& registers, AnyNetwork& network) {
  Machine& machine = MachineOf(network);
  const std::size_t size = machine.schema().register_size;
  for (Node v = 0; v < network.node_count(); ++v) {
    std::copy_n(&registers[v * size], size, machine.register_at(machine.layout().slot_of(v)));
  }
}

}  // namespace stillwood::internal::check
