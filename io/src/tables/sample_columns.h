// Chooses the columns of a table that is held elsewhere, such as a data frame, as for its file.
#pragma once

#include <cstddef>
#include <string>

namespace stillwood::internal {

struct SampleColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  // By the header.
  bool are_named = false;
  // It is a table of nodes, unless some source comes twice in the rest.
  bool may_be_nodes = false;
};

// `csv` has a header and the first rows. Throws a ReadError unless they are evidence of edges.
SampleColumns ColumnsOfSample(std::string csv);

}  // namespace stillwood::internal
