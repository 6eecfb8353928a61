#include "io/src/drawing/svg/legend.h"

#include "io/src/drawing/svg/svg.h"

namespace stillwood::internal {

Legend::Legend(const Box& picture) : frame_(picture), pen_(picture.high + Point{0, 8}) {}

void Legend::AddLine(std::string_view markup) {
  StartLine();
  markup_ += svg::Text(pen_, markup);
  pen_.x = frame_.high.x;
}

Point Legend::AddEntry(std::string_view text) {
  constexpr double kSymbolWidth = 23;
  const double width = kSymbolWidth + svg::TextWidth(text, kFontSize);
  if (pen_.x + width > frame_.high.x) StartLine();
  markup_ += svg::Text(pen_ + Point{kSymbolWidth, 0}, svg::Escape(text));
  const Point symbol = pen_ + Point{9, -4.5};
  pen_.x += width + 12;
  return symbol;
}

void Legend::StartLine() {
  pen_ = {frame_.low.x, pen_.y + 22};
  frame_.high.y = pen_.y + 4;
}

}  // namespace stillwood::internal
