#include "io/src/drawing/svg/svg.h"

#include <array>
#include <charconv>
#include <ostream>
#include <vector>

#include "absl/strings/str_replace.h"
#include "io/src/text/words.h"

namespace stillwood::internal::svg {
namespace {

// In ems of DejaVu Sans, which stands in for Helvetica on many Linux machines and is wider. A
// character of several bytes is charged to its first.
double WidthOfByte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if (code >= 0x80) return code < 0xC0 ? 0 : code < 0xE3 ? 0.7 : 1;
  if (std::string_view(" !'(),-./:;I[]fijlrt|").find(byte) != std::string_view::npos) return 0.38;
  if (std::string_view("#%&+<=>@MW^mw~").find(byte) != std::string_view::npos) return 0.95;
  return byte >= 'A' && byte <= 'Z' ? 0.75 : 0.63;
}

std::vector<Point> CornersOf(Shape shape) {
  switch (shape) {
    case Shape::kSquare:
      return {{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}};
    case Shape::kTriangle:
      return {{0, -1.3}, {1.2, 0.8}, {-1.2, 0.8}};
    case Shape::kNabla:
      return {{0, 1.3}, {1.2, -0.8}, {-1.2, -0.8}};
    case Shape::kCross:
      return {{-0.4, -1.2}, {0.4, -1.2}, {0.4, -0.4}, {1.2, -0.4}, {1.2, 0.4},   {0.4, 0.4},
              {0.4, 1.2},   {-0.4, 1.2}, {-0.4, 0.4}, {-1.2, 0.4}, {-1.2, -0.4}, {-0.4, -0.4}};
    default:
      return {{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}};
  }
}

std::string Element(std::string_view tag, std::string_view attributes, std::string_view markup) {
  if (markup.empty()) return Concat('<', tag, attributes, "/>\n");
  return Concat('<', tag, attributes, '>', markup, "</", tag, ">\n");
}

std::string Attribute(std::string_view name, std::string_view value) {
  return Concat(' ', name, "=\"", value, '"');
}

}  // namespace

std::string Number(double value, int decimals) {
  const double unit = std::pow(10, decimals);
  std::array<char, 32> digits = {};
  // Adding zero turns -0 into 0.
  const double rounded = std::round(value * unit) / unit + 0.0;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), rounded).ptr};
}

std::string Pair(Point point) { return Concat(Number(point.x), ' ', Number(point.y)); }

std::string Escape(std::string_view text) {
  // XML forbids U+FFFE and U+FFFF.
  return absl::StrReplaceAll(
      Printable(text, text.size()),
      {{"\uFFFE", "?"}, {"\uFFFF", "?"}, {"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});
}

double TextWidth(std::string_view text, double font_size) {
  double ems = 0;
  for (const char byte : text) ems += WidthOfByte(byte);
  return ems * font_size;
}

std::string Shorten(std::string_view text, double font_size, double width) {
  if (TextWidth(text, font_size) <= width) return std::string(text);
  std::size_t length = 0;
  // The ellipsis takes one em.
  for (double ems = 1; length < text.size(); ++length) {
    ems += WidthOfByte(text[length]);
    if (ems * font_size > width) break;
  }
  return Concat(text.substr(0, length), "…");
}

void Begin(std::ostream& out, const Box& frame, double font_size) {
  const Point corner = {std::floor(frame.low.x), std::floor(frame.low.y)};
  const Point size = {std::ceil(frame.high.x) - corner.x, std::ceil(frame.high.y) - corner.y};
  const std::string area = Attribute("width", Number(size.x)) + Attribute("height", Number(size.y));
  out << "<svg" << Attribute("xmlns", "http://www.w3.org/2000/svg") << area
      << Attribute("viewBox", Concat(Pair(corner), ' ', Pair(size)))
      << Attribute("font-family", "Helvetica, Arial, sans-serif")
      << Attribute("font-size", Number(font_size)) << Fill(kInk)
      << Attribute("stroke-linecap", "round") << Attribute("stroke-linejoin", "round") << ">\n"
      << "<rect" << Attribute("x", Number(corner.x)) << Attribute("y", Number(corner.y)) << area
      << Fill("#fff") << "/>\n";
}

std::string Text(Point baseline, std::string_view markup, std::string_view attributes) {
  const std::string place = Attribute("x", Number(baseline.x)) + Attribute("y", Number(baseline.y));
  return Element("text", Concat(place, attributes), markup);
}

std::string Line(Point from, Point to, std::string_view attributes) {
  return Element("path", Concat(Attribute("d", Concat('M', Pair(from), ' ', Pair(to))), attributes),
                 "");
}

std::string Marker(Shape shape, Point centre, double radius, std::string_view markup) {
  if (shape == Shape::kCircle) {
    const std::string place = Attribute("cx", Number(centre.x)) + Attribute("cy", Number(centre.y));
    return Element("circle", place + Attribute("r", Number(radius)), markup);
  }
  std::string outline;
  for (const Point corner : CornersOf(shape)) {
    outline += Concat(outline.empty() ? 'M' : ' ', Pair(centre + corner * radius));
  }
  return Element("path", Attribute("d", outline + 'z'), markup);
}

std::string Fill(std::string_view colour) { return Attribute("fill", colour); }

std::string Stroke(std::string_view colour, double width) {
  return Attribute("stroke", colour) + Attribute("stroke-width", Number(width, 2));
}

}  // namespace stillwood::internal::svg
