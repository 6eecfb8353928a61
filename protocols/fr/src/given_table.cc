#include "stillwood/internal/fr/given_table.h"

#include <algorithm>
#include <functional>
#include <stdexcept>

namespace stillwood::internal::fr {
namespace {

using Entry = std::pair<Node, Node>;

std::uint16_t Narrowed(Node cap) {
  return static_cast<std::uint16_t>(std::min<Node>(cap, Given::kUnlimited));
}

}  // namespace

GivenTable::GivenTable(std::optional<Node> root, std::optional<Node> max_degree,
                       std::span<const Entry> caps)
    : root_(root ? IdOf(*root) : kNoId), caps_(caps) {
  if (max_degree == 0U || std::ranges::count(caps, 0U, &Entry::second) != 0) {
    throw std::invalid_argument("a cap must be 1 or more");
  }
  if (std::ranges::adjacent_find(caps, std::greater_equal(), &Entry::first) != caps.end()) {
    throw std::invalid_argument("the caps must be in the rising order of their nodes");
  }
  if (max_degree || !caps.empty()) common_cap_ = Narrowed(max_degree.value_or(kNoNode));
}

std::uint16_t GivenTable::CapOf(Id id) const {
  const auto entry = std::ranges::lower_bound(caps_, NodeOf(id), {}, &Entry::first);
  return entry != caps_.end() && entry->first == NodeOf(id) ? Narrowed(entry->second) : common_cap_;
}

}  // namespace stillwood::internal::fr
