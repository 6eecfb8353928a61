#include "stillwood/internal/fr/given_table.h"

#include <algorithm>
#include <stdexcept>

namespace stillwood::internal::fr {
namespace {

std::uint16_t CheckedCap(Node cap) {
  if (cap == 0) throw std::invalid_argument("a cap must be 1 or more");
  return static_cast<std::uint16_t>(std::min<Node>(cap, Given::kUnlimited));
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
