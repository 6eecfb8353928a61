#include "pictures/src/plot/growth_plot.h"

#include <array>
#include <map>
#include <numbers>
#include <ostream>

#include "absl/strings/str_format.h"
#include "io/src/drawing/svg/svg.h"
#include "io/src/text/words.h"
#include "pictures/src/plot/log_axis.h"

namespace stillwood::internal {
namespace {

constexpr double kPlotFontSize = 12;
constexpr double kPanelWidth = 350;
constexpr Box kPlotArea = {{64, 32}, {334, 242}};
constexpr double kLegendTop = 300;
constexpr double kLegendLine = 16;
constexpr std::string_view kCentred = R"( text-anchor="middle")";
constexpr std::string_view kFlushRight = R"( text-anchor="end")";

// The first four are logarithms to base 10. `least` and `greatest` bound the mean with 95%
// confidence, and `least` is minus infinity if that interval reaches zero.
struct Sample {
  double n;
  double least;
  double mean;
  double greatest;
  // The variance of `mean`, and its degrees of freedom.
  double variance;
  double freedom;
};

// The 97.5% point of Student's distribution, to three digits.
double StudentFactor(double freedom) {
  constexpr std::array kFirst = {12.706, 4.303, 3.182, 2.776};
  const double whole = std::max(1.0, std::floor(freedom + 1e-9));
  if (whole <= kFirst.size()) return kFirst[static_cast<std::size_t>(whole) - 1];
  return 1.95996 + (2.37227 + (2.8225 + (2.5558 + 1.59 / whole) / whole) / whole) / whole;
}

std::vector<Sample> SamplesOf(const GrowthSeries& series) {
  std::map<double, std::vector<double>> values_at;
  for (const auto& [n, value] : series.points) {
    if (n > 0 && value >= 0 && std::isfinite(n + value)) values_at[n].push_back(value);
  }
  std::vector<Sample> samples;
  for (const auto& [n, values] : values_at) {
    double mean = 0;
    for (const double value : values) mean += value / static_cast<double>(values.size());
    if (mean == 0) continue;
    const auto freedom = static_cast<double>(values.size() - 1);
    // Of the mean, relative to its square.
    double variance = 0;
    for (const double value : values) {
      variance += std::pow(value / mean - 1, 2) / std::max(1.0, freedom * (freedom + 1));
    }
    const double margin = variance < 1e-20 ? 0 : StudentFactor(freedom) * std::sqrt(variance);
    samples.push_back({std::log10(n), std::log10(mean * std::max(0.0, 1 - margin)),
                       std::log10(mean), std::log10(mean * (1 + margin)),
                       variance / std::pow(std::numbers::ln10, 2), freedom});
  }
  return samples;
}

// How far the slope may be off with 95% confidence, by the spread of the values at each n. The
// degrees of freedom are Welch's. Empty if some n has only one value.
std::string MarginOfSlope(std::span<const Sample> samples, double centre, double spread) {
  double variance = 0;
  double squares = 0;
  for (const Sample& sample : samples) {
    if (sample.freedom == 0) return "";
    const double part = std::pow((sample.n - centre) / spread, 2) * sample.variance;
    variance += part;
    squares += part * part / sample.freedom;
  }
  const double factor = squares == 0 ? 0 : StudentFactor(variance * variance / squares);
  return absl::StrFormat(" ± %.2f", factor * std::sqrt(variance));
}

// The slope of the line of least squares, or why there is none.
std::string ExponentOf(const GrowthSeries& series, std::span<const Sample> samples) {
  if (samples.empty()) {
    const auto is_zero = [](const auto& point) { return point.second == 0; };
    return !series.points.empty() && std::ranges::all_of(series.points, is_zero) ? "all zero"
                                                                                 : "no data";
  }
  if (samples.front().n == samples.back().n) return "–";
  double centre = 0;
  for (const Sample& sample : samples) centre += sample.n / static_cast<double>(samples.size());
  double covariance = 0;
  double variance = 0;
  for (const Sample& sample : samples) {
    covariance += (sample.n - centre) * sample.mean;
    variance += (sample.n - centre) * (sample.n - centre);
  }
  const double slope = covariance / variance;
  const auto is_left_out = [samples](const auto& point) {
    return point.second == 0 &&
           std::ranges::count(samples, std::log10(point.first), &Sample::n) == 0;
  };
  return Concat(std::ranges::any_of(series.points, is_left_out) ? "(without zeros) " : "",
                slope <= -0.005 ? "−" : "", absl::StrFormat("%.2f", std::abs(slope)),
                MarginOfSlope(samples, centre, variance));
}

// Okabe and Ito's colours, which the colour-blind can tell apart, with shapes for greyscale.
class SeriesStyle {
 public:
  explicit SeriesStyle(std::size_t index)
      : colour_(kColours[index % kColours.size()]),
        shape_(static_cast<svg::Shape>(index % 6)),
        is_hollow_(index / kColours.size() % 2 == 1) {}

