#include "workbench/src/files/registers_file.h"

#include <algorithm>
#include <optional>
#include <ostream>

#include "absl/strings/str_join.h"
#include "io/src/tables/table.h"
#include "io/src/text/catch_read_errors.h"
#include "io/src/text/words.h"
#include "io/src/trees/tree_formats.h"
#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal {
namespace {

class RegistersReader {
 public:
  RegistersReader(TextInput& input, const NodeNames& names, const AnyNetwork& clean)
      : table_(input, {.comments = "none"}),
        names_(names),
        nodes_(names, SpellForCsv),
        machine_(MachineOf(clean)),
        registers_(RegistersOf(clean)),
        is_read_(names.size()) {}

  Registers Read(std::span<const std::string> earlier_fields,
                 absl::FunctionRef<void(std::string_view)> note) && {
    ReadHeader(earlier_fields);
    while (const Row* row = table_.Next()) ReadRow(*row);
    for (Node v = 0; v < names_.size(); ++v) {
      if (!is_read_[v]) FailAt(0, "there is no row for the node ", Quoted(names_[v]));
    }
    if (is_earlier_) NoteWhatWasNotLoaded(note);
    return std::move(registers_);
  }

 private:
  struct Column {
    const Field* field;
    std::size_t index;
    // The first value from an earlier version that the field cannot hold.
    std::optional<std::string> lost_value = {};
  };

  // A field may itself be named "node" or "identity", and then comes later.
  void ReadHeader(std::span<const std::string> earlier_fields) {
    const Row* const header = table_.Next();
    if (header == nullptr || (*header)[0] != "node") {
      FailAt(header == nullptr ? 0 : header->line,
             "expected a header that begins with node, as --registers writes it");
    }
    const std::vector<Field>& fields = machine_.schema().fields;
    has_identities_ =
        (*header)[1] == "identity" &&
        (machine_.schema().Find("identity") == nullptr || header->cells.size() > fields.size() + 1);
    column_names_.assign(header->cells.begin() + static_cast<std::ptrdiff_t>(first_field()),
                         header->cells.end());
    const bool is_current =
        column_names_.size() == fields.size() &&
        std::ranges::all_of(fields, [&](const Field& field) { return HasColumn(field); });
    is_earlier_ = !is_current && std::ranges::any_of(earlier_fields, [&](const std::string& list) {
      return std::ranges::is_permutation(column_names_, SplitNames(list));
    });
    if (!is_earlier_) CheckColumns(header->line);
    for (const Field& field : fields) {
      const auto name = std::ranges::find(column_names_, field.name);
      if (name == column_names_.end()) continue;
      columns_.push_back(
          {&field, first_field() + static_cast<std::size_t>(name - column_names_.begin())});
    }
  }

  void CheckColumns(std::size_t line) const {
    for (const std::string& name : column_names_) {
      if (machine_.schema().Find(name) == nullptr) {
        FailAt(line, "the column ", Quoted(name), " is no field of this protocol");
      }
      if (std::ranges::count(column_names_, name) > 1)
        FailAt(line, "the column ", Quoted(name), " comes twice");
    }
    for (const Field& field : machine_.schema().fields) {
      if (!HasColumn(field)) FailAt(line, "no column has the field ", field.name);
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
    if (row.cells.size() > first_field() + column_names_.size()) {
      FailAt(row.line, "the row has more cells than the header");
    }
    std::byte* const reg = &registers_[v * machine_.schema().register_size];
    for (Column& column : columns_) {
      const std::string_view cell = row.Use(column.index);
      const std::string_view text = cell.empty() ? "-" : cell;
      if (is_earlier_) {
        if (!ParseOrKeep(*column.field, text, v, reg))
          column.lost_value = column.lost_value.value_or(std::string(text));
      } else if (!column.field->Parse(text, reg)) {
        FailAt(row.line, column.field->name,
               column.field->IsLive(reg) ? "" : " is not live in this row, and", " cannot hold ",
               Quoted(cell));
      }
    }
    if (const auto outside = OutsideDomain(machine_, machine_.layout().slot_of(v), reg)) {
      FailAt(row.line, "the row has ", *outside);
    }
  }

  // False, with the register as it was, if the field's type or domain lacks the value.
  bool ParseOrKeep(const Field& field, std::string_view text, Node v, std::byte* reg) const {
    const Registers before(reg, reg + machine_.schema().register_size);
    if (field.Parse(text, reg) &&
        IsInDomain(field, machine_.layout(), machine_.layout().slot_of(v), reg))
      return true;
    std::ranges::copy(before, reg);
    return false;
  }

  void NoteWhatWasNotLoaded(absl::FunctionRef<void(std::string_view)> note) const {
    const auto list = [&](std::string_view what, const std::vector<std::string>& items) {
      if (!items.empty()) note(Concat(what, ": ", absl::StrJoin(items, ", ")));
    };
    std::vector<std::string> gone;
    for (const std::string& name : column_names_) {
      if (machine_.schema().Find(name) == nullptr) gone.push_back(name);
    }
    std::vector<std::string> lacking;
    const Field* lacking_tag = nullptr;
    for (const Field& field : machine_.schema().fields) {
      // The name of a tag stands for its whole OneOf.
      if (HasColumn(field) || (lacking_tag != nullptr && field.IsUnder(*lacking_tag))) continue;
      lacking.push_back(field.name);
      if (field.is_tag()) lacking_tag = &field;
    }
    std::vector<std::string> lost;
    for (const Column& column : columns_) {
      if (column.lost_value)
        lost.push_back(Concat(column.field->name, " (such as ", Quoted(*column.lost_value), ")"));
    }
    note("the registers are from an earlier version of the protocol");
    list("these columns are no longer fields, and were passed over", gone);
    list("these fields have no column, and keep their clean values", lacking);
    list("these fields keep their clean values where they cannot hold the file's", lost);
  }

  bool HasColumn(const Field& field) const {
    return std::ranges::count(column_names_, field.name) != 0;
  }
  std::size_t first_field() const { return has_identities_ ? 2 : 1; }

  Table table_;
  const NodeNames& names_;
  NameIndex nodes_;
  const Machine& machine_;
  Registers registers_;
  std::vector<bool> is_read_;
  bool has_identities_ = false;
  bool is_earlier_ = false;
  std::vector<std::string> column_names_;
  // In the order of the schema, so that a tag is read before its fields.
  std::vector<Column> columns_;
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
                                           const AnyNetwork& clean,
                                           std::span<const std::string> earlier_fields,
                                           absl::FunctionRef<void(std::string_view)> note) {
  return CatchReadErrors(path, [&] {
    TextInput input(OpenFile(path));
    return RegistersReader(input, names, clean).Read(earlier_fields, note);
  });
}

}  // namespace stillwood::internal
