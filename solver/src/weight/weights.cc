#include "solver/src/weight/weights.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace stillwood::internal {

Weights::Weights(const Graph& graph, std::span<const double> values)
    : graph_(graph), values_(values), ends_(graph.node_count()) {
  std::size_t end = 0;
  for (Node u = 0; u < graph.node_count(); ++u) {
    end += static_cast<std::size_t>(
        std::ranges::count_if(graph.neighbors(u), [u](Node v) { return v > u; }));
    ends_[u] = end;
  }
  for (const double scale : {1.0, 1e3, 1e6, 1e9}) {
    are_whole_ = are_whole_ || ScalesToWholeNumbers(scale);
  }
  if (!values.empty()) at_hub_ = std::min(0.0, ToUnits(std::ranges::min(values)));
}

bool Weights::ScalesToWholeNumbers(double scale) {
  // The weight of any tree must be exact in a double.
  const double most = 0x1p52 / graph_.node_count();
  std::int64_t divisor = 0;
  for (const double value : values_) {
    const double whole = std::round(value * scale);
    if (whole / scale != value || std::abs(whole) > most) return false;
    if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(whole));
  }
  scale_ = scale;
  divisor_ = static_cast<double>(std::max<std::int64_t>(divisor, 1));
  return true;
}

double Weights::ToUnits(double value) const {
  return are_whole_ ? std::round(value * scale_) / divisor_ : value;
}

double Weights::operator()(Node u, Node v) const {
  if (u > v) std::swap(u, v);
  if (v >= graph_.node_count()) return at_hub_;
  const std::span<const Node> row = graph_.neighbors(u);
  const auto from_end = static_cast<std::size_t>(row.end() - std::ranges::lower_bound(row, v));
  return ToUnits(values_[ends_[u] - from_end]);
}

}  // namespace stillwood::internal
