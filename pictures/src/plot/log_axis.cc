#include "pictures/src/plot/log_axis.h"

#include <algorithm>
#include <cmath>

#include "io/src/drawing/svg/svg.h"
#include "io/src/text/words.h"

namespace stillwood::internal {
namespace {

std::string PlainLabel(int digit, int power) {
  const double value = digit * std::pow(10, power);
  return power < 0 ? svg::Number(value, -power)
                   : Grouped(static_cast<std::uint64_t>(std::llround(value)));
}

std::string PowerLabel(int digit, int power) {
  return Concat(digit == 1 ? "" : Concat(digit, "×"), R"(10<tspan dy="-5" font-size="9">)",
                power < 0 ? "−" : "", std::abs(power), "</tspan>");
}

}  // namespace

LogAxis::LogAxis(double least, double greatest, double from, double to) : from_(from), to_(to) {
  // A span of 0.8 always takes in two labels.
  const double margin = std::max(0.06 * (greatest - least), (0.8 - (greatest - least)) / 2);
  low_ = least - margin;
  high_ = greatest + margin;
}

double LogAxis::At(double value) const {
  return std::lerp(from_, to_, std::clamp((value - low_) / (high_ - low_), 0.0, 1.0));
}

std::vector<LogAxis::Tick> LogAxis::Ticks() const {
  const double decades = high_ - low_;
  const int stride = static_cast<int>(std::ceil(decades / 7));
  const auto label = low_ > -3 && high_ < 5 ? PlainLabel : PowerLabel;
  std::vector<Tick> ticks;
  for (auto power = static_cast<int>(std::floor(low_)); power <= high_; ++power) {
    if (power % stride != 0) continue;
    for (int digit = 1; digit <= (stride == 1 ? 9 : 1); ++digit) {
      const double value = power + std::log10(digit);
      if (value < low_ || value > high_) continue;
      const bool is_major = digit == 1 || (decades < 2.1 && (digit == 2 || digit == 5));
      ticks.push_back({At(value), is_major ? label(digit, power) : ""});
    }
  }
  return ticks;
}

}  // namespace stillwood::internal
