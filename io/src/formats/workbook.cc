#include "io/src/formats/workbook.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "io/src/formats/xml.h"
#include "io/src/text/zip.h"

namespace stillwood::internal {
namespace {

// Excel's own.
constexpr std::uint64_t kMaxSheetRows = 1 << 20;

// Of a string that may come in runs. <rPh> holds a guide to pronunciation.
std::string StringIn(pugi::xml_node holder) {
  std::string text;
  for (const pugi::xml_node child : holder) {
    if (TagOf(child) == "t") text += child.child_value();
    if (TagOf(child) == "r") text += ChildOf(child, "t").child_value();
  }
  return text;
}

// From 0: "C7" gives 2.
std::size_t ColumnNumber(std::string_view reference) {
  std::size_t number = 0;
  for (const char c : reference.substr(0, 3)) {
    if (IsLetter(c)) number = 26 * number + static_cast<std::size_t>((c | 0x20) - 'a' + 1);
  }
  return number - 1;
}

// A line end would put the lines out of step with the rows.
std::string AsTextCell(std::string text) {
  std::ranges::replace_if(text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  if (text.find('\t') == text.npos && text.find(" # ") == text.npos &&
      text.find_first_of("\"'") != 0)
    return text;
  return Concat('"', absl::StrReplaceAll(text, {{"\"", "\"\""}}), '"');
}

// As a sheet of remarks does not: two rows with two values each.
bool HasTable(std::string_view part) {
  const auto has_value = [](pugi::xml_node cell) { return !cell.first_child().empty(); };
  const auto is_wide = [&](pugi::xml_node row) {
    return std::count_if(row.begin(), row.end(), has_value) > 1;
  };
  const Xml xml(part);
  const pugi::xml_node rows = ChildOf(xml.root(), "sheetData");
  return std::count_if(rows.begin(), rows.end(), is_wide) > 1;
}

class Workbook {
 public:
  Workbook(ByteSource& source, const Limits& limits)
      : limits_(limits),
        parts_(Unzip(
            source,
            [](std::string_view path) {
              return path.starts_with("xl/") && (path.ends_with(".xml") || path.ends_with(".rels"));
            },
            limits.document_bytes)) {
    if (!parts_.contains("xl/workbook.xml"))
      FailAt(0, "this is a zip archive, but no .xlsx workbook; unpack it, or save it as CSV");
    const Xml relations(parts_["xl/_rels/workbook.xml.rels"]);
    const Xml workbook(parts_["xl/workbook.xml"]);
    for (const pugi::xml_node sheet : ChildOf(workbook.root(), "sheets")) {
      const auto id = sheet.find_attribute(
          [](auto attribute) { return std::string_view(attribute.name()).ends_with(":id"); });
      const std::string_view target =
          AttributeOf(relations.root().find_child_by_attribute("Id", id.value()), "Target");
      sheets_.push_back(
          {std::string(AttributeOf(sheet, "name")),
           target.starts_with('/') ? std::string(target.substr(1)) : Concat("xl/", target)});
    }
    if (!parts_.contains("xl/sharedStrings.xml")) return;
    const Xml strings(parts_["xl/sharedStrings.xml"]);
    for (const pugi::xml_node string : strings.root()) strings_.push_back(StringIn(string));
  }

  Sheet Read(std::string_view choice) {
    std::vector<const Entry*> candidates;
    std::vector<const Entry*> filled;
    for (const Entry& sheet : sheets_) {
      const std::string name = Lowercase(sheet.name);
      const bool has_cells =
          parts_[sheet.path].find("v>") != name.npos || parts_[sheet.path].find("is>") != name.npos;
      if (has_cells) filled.push_back(&sheet);
      if (choice.empty() ? has_cells && IsListed(name, "edges links") : name == Lowercase(choice))
        candidates.push_back(&sheet);
    }
    const std::uint64_t number = ParseUnsigned(choice).value_or(0);
    if (candidates.empty() && number >= 1 && number <= sheets_.size())
      candidates = {&sheets_[number - 1]};
    if (candidates.empty() && choice.empty()) {
      std::ranges::copy_if(filled, std::back_inserter(candidates), [&](const Entry* sheet) {
        return filled.size() == 1 || HasTable(parts_[sheet->path]);
      });
    }
    if (filled.empty()) FailAt(0, "the workbook has no cells");
    if (candidates.size() != 1) {
      std::string names;
      for (const Entry* sheet : filled)
        names += Concat(names.empty() ? "" : ", ", "--sheet ", Quoted(sheet->name));
      FailAt(0, "choose one of the workbook's sheets: ", names);
    }
    Sheet sheet = ToText(parts_[candidates[0]->path]);
    if (choice.empty() && filled.size() > 1)
      sheet.note =
          Concat("read only the sheet ", Quoted(candidates[0]->name), "; --sheet chooses another");
    return sheet;
  }

 private:
  struct Entry {
    std::string name;
    std::string path;
  };

  Sheet ToText(std::string_view part) const {
    const Xml xml(part);
    RefuseMergedRows(xml);
    Sheet sheet;
    std::uint64_t line = 0;
    for (const pugi::xml_node row : ChildOf(xml.root(), "sheetData")) {
      const std::uint64_t number = ParseUnsigned(AttributeOf(row, "r")).value_or(line + 1);
      if (number <= line || number > kMaxSheetRows)
        FailAt(line + 1, "the rows of the sheet are out of order");
      sheet.text.append(number - line - 1, '\n');
      line = number;
      AppendRow(row, line, sheet);
    }
    return sheet;
  }

  void AppendRow(pugi::xml_node row, std::uint64_t line, Sheet& sheet) const {
    std::size_t column = 0;
    std::size_t next = 0;
    for (const pugi::xml_node cell : row) {
      const std::string_view reference = AttributeOf(cell, "r");
      const std::size_t place = reference.empty() ? next : ColumnNumber(reference);
      if (place < next || place > limits_.columns)
        FailAt(line, "the cell ", Quoted(reference), " is out of place");
      next = place + 1;
      const std::string value = ValueOf(cell, line);
      if (value.empty()) continue;
      sheet.text.append(place - std::exchange(column, place), '\t').append(AsTextCell(value));
      sheet.has_columns = sheet.has_columns || place > 0;
      if (sheet.text.size() > limits_.document_bytes)
        FailPastLimit(line, limits_.document_bytes, "bytes in a sheet");
    }
    sheet.text += '\n';
  }

  std::string ValueOf(pugi::xml_node cell, std::uint64_t line) const {
    const std::string_view type = AttributeOf(cell, "t");
    const std::string_view value = ChildOf(cell, "v").child_value();
    if (type == "inlineStr") return StringIn(ChildOf(cell, "is"));
    if (value.empty() && type != "str" && ChildOf(cell, "f")) {
      FailAt(line,
             "a formula has no saved result; open the workbook in a spreadsheet, and save it");
    }
    if (type == "e") return "#N/A";
    if (type != "s") return std::string(value);
    const auto index = ParseUnsigned(value);
    if (!index || *index >= strings_.size())
      FailAt(line, "a cell names a string that the workbook lacks");
    return strings_[*index];
  }

  // Only the first of them has the value, so the others would lose a node.
  static void RefuseMergedRows(const Xml& xml) {
    for (const pugi::xml_node merged : ChildOf(xml.root(), "mergeCells")) {
      std::string_view last = AttributeOf(merged, "ref");
      const std::string_view first = TakeUntil(last, ':');
      if (first == last || ColumnNumber(first) != ColumnNumber(last)) continue;
      FailAt(0, "the cells ", Printable(AttributeOf(merged, "ref")),
             " are merged; give each row a value of its own");
    }
  }

  const Limits& limits_;
  std::map<std::string, std::string> parts_;
  std::vector<Entry> sheets_;
  std::vector<std::string> strings_;
};

}  // namespace

Sheet ReadSheet(ByteSource& workbook, std::string_view choice, const Limits& limits) {
  return Workbook(workbook, limits).Read(choice);
}

}  // namespace stillwood::internal
