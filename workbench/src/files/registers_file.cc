#include "workbench/src/files/registers_file.h"

#include <ostream>

#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {

void WriteRegistersCsv(std::ostream& out, const NodeNames& names, const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  out << "node,identity";
  for (const Field& field : machine.schema().fields) out << ',' << field.name;
  for (Node v = 0; v < network.node_count(); ++v) {
    out << '\n' << CsvCell(names[v]) << ',' << v + 1;
    for (const Field& field : machine.schema().fields) {
      const std::string value = field.Format(machine.register_at(machine.layout().slot_of(v)));
      out << ',' << (value == "-" ? "" : value);
    }
  }
  out << '\n';
}

}  // namespace stillwood::internal
