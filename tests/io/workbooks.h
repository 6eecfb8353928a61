// Makes .xlsx workbooks in memory.
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <map>
#include <string>

#include "io/src/text/words.h"

namespace stillwood {

inline std::string Zip(const std::map<std::string, std::string>& files) {
  std::string bytes(1 << 16, '\0');
  std::size_t size = 0;
  archive* const zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_open_memory(zip, bytes.data(), bytes.size(), &size);
  for (const auto& [path, text] : files) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(zip, entry);
    archive_write_data(zip, text.data(), text.size());
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  return bytes.substr(0, size);
}

// Each sheet's name, and what follows <sheetData>. The shared strings are "from" and "to".
// No part has its usual name.
inline std::string Workbook(const std::map<std::string, std::string>& sheets) {
  using internal::Concat;
  std::map<std::string, std::string> files = {
      {"words.xml", "<sst><si><r><t>fr</t></r><r><t>om</t></r></si><si><t>to</t></si></sst>"}};
  std::string list;
  files["_rels/.rels"] = "<R><R Type='x/officeDocument' Target='/xl/Book.xml'/></R>";
  std::string relations = "<Relationship Type='x/sharedStrings' Target='../Words.xml'/>";
  for (const auto& [name, rows] : sheets) {
    list += Concat("<sheet name='", name, "' r:id='", name, "'/>");
    relations += Concat("<Relationship Id='", name, "' Target='", name, ".xml'/>");
    files[Concat("xl/", name, ".xml")] = Concat("<worksheet><sheetData>", rows, "</worksheet>");
  }
  files["xl/Book.xml"] =
      Concat("<workbook><sheets>", list, "</sheets><calcPr fullCalcOnLoad='1'/></workbook>");
  files["xl/_rels/Book.xml.rels"] = Concat("<Relationships>", relations, "</Relationships>");
  return Zip(files);
}

}  // namespace stillwood
