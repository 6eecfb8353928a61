// The lines of text under a picture.
#pragma once

#include <string>
#include <string_view>

#include "io/src/drawing/layout/point.h"

namespace stillwood::internal {

// Sets entries side by side, and starts a new line when one is full.
class Legend {
 public:
  static constexpr double kFontSize = 13;

  // Takes the width of `picture`, and starts under it.
  explicit Legend(const Box& picture);

  // On a line of its own.
  void AddLine(std::string_view markup);
  // Returns the centre of the room for its symbol.
  Point AddEntry(std::string_view text);
  void AddSymbol(std::string_view markup) { markup_ += markup; }

  const std::string& markup() const { return markup_; }
  // Of the picture and the legend together.
  const Box& frame() const { return frame_; }

 private:
  void StartLine();

  Box frame_;
  // On the baseline.
  Point pen_;
  std::string markup_;
};

}  // namespace stillwood::internal
