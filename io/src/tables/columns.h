// Finds the columns of a table: by the words of its header, or as the user names them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/tables/table.h"

namespace stillwood::internal {

// The columns that hold the ends of an edge.
struct Ends {
  std::size_t source = 0;
  std::size_t target = 1;

  friend auto operator<=>(Ends, Ends) = default;
};

inline std::string ColumnsFlag(Ends ends) {
  return Concat("--columns ", ends.source + 1, ',', ends.target + 1);
}

// In these, `columns` is `ReadOptions::columns`. The first says whether it gives any by name.
inline bool NamesColumns(std::string_view columns) {
  return columns.find_first_not_of("0123456789, ") != columns.npos;
}

// Indices from 0. `header` is empty if there is none.
std::vector<std::size_t> FindColumns(std::string_view columns, const Row& header);
Ends ChosenColumns(std::string_view columns, const Row& header);

// The first row that has all the columns that are given by name, if there are any.
std::optional<std::size_t> FindRowNaming(std::string_view columns, std::span<const Row> head);

// The columns with names that leave no doubt, such as "source" and "target".
std::optional<Ends> FindNamedEnds(const Row& header);

// Two columns whose names differ in one word only, such as "bus0" and "bus1".
struct PairedColumns {
  Ends ends;
  // As in "local device" and "remote device", but not in "local port" and "remote port".
  bool names_nodes = false;
};
std::vector<PairedColumns> FindPairedColumns(const Row& header);

// Whether it has either of those, and they name nodes.
bool NamesNodes(const Row& header);

// "fromNode_ID2" has "from", "node", "id" and "2".
std::vector<std::string> WordsOf(std::string_view cell);

// Whether a column of this name might hold nodes: "host", "Friend ID".
bool HasNodeWord(std::string_view cell);

// Whether numbers under this name are coordinates, times or weights.
bool NamesMeasure(std::string_view cell);

// Whether a table of nodes might start with a column of this name: "Id", "name".
bool IsKeyWord(std::string_view cell);

// Whether a first column of this name only numbers the edges.
bool IsIndexWord(std::string_view cell);

}  // namespace stillwood::internal
