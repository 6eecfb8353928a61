// Looks up what each node is given.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "stillwood/internal/fr/given.h"

namespace stillwood::internal::fr {

class GivenTable {
 public:
  // The arguments are MinDegree's members of those names. Keeps a reference to the caps.
  GivenTable(std::optional<Node> root, std::optional<Node> max_degree,
             std::span<const std::pair<Node, Node>> caps);

  Given operator()(Id id) const { return {caps_.empty() ? common_cap_ : CapOf(id), id == root_}; }

 private:
  std::uint16_t CapOf(Id id) const;

  Id root_;
  std::uint16_t common_cap_ = 0;
  std::span<const std::pair<Node, Node>> caps_;
};

}  // namespace stillwood::internal::fr
