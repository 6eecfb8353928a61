// What the words of a header say about its columns.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/tables/table.h"

namespace stillwood::internal {

// The columns that hold the ends of an edge.
struct Ends {
  std::size_t source = 0;
  std::size_t target = 1;

  friend bool operator==(Ends, Ends) = default;
};

// The columns with names that leave no doubt, such as "source" and "target".
std::optional<Ends> FindNamedEnds(const Row& header);

// Two columns whose names differ in one word only, such as "bus0" and "bus1".
struct PairedColumns {
  Ends ends;
  // As in "local device" and "remote device", but not in "local port" and "remote port".
  bool names_nodes = false;
};
std::vector<PairedColumns> FindPairedColumns(const Row& header);

// "fromNode_ID2" has "from", "node", "id" and "2".
std::vector<std::string> WordsOf(std::string_view cell);

// Whether a column of this name might hold nodes: "host", "Friend ID".
bool HasNodeWord(std::string_view cell);

// Whether a table of nodes might start with a column of this name: "Id", "name".
bool IsKeyWord(std::string_view cell);

}  // namespace stillwood::internal
