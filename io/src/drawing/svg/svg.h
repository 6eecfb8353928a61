// The pieces of SVG that all pictures share. Only plain attributes are used, since many programs
// that import figures ignore style sheets.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

#include "io/src/drawing/layout/point.h"

namespace stillwood::internal::svg {

inline constexpr std::string_view kInk = "#1a1a1a";
inline constexpr std::string_view kSoftInk = "#555";

enum class Shape : std::uint8_t { kCircle, kSquare, kTriangle, kDiamond, kNabla, kCross };

// With at most `decimals` digits after the point.
std::string Number(double value, int decimals = 1);
// "x y"
std::string Pair(Point point);

// Any bytes, made safe as the content of an element.
std::string Escape(std::string_view text);
// Ends in an ellipsis if the text is wider than `width`.
std::string Shorten(std::string_view text, double font_size, double width);
// An estimate, since the viewer chooses the font.
double TextWidth(std::string_view text, double font_size);

// Opens the root element, on white. The caller closes it.
void Begin(std::ostream& out, const Box& frame, double font_size);

// Each of these gives one element. `markup` is its content, and must be escaped already.
std::string Text(Point baseline, std::string_view markup, std::string_view attributes = "");
std::string Line(Point from, Point to, std::string_view attributes = "");
// All shapes look about as large as a circle of this radius.
std::string Marker(Shape shape, Point centre, double radius, std::string_view markup = "");

// Attributes, with a space in front.
std::string Fill(std::string_view colour);
std::string Stroke(std::string_view colour, double width);

}  // namespace stillwood::internal::svg
