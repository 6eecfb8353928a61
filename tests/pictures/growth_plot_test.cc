#include "pictures/src/plot/growth_plot.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <sstream>

namespace stillwood::internal {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string PlotOf(const std::vector<GrowthSeries>& series) {
  std::ostringstream out;
  WriteGrowthPlot(out, std::vector<GrowthPanel>{{"a < b", "rounds", series}});
  EXPECT_THAT(out.str(), Not(testing::ContainsRegex("nan|inf")));
  return out.str();
}

TEST(GrowthPlot, FitsTheMeans) {
  EXPECT_THAT(PlotOf({{"square", {{10, 0}, {10, 200}, {1000, 1e6}, {100, 1e4}}}}),
              HasSubstr(">2.00<"));
  EXPECT_THAT(PlotOf({{"falling", {{4, 10}, {16, 5}, {64, 0}}}}),
              HasSubstr(">(without zeros) −0.50<"));
  EXPECT_THAT(PlotOf({{"flat", {{4, 7}, {16, 7}}}}), HasSubstr(">0.00<"));
}

// The logarithm of each mean has a standard error of 0.1 / ln 10, so that of the slope is 0.0614,
// with 2 degrees of freedom.
TEST(GrowthPlot, GivesAnIntervalWhereEachSizeHasSeveralRuns) {
  EXPECT_THAT(PlotOf({{"line", {{10, 9}, {10, 11}, {100, 90}, {100, 110}}}}),
              HasSubstr(">1.00 ± 0.26<"));
}

TEST(GrowthPlot, SaysWhyThereIsNoFit) {
  EXPECT_THAT(PlotOf({{"one size", {{8, 3}, {8, 5}}}}), HasSubstr(">–<"));
  EXPECT_THAT(PlotOf({{"silent", {{8, 0}, {16, 0}}}}), HasSubstr(">all zero<"));
  EXPECT_THAT(PlotOf({{"odd", {{8, NAN}, {0, 1}, {8, -1}, {8, INFINITY}}}}),
              HasSubstr(">no data<"));
  EXPECT_THAT(PlotOf({}), HasSubstr("no values above zero"));
}

TEST(GrowthPlot, KeepsNamesAsText) {
  const std::string plot = PlotOf({{"<b>&", {{1, 1e-30}, {1e9, 1e30}}}});
  EXPECT_THAT(plot, HasSubstr(">a &lt; b<"));
  EXPECT_THAT(plot, HasSubstr(">&lt;b&gt;&amp;<"));
}

}  // namespace
}  // namespace stillwood::internal
