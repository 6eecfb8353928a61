#include "io/src/formats/workbook.h"

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "io/src/formats/xml.h"
#include "io/src/text/zip.h"

namespace stillwood::internal {
namespace {

// Excel's own.
constexpr std::uint64_t kMaxSheetRows = 1 << 20;

// With "_x000D_" for a character that XML cannot hold, and "_x005F_" for an underscore before such.
std::string Unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != text.npos && at + kLength <= text.size();) {
    const std::string_view digits = text.substr(at + 2, 4);
    const bool is_escape =
        text[at + kLength - 1] == '_' && std::ranges::all_of(digits, absl::ascii_isxdigit);
    plain += text.substr(0, at);
    plain += is_escape ? WithoutEntities(Concat("&#x", digits, ';')) : "_";
    text.remove_prefix(at + (is_escape ? kLength : 1));
  }
  return plain += text;
}

// As a spreadsheet shows it, to 15 digits. The file has 17, so 8.2 may be 8.1999999999999993.
std::string AsShown(std::string_view number) {
  const auto value = IsDigits(number) ? std::nullopt : ParseReal(number);
  return value ? absl::StrFormat("%.15g", *value) : std::string(number);
}

// Of a string that may come in runs. <rPh> holds a guide to pronunciation.
std::string StringIn(pugi::xml_node holder) {
  std::string text;
  for (const pugi::xml_node child : holder) {
    if (TagOf(child) == "t") text += child.child_value();
    if (TagOf(child) == "r") text += ChildOf(child, "t").child_value();
  }
  return Unescaped(text);
}

// From 0: "C7" gives 2.
std::size_t ColumnNumber(std::string_view reference) {
  std::size_t number = 0;
  for (const char c : reference.substr(0, 3)) {
    if (IsLetter(c)) number = 26 * number + static_cast<std::size_t>((c | 0x20) - 'a' + 1);
  }
  return number - 1;
}

// "C7" gives 7.
std::uint64_t RowNumber(std::string_view reference) {
  return ParseUnsigned(
             reference.substr(std::min(reference.find_first_of("123456789"), reference.size())))
      .value_or(0);
}

