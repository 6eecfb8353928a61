// Finds where the data of an edge table starts.
#pragma once

#include <optional>
#include <string>

#include "io/src/tables/header_words.h"
#include "io/src/tables/table.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

struct Header {
  // The column names, if there are any.
  std::optional<Row> row = {};
  // Flags that pass over the same titles and names. Empty, or ending in a blank.
  std::string flags = {};
};

// Reads past the titles and the column names, and notes what it assumes. A row of counts is left
// to the caller, who can only judge it at the end.
Header ReadHeader(Table& table, const ReadOptions& options);

// The first two columns, after any that a spreadsheet left empty, or the two around an arrow.
Ends FirstColumns(const Rows& head);

// Resolves `ReadOptions::columns`. `header` may be null.
Ends ChosenColumns(std::string_view option, const Row* header);

// "--columns 1,3"
std::string ColumnsFlag(Ends ends);

}  // namespace stillwood::internal
