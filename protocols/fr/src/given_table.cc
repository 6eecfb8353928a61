#include "stillwood/internal/fr/given_table.h"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace stillwood::internal::fr {
namespace {

std::uint16_t CheckedCap(Node cap) {
  if (cap == 0 || cap >= Given::kUnlimited) {
    throw std::invalid_argument("the protocol takes caps from 1 to " +
                                std::to_string(Given::kUnlimited - 1) + ", not " +
                                std::to_string(cap));
  }
  return static_cast<std::uint16_t>(cap);
}

}  // namespace

GivenTable::GivenTable(std::optional<Node> root, std::optional<Node> max_degree,
                       std::span<const std::pair<Node, Node>> caps)
    : root_(root ? IdOf(*root) : kNoId) {
  if (max_degree) common_cap_ = CheckedCap(*max_degree);
  if (caps.empty()) return;
  if (!max_degree) common_cap_ = Given::kUnlimited;
  std::vector<std::pair<Id, std::uint16_t>> sorted;
  for (const auto& [node, cap] : caps) sorted.emplace_back(IdOf(node), CheckedCap(cap));
  std::ranges::sort(sorted);
  caps_ = std::make_shared<const decltype(sorted)>(std::move(sorted));
}

std::uint16_t GivenTable::CapOf(Id id) const {
  const auto entry = std::ranges::lower_bound(*caps_, std::pair(id, std::uint16_t{0}));
  return entry != caps_->end() && entry->first == id ? entry->second : common_cap_;
}

}  // namespace stillwood::internal::fr
