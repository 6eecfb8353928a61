// METIS: "NODES EDGES [FORMAT [WEIGHTS]]", then a row of neighbours for each node.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "io/src/graphs/numbered_graph.h"

namespace stillwood::internal {

// A range of the rows. A process reads them all, and an MPI rank its share. The methods are in the
// order of their use.
class MetisRows {
 public:
  struct RowCounts {
    std::uint64_t all = 0;
    // Those that are not blank.
    std::uint64_t filled = 0;
  };

  // Reads the header.
  MetisRows(TextInput& input, Findings& found);

  // Passes over the rows above `first_line`.
  void Read(std::uint64_t first_line = 0);
  RowCounts counts() const { return {row_count_, filled_.size()}; }

  // From here on `graph` has an arc from each row's node to each of its neighbours.
  void NumberRows(RowCounts before, RowCounts in_file);
  NumberedGraph& graph() { return graph_; }

  // Returns the numbers of edges and of self-loops.
  std::pair<std::uint64_t, std::uint64_t> KeepEachEdgeOnce();

  // Of the whole file.
  void CheckCounts(std::uint64_t rows, std::uint64_t edges, std::uint64_t loops) const;

  // These two name the cause of a fault, but only in a range that is the whole file.
  void CheckNotCutShort() const;
  void CheckBothEndsAgree();

  // After `Read` of a file's start, whether it can hardly be anything but METIS.
  bool AreConvincing();

 private:
  struct FilledRow {
    std::uint64_t place;
    std::uint64_t line;
  };

  MetisRows(TextInput& input, Findings& found, std::string_view header);
  void ReadRow(std::string_view row);
  [[noreturn]] void FailOnExtraRow(std::uint64_t line) const;

  TextInput& input_;
  Findings& found_;
  // Until `NumberRows`, an arc starts at an index into `filled_`.
  NumberedGraph graph_;
  std::uint64_t declared_edges_;
  // What a row holds besides neighbours.
  std::uint64_t leading_weights_ = 0;
  bool has_edge_weights_ = false;
  std::vector<FilledRow> filled_;
  std::uint64_t row_count_ = 0;
};

}  // namespace stillwood::internal
