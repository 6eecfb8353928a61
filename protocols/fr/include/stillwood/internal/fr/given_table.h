// Looks up what each node is given.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr {

class GivenTable {
 public:
  // The arguments are MinDegree's members of those names. Of two caps for one node, the lower
  // holds.
  GivenTable(std::optional<Node> root, std::optional<Node> max_degree,
             std::span<const std::pair<Node, Node>> caps);

  Given operator()(Id id) const { return {caps_ ? CapOf(id) : common_cap_, id == root_}; }

 private:
  std::uint16_t CapOf(Id id) const;

  Id root_;
  std::uint16_t common_cap_ = 0;
  // Sorted. Shared, because rules are copied as they are put together.
  std::shared_ptr<const std::vector<std::pair<Id, std::uint16_t>>> caps_;
};

}  // namespace stillwood::internal::fr
