// Collects a graph whose nodes have arbitrary names, and numbers them as the identities are
// ordered.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/src/graphs/edge_sink.h"
#include "io/src/graphs/findings.h"
#include "io/src/graphs/listing.h"
#include "io/src/graphs/text_table.h"

namespace stillwood::internal {

class NamedGraph final : public EdgeSink {
 public:
  // Whether names that differ only in a no-break or zero-width space are two nodes. They are where
  // a file declares each node.
  enum class Invisibles : bool { kCount, kAreAccidents };

  NamedGraph(const Limits& limits, Findings& found, Invisibles invisibles = Invisibles::kCount)
      : limits_(limits), found_(found), invisibles_(invisibles) {}

  void AddNode(std::string_view name, std::uint64_t line) override;
  void AddEdge(std::string_view u, std::string_view v, std::uint64_t line) override;
  void AddNumberedEdges(std::span<const Edge> edges, std::uint64_t line) override;
  std::uint64_t CountNames() override;
  void AddFirstRow(std::string_view u, std::string_view v, std::uint64_t line) override;
  void AddNodeRange(std::uint64_t first, std::uint64_t count, std::uint64_t line) override;

  // If `added_nodes` is given, it gets the number of each node passed to `AddNode`, in order.
  Listing Finish(std::vector<Node>* added_nodes = nullptr) &&;

 private:
  // Stands for a name until `Finish`. A small plain number is its own key, so the usual big file is
  // read without hashing; any other name has `kFirstText` plus its rank by first appearance.
  using Key = Node;
  static constexpr Key kFirstText = Key{1} << 31;

  struct Waiting {
    std::uint64_t line;
    std::size_t mention;
    Key Edge::* end;
  };

  void SetEnd(Key Edge::* end, std::string_view name, std::uint64_t line);
  void LookUpWaitingTexts();

  // Each replaces the keys in `mentions_` by node numbers.
  NodeNames NumberByTable(Key largest);
  NodeNames NumberByHashing();
  NodeNames SortNumerically(std::vector<std::string> names);

  template <class Renumber>
  void RenumberMentions(Renumber renumber);

  Limits limits_;
  Findings& found_;
  Invisibles invisibles_;
  // Edges, and nodes as {key, kNoNode}, in the order of the file.
  std::vector<Edge> mentions_;
  // Names wait to be looked up in batches.
  std::vector<Waiting> waiting_;
  std::array<std::string, TextTable::kBatch> waiting_names_;
  TextTable table_;
};

}  // namespace stillwood::internal