// A line end would put the lines out of step with the rows.
std::string AsTextCell(std::string text) {
  text = absl::StrReplaceAll(text, {{"\r\n", " "}, {"\r", " "}, {"\n", " "}});
  if (Trim(text).empty()) return "";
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
            [](std::string_view path) { return path.ends_with(".xml") || path.ends_with(".rels"); },
            limits.document_bytes)) {
    const std::string path = RelationsOf("")["officeDocument"];
    std::map<std::string, std::string> targets = RelationsOf(path);
    const Xml workbook(path.empty() || parts_[path].empty() ? "<none/>"
                                                            : std::string_view(parts_[path]));
    if (TagOf(workbook.root()) != "workbook")
      FailAt(0, "this is a zip archive, but no .xlsx workbook; unpack it, or save it as CSV");
    is_uncomputed_ = ChildOf(workbook.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const pugi::xml_node sheet : ChildOf(workbook.root(), "sheets")) {
      const auto id = sheet.find_attribute(
          [](auto attribute) { return std::string_view(attribute.name()).ends_with(":id"); });
      sheets_.push_back({Unescaped(AttributeOf(sheet, "name")), targets[id.value()]});
    }
    if (!parts_.contains(targets["sharedStrings"]) || targets["sharedStrings"].empty()) return;
    const Xml strings(parts_[targets["sharedStrings"]], Blanks::kKeep);
    for (const pugi::xml_node string : strings.root()) {
      if (TagOf(string) == "si") strings_.push_back(StringIn(string));
    }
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

  // The cells of a column from one row down to another, which all have the value of the first.
  struct Merge {
    std::uint64_t last_row = 0;
    std::string value = {};
  };

  // The paths of the parts that one refers to, each by its id and by the last word of its type.
  std::map<std::string, std::string> RelationsOf(const std::filesystem::path& part) const {
    const auto list = parts_.find(part.parent_path() / "_rels" / (part.filename() += ".rels"));
    if (list == parts_.end()) return {};
    std::map<std::string, std::string> targets;
    const Xml xml(list->second);
    for (const pugi::xml_node relation : xml.root()) {
      const std::string_view type = AttributeOf(relation, "Type");
      const std::filesystem::path target =
          part.parent_path() / Lowercase(AttributeOf(relation, "Target"));
      for (const std::string_view key :
           {AttributeOf(relation, "Id"), type.substr(type.rfind('/') + 1)})
        targets.emplace(key, target.lexically_normal().relative_path());
    }
    return targets;
  }

  Sheet ToText(std::string_view part) {
    const Xml xml(part, Blanks::kKeep);
    for (const pugi::xml_node merged : ChildOf(xml.root(), "mergeCells")) {
      std::string_view last = AttributeOf(merged, "ref");
      const std::string_view first = TakeUntil(last, ':');
      if (ColumnNumber(first) == ColumnNumber(last))
        merge_ends_[{RowNumber(first), ColumnNumber(first)}] = RowNumber(last);
    }
    Sheet sheet;
    std::uint64_t line = 0;
    for (const pugi::xml_node row : ChildOf(xml.root(), "sheetData")) {
      if (TagOf(row) != "row") continue;
      const std::uint64_t number = ParseUnsigned(AttributeOf(row, "r")).value_or(line + 1);
      if (number <= line || number > kMaxSheetRows)
        FailAt(line + 1, "the rows of the sheet are out of order");
      sheet.text.append(number - line - 1, '\n');
      line = number;
      AppendRow(row, line, sheet);
    }
    return sheet;
  }

  void AppendRow(pugi::xml_node row, std::uint64_t line, Sheet& sheet) {
    std::map<std::size_t, std::string> values;
    std::size_t next = 0;
    for (const pugi::xml_node cell : row) {
      if (TagOf(cell) != "c") continue;
      const std::string_view reference = AttributeOf(cell, "r");
      const std::size_t place = reference.empty() ? next : ColumnNumber(reference);
      if (place < next || place > limits_.columns)
        FailAt(line, "the cell ", Quoted(reference), " is out of place");
      next = place + 1;
      const std::string value = AsTextCell(ValueOf(cell, line));
      if (value.empty()) continue;
      values[place] = value;
      if (const auto end = merge_ends_.find({line, place}); end != merge_ends_.end())
        merges_[place] = {end->second, value};
    }
    std::erase_if(merges_, [line](const auto& merge) { return merge.second.last_row < line; });
    for (const auto& [place, merge] : merges_) {
      if (!values.empty()) values.emplace(place, merge.value);
    }
    std::size_t column = 0;
    for (const auto& [place, value] : values) {
      sheet.text.append(place - std::exchange(column, place), '\t').append(value);
      sheet.has_columns = sheet.has_columns || place > 0;
      CheckLimit(line, sheet.text.size(), limits_.document_bytes, "bytes in a sheet");
    }
    sheet.text += '\n';
  }

  std::string ValueOf(pugi::xml_node cell, std::uint64_t line) const {
    const std::string_view type = AttributeOf(cell, "t");
    const std::string_view value = ChildOf(cell, "v").child_value();
    if (type == "inlineStr") return StringIn(ChildOf(cell, "is"));
    if (type == "str") return Unescaped(value);
    // A program that cannot compute a formula leaves it empty, or writes 0 and asks for a new run.
    if (ChildOf(cell, "f") && (value.empty() || (is_uncomputed_ && value == "0")))
      return Concat('\1', kNoResult);
    if (type == "e") return "#N/A";
    if (type != "s") return AsShown(value);
    const auto index = ParseUnsigned(value);
    if (!index || *index >= strings_.size())
      FailAt(line, "a cell names a string that the workbook lacks");
    return strings_[*index];
  }

  const Limits& limits_;
  std::map<std::string, std::string> parts_;
  std::vector<Entry> sheets_;
  std::vector<std::string> strings_;
  bool is_uncomputed_ = false;
  // The last row of each merge, by its first row and its column, and the merges that have begun.
  std::map<std::pair<std::uint64_t, std::size_t>, std::uint64_t> merge_ends_;
  std::map<std::size_t, Merge> merges_;
};

}  // namespace

Sheet ReadSheet(ByteSource& workbook, std::string_view choice, const Limits& limits) {
  return Workbook(workbook, limits).Read(choice);
}

}  // namespace stillwood::internal
