// How a measure grows with the size of the network, as a figure for a paper.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace stillwood::internal {

struct GrowthSeries {
  std::string name;
  // (n, value), with several for one n if there were several seeds.
  std::vector<std::pair<double, double>> points;
};

struct GrowthPanel {
  std::string title;
  // What the values count, such as "rounds".
  std::string measure;
  std::vector<GrowthSeries> series;
};

// An SVG of log-log panels, up to three in a row. A series shows its mean at each n, and the
// exponent of the power law that fits the means best, both with 95% confidence intervals. Series of
// the same name look the same in all panels. A mean of zero has no place on such axes, and is left
// out.
void WriteGrowthPlot(std::ostream& out, std::span<const GrowthPanel> panels);

}  // namespace stillwood::internal
