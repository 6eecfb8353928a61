// Finds a graph's nodes by their names.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "io/src/text/read_error.h"
#include "io/src/text/words.h"
#include "stillwood/io/node_names.h"

namespace stillwood::internal {

// How a format writes a name that it cannot hold as it is. Distinct names stay distinct.
using Spelling = std::string (*)(const std::string& name);

// Knows each node by its spelling, and by its plain name too, which a spreadsheet may save.
class NameIndex {
 public:
  explicit NameIndex(
      const NodeNames& names, Spelling spell = [](const std::string& name) { return name; }) {
    nodes_.reserve(names.size());
    std::vector<Node> respelled;
    for (Node v = 0; v < names.size(); ++v) {
      std::string spelling = spell(names[v]);
      if (spelling != names[v]) respelled.push_back(v);
      nodes_.try_emplace(std::move(spelling), v);
    }
    for (const Node v : respelled) nodes_.try_emplace(names[v], v);
  }

  Node Find(const std::string& name, std::uint64_t line) const {
    auto found = nodes_.find(name);
    // A data frame saves a column of integers as reals once a root leaves a gap in it.
    if (found == nodes_.end() && name.ends_with(".0")) {
      const std::string whole = name.substr(0, name.size() - 2);
      if (IsDigits(whole)) found = nodes_.find(whole);
    }
    if (found == nodes_.end()) {
      throw ReadError(absl::StatusCode::kFailedPrecondition,
                      "the graph has no node " + Quoted(name), line);
    }
    return found->second;
  }

 private:
  absl::flat_hash_map<std::string, Node> nodes_;
};

}  // namespace stillwood::internal