  // Markers take their paint from this group.
  std::string Group() const {
    return Concat("<g", svg::Stroke(colour_, 1.3), svg::Fill(is_hollow_ ? "#fff" : colour_), ">\n");
  }
  std::string Marker(Point centre) const { return svg::Marker(shape_, centre, 2.6); }

 private:
  static constexpr auto kColours = std::to_array<std::string_view>(
      {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#222", "#e69f00", "#56b4e9"});

  std::string_view colour_;
  svg::Shape shape_;
  bool is_hollow_;
};

using StyleByName = std::map<std::string, SeriesStyle>;

void DrawAxes(std::ostream& out, const LogAxis& x, const LogAxis& y) {
  const auto [low, high] = kPlotArea;
  const std::string grid = svg::Stroke("#ececec", 0.8);
  const std::string ink = svg::Stroke(svg::kSoftInk, 0.8);
  for (const auto& [at, label] : x.Ticks()) {
    out << svg::Line({at, high.y}, {at, high.y + (label.empty() ? 2.5 : 5)}, ink);
    if (label.empty()) continue;
    out << svg::Line({at, low.y}, {at, high.y}, grid)
        << svg::Text({at, high.y + 19}, label, kCentred);
  }
  for (const auto& [at, label] : y.Ticks()) {
    out << svg::Line({low.x, at}, {low.x - (label.empty() ? 2.5 : 5), at}, ink);
    if (label.empty()) continue;
    out << svg::Line({low.x, at}, {high.x, at}, grid)
        << svg::Text({low.x - 8, at + 4}, label, kFlushRight);
  }
  out << svg::Line(low, {low.x, high.y}, ink) << svg::Line({low.x, high.y}, high, ink);
}

std::string GuideStroke() { return svg::Stroke("#aaa", 1) + R"( stroke-dasharray="4 4")"; }

// A line of slope 1 through the middle of the plot.
void DrawGuide(std::ostream& out, const LogAxis& x, const LogAxis& y) {
  const Point middle = Point{x.low() + x.high(), y.low() + y.high()} / 2;
  const double reach = std::min(x.high() - middle.x, y.high() - middle.y);
  out << svg::Line({x.At(middle.x - reach), y.At(middle.y - reach)},
                   {x.At(middle.x + reach), y.At(middle.y + reach)}, GuideStroke());
}

void DrawSeries(std::ostream& out, std::span<const Sample> samples, const SeriesStyle& style,
                const LogAxis& x, const LogAxis& y) {
  const auto mean_of = [&](const Sample& sample) {
    return Point{x.At(sample.n), y.At(sample.mean)};
  };
  out << style.Group();
  for (std::size_t i = 1; i < samples.size(); ++i) {
    out << svg::Line(mean_of(samples[i - 1]), mean_of(samples[i]));
  }
  for (const Sample& sample : samples) {
    const double at = x.At(sample.n);
    if (sample.least < sample.greatest) {
      out << "<path stroke-width=\"0.8\" d=\"M" << svg::Pair({at, y.At(sample.greatest)})
          << "m-2.5 0h5m-2.5 0V" << svg::Number(y.At(sample.least))
          << (std::isfinite(sample.least) ? "m-2.5 0h5" : "") << "\"/>\n";
    }
    out << style.Marker(mean_of(sample));
  }
  out << "</g>\n";
}

void DrawData(std::ostream& out, const GrowthPanel& panel, const StyleByName& styles) {
  Box range;
  for (const GrowthSeries& series : panel.series) {
    for (const Sample& sample : SamplesOf(series)) {
      range.Include({sample.n, std::isfinite(sample.least) ? sample.least : sample.mean});
      range.Include({sample.n, sample.greatest});
    }
  }
  if (range.width() < 0) {
    out << svg::Text((kPlotArea.low + kPlotArea.high) / 2, "no values above zero",
                     Concat(kCentred, svg::Fill(svg::kSoftInk)));
    return;
  }
  const LogAxis x(range.low.x, range.high.x, kPlotArea.low.x, kPlotArea.high.x);
  const LogAxis y(range.low.y, range.high.y, kPlotArea.high.y, kPlotArea.low.y);
  DrawAxes(out, x, y);
  DrawGuide(out, x, y);
  for (const GrowthSeries& series : panel.series) {
    DrawSeries(out, SamplesOf(series), styles.at(series.name), x, y);
  }
}

std::string Fitted(std::string_view text, double width, double font_size = kPlotFontSize) {
  return svg::Escape(svg::Shorten(text, font_size, width));
}

void DrawLegend(std::ostream& out, const GrowthPanel& panel, const StyleByName& styles) {
  Point pen = {kPlotArea.low.x, kLegendTop};
  const std::string soft = svg::Fill(svg::kSoftInk);
  out << svg::Line(pen + Point{0, -4}, pen + Point{22, -4}, GuideStroke())
      << svg::Text(pen + Point{29, 0}, "slope 1", soft)
      << svg::Text({kPlotArea.high.x, pen.y}, "fitted exponent; 95% intervals",
                   Concat(soft, kFlushRight));
  for (const GrowthSeries& series : panel.series) {
    pen.y += kLegendLine;
    const SeriesStyle& style = styles.at(series.name);
    const std::string exponent = ExponentOf(series, SamplesOf(series));
    const double room = kPlotArea.width() - 37 - svg::TextWidth(exponent, kPlotFontSize);
    out << style.Group() << svg::Line(pen + Point{0, -4}, pen + Point{22, -4})
        << style.Marker(pen + Point{11, -4}) << "</g>\n"
        << svg::Text(pen + Point{29, 0}, Fitted(series.name, room))
        << svg::Text({kPlotArea.high.x, pen.y}, exponent, kFlushRight);
  }
}

void DrawPanel(std::ostream& out, const GrowthPanel& panel, const StyleByName& styles) {
  const Point middle = (kPlotArea.low + kPlotArea.high) / 2;
  const bool is_long = svg::TextWidth(panel.title, 14) > kPlotArea.width();
  out << svg::Text({is_long ? kPanelWidth / 2 : middle.x, 20},
                   Fitted(panel.title, kPanelWidth - 8, 14),
                   Concat(kCentred, R"( font-size="13" font-weight="bold")"))
      << svg::Text({middle.x, kPlotArea.high.y + 36},
                   R"(nodes, <tspan font-style="italic">n</tspan>)", kCentred)
      << svg::Text({-middle.y, 14}, Fitted(panel.measure, kPlotArea.height()),
                   Concat(kCentred, " transform=\"rotate(-90)\""));
  DrawData(out, panel, styles);
  DrawLegend(out, panel, styles);
}

}  // namespace

void WriteGrowthPlot(std::ostream& out, std::span<const GrowthPanel> panels) {
  const std::size_t columns = panels.size() == 4 ? 2 : 3;
  StyleByName styles;
  std::vector<Point> corners;
  Box frame = {{0, 0}, {kPanelWidth, 1}};
  for (const GrowthPanel& panel : panels) {
    for (const GrowthSeries& series : panel.series) styles.try_emplace(series.name, styles.size());
    corners.push_back(corners.size() % columns == 0 ? Point{0, frame.high.y}
                                                    : corners.back() + Point{kPanelWidth + 16, 0});
    const double height = kLegendTop + kLegendLine * static_cast<double>(panel.series.size() + 1);
    frame.Include(corners.back() + Point{kPanelWidth, height});
  }
  svg::Begin(out, frame.Grown(4), kPlotFontSize);
  for (std::size_t i = 0; i < panels.size(); ++i) {
    out << "<g transform=\"translate(" << svg::Pair(corners[i]) << ")\">\n";
    DrawPanel(out, panels[i], styles);
    out << "</g>\n";
  }
  out << "</svg>\n";
}

}  // namespace stillwood::internal
