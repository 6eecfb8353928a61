#include "workbench/src/files/registers_file.h"

#include <algorithm>
#include <ostream>

#include "io/src/tables/table.h"
#include "io/src/text/catch_read_errors.h"
#include "io/src/trees/tree_formats.h"
#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal {
namespace {

class RegistersReader {
 public:
  RegistersReader(TextInput& input, const NodeNames& names, const AnyNetwork& clean)
      : table_(input, {.comments = "none"}, ','),
        names_(names),
        nodes_(names, SpellForCsv),
        machine_(MachineOf(clean)),
        registers_(RegistersOf(clean)),
        is_read_(names.size()) {}

  Registers Read() && {
    ReadHeader();
    while (const Row* row = table_.Next()) ReadRow(*row);
    for (Node v = 0; v < names_.size(); ++v) {
      if (!is_read_[v]) FailAt(0, "there is no row for the node ", Quoted(names_[v]));
    }
    return std::move(registers_);
  }

 private:
  // A field may itself be named "node" or "identity", and then comes later.
  void ReadHeader() {
    const Row* const header = table_.Next();
    if (header == nullptr || (*header)[0] != "node") {
      FailAt(header == nullptr ? 0 : header->line,
             "expected a header that begins with node, as --registers writes it");
    }
    const std::vector<Field>& fields = machine_.schema().fields;
    has_identities_ =
        (*header)[1] == "identity" &&
        (machine_.schema().Find("identity") == nullptr || header->cells.size() > fields.size() + 1);
    for (std::size_t column = first_field(); column < header->cells.size(); ++column) {
      const Field* const field = machine_.schema().Find(header->cells[column]);
      if (field == nullptr || std::ranges::count(columns_, field) != 0) {
        FailAt(header->line, "the column ", Quoted(header->cells[column]),
               field == nullptr ? " is no field of this protocol" : " comes twice");
      }
      columns_.push_back(field);
    }
    for (const Field& field : fields) {
      if (std::ranges::count(columns_, &field) == 0)
        FailAt(header->line, "no column has the field ", field.name);
    }
  }

  void ReadRow(const Row& row) {
    const Node v = nodes_.Find(std::string(row.Use(0)), row.line);
    if (is_read_[v]) FailAt(row.line, "a second row for the node ", Quoted(row[0]));
    is_read_[v] = true;
    if (has_identities_ && row[1] != std::to_string(v + 1)) {
      FailAt(row.line, "in this graph the node ", Quoted(row[0]), " has the identity ", v + 1,
             ", not ", Quoted(row[1]));
    }
    if (row.cells.size() > first_field() + columns_.size()) {
      FailAt(row.line, "the row has more cells than the header");
    }
    std::byte* const reg = &registers_[v * machine_.schema().register_size];
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const std::string_view cell = row.Use(first_field() + i);
      if (!columns_[i]->Parse(cell.empty() ? "-" : cell, reg)) {
        FailAt(row.line, columns_[i]->name, " cannot hold ", Quoted(cell));
      }
    }
    if (const auto outside = OutsideDomain(machine_, machine_.layout().slot_of(v), reg)) {
      FailAt(row.line, "the row has ", *outside);
    }
  }

  std::size_t first_field() const { return has_identities_ ? 2 : 1; }

  Table table_;
  const NodeNames& names_;
  NameIndex nodes_;
  const Machine& machine_;
  Registers registers_;
  std::vector<bool> is_read_;
  bool has_identities_ = false;
  std::vector<const Field*> columns_;
};

}  // namespace

void WriteRegistersCsv(std::ostream& out, const NodeNames& names, const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  out << "node,identity";
  for (const Field& field : machine.schema().fields) out << ',' << field.name;
  for (Node v = 0; v < network.node_count(); ++v) {
    out << '\n' << CsvCell(names[v]) << ',' << v + 1;
    for (const Field& field : machine.schema().fields) {
      const Slot slot = machine.layout().slot_of(v);
      const std::string value =
          field.Format(machine.register_at(slot), machine.layout().links(slot).size());
      out << ',' << (value == "-" ? "" : CsvCell(value));
    }
  }
  out << '\n';
}

absl::StatusOr<Registers> ReadRegistersCsv(const std::string& path, const NodeNames& names,
                                           const AnyNetwork& clean) {
  return CatchReadErrors(path, [&] {
    TextInput input(OpenFile(path));
    return RegistersReader(input, names, clean).Read();
  });
}

}  // namespace stillwood::internal
