// A sheet of an .xlsx workbook, as a table of text.
#pragma once

#include <string>
#include <string_view>

#include "io/src/text/byte_source.h"
#include "io/src/text/limits.h"

namespace stillwood::internal {

// A formula that was never computed gives a control character and then this, which is no name or
// number. So it is an error only where it is used.
inline constexpr std::string_view kNoResult = "formula without a result";

struct Sheet {
  // A line for each row, with tabs between the cells.
  std::string text;
  // False if all is in the first column, as when a text file was pasted in.
  bool has_columns = false;
  std::string note = {};
};

inline bool IsZipArchive(std::string_view start) { return start.starts_with("PK\3\4"); }

// `choice` is a sheet's name, or its number from 1. Without it, the workbook must have only one
// sheet with a table, or one named "edges" or "links".
Sheet ReadSheet(ByteSource& workbook, std::string_view choice, const Limits& limits);

}  // namespace stillwood::internal
