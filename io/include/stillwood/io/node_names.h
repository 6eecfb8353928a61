// The names that a file gave to the nodes of its graph.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood {

class NodeNames;

namespace internal {
// Empty unless all names are plain numbers.
inline const std::vector<std::uint64_t>& NumbersOf(const NodeNames& names);
}  // namespace internal

// Indexed by node. Names are distinct, non-empty UTF-8. Immutable, so threads may share one.
class NodeNames {
 public:
  NodeNames() = default;
  explicit NodeNames(std::vector<std::uint64_t> numbers) : numbers_(std::move(numbers)) {}
  explicit NodeNames(std::vector<std::string> texts) : texts_(std::move(texts)) {}

  Node size() const { return static_cast<Node>(numbers_.size() + texts_.size()); }

  std::string operator[](Node v) const {
    return texts_.empty() ? std::to_string(numbers_[v]) : texts_[v];
  }

  // These names, with a label for each node as well. A label is for people to read: it may repeat,
  // or be empty.
  NodeNames WithLabels(std::vector<std::string> labels) && {
    labels_ = std::move(labels);
    return std::move(*this);
  }

  bool has_labels() const { return !labels_.empty(); }
  // The node's name if it has no label.
  std::string label(Node v) const {
    return v < labels_.size() && !labels_[v].empty() ? labels_[v] : (*this)[v];
  }

 private:
  friend const std::vector<std::uint64_t>& internal::NumbersOf(const NodeNames&);

  // At most one is in use. A number takes a quarter of the room of a string.
  std::vector<std::uint64_t> numbers_;
  std::vector<std::string> texts_;
  std::vector<std::string> labels_;
};

const std::vector<std::uint64_t>& internal::NumbersOf(const NodeNames& names) {
  return names.numbers_;
}

}  // namespace stillwood
