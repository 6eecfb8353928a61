// A logarithmic axis of a plot. Values are given by their logarithms to base 10.
#pragma once

#include <string>
#include <vector>

namespace stillwood::internal {

class LogAxis {
 public:
  struct Tick {
    double at;
    // SVG markup. Empty for a minor tick.
    std::string label;
  };

  // Covers the values from `least` to `greatest` with some room to spare, and runs from the
  // coordinate `from` to `to`.
  LogAxis(double least, double greatest, double from, double to);

  double low() const { return low_; }
  double high() const { return high_; }

  // The coordinate of a value, or of the nearer end if the axis does not reach it.
  double At(double value) const;

  std::vector<Tick> Ticks() const;

 private:
  double low_;
  double high_;
  double from_;
  double to_;
};

}  // namespace stillwood::internal
