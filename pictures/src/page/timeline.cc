#include "pictures/src/page/timeline.h"

#include <algorithm>

namespace stillwood::internal {

Timeline::Timeline(Node node_count) : levels_(1), last_move_(node_count, ~std::uint64_t{0}) {}

void Timeline::BeginStep() {
  const std::uint64_t step = step_count_++;
  if (step >> (finest_ + levels_.size() - 1) > 0) levels_.push_back(levels_.back());
  if (step >> finest_ == kMaxSpans) {
    levels_.pop_front();
    ++finest_;
  }
  for (std::size_t i = 0; i < levels_.size(); ++i) levels_[i].resize((step >> (finest_ + i)) + 1);
}

void Timeline::CountMove(Node v, std::size_t rule_group) {
  const std::uint64_t step = step_count_ - 1;
  for (std::size_t i = 0; i < levels_.size(); ++i) {
    Span& span = levels_[i].back();
    if (last_move_[v] >> (finest_ + i) != step >> (finest_ + i)) ++span.active;
    ++span.moves_by_group[rule_group];
  }
  last_move_[v] = step;
}

void Timeline::CountFault() {
  for (std::vector<Span>& level : levels_) level.back().has_fault = true;
}

void Timeline::SetDegree(std::optional<Node> degree) {
  for (std::vector<Span>& level : levels_) {
    if (!level.empty()) level.back().degree = degree;
  }
}

std::vector<std::size_t> GroupRules(std::span<const std::string> rules) {
  std::vector<std::string_view> prefixes;
  std::vector<std::size_t> groups;
  for (const std::string_view rule : rules) {
    const std::string_view prefix = rule.substr(0, rule.find('/'));
    const auto group =
        static_cast<std::size_t>(std::ranges::find(prefixes, prefix) - prefixes.begin());
    if (group == prefixes.size() && group + 1 < Timeline::kRuleGroups) prefixes.push_back(prefix);
    groups.push_back(group);
  }
  return groups;
}

}  // namespace stillwood::internal
