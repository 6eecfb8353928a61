// Kinds of node differ in shape or lightness as well as in hue, so the picture survives greyscale
// and colour blindness.
// A tree drawn over its network.
#include <ostream>

#include "io/src/drawing/layout/placement.h"
#include "io/src/drawing/svg/labels.h"
#include "io/src/drawing/svg/legend.h"
#include "io/src/drawing/svg/svg.h"
#include "io/src/text/words.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

constexpr double kLongestSide = 720;
constexpr double kLabelSize = 11;
constexpr Node kMaxLabelled = 100;
constexpr std::string_view kTreeColour = "#17466e";
constexpr std::string_view kNetworkColour = "#b9bfc7";

// Nodes that are drawn alike, and share an entry in the legend.
struct NodeKind {
  std::string caption;
  svg::Shape shape;
  std::string_view fill;
  std::string_view outline;
  std::vector<Node> nodes = {};
  double radius = 0;
};

std::string GroupedCount(std::uint64_t count, std::string_view noun) {
  return Concat(Grouped(count), ' ', noun, count == 1 ? "" : "s");
}

class TreePicture {
 public:
  TreePicture(const GraphFile& file, const Tree& tree) : file_(file), tree_(tree) {
    Placement placement = PlaceNodes(file, tree);
    const Node count = file.graph.node_count();
    const double side = std::min(130 * std::sqrt(count), kLongestSide);
    points_ = std::move(placement.points);
    for (Point& point : points_) point = point * side;
    radius_ = std::clamp(0.24 * placement.spacing * side, 0.3, 4.5);
    guessed_ = placement.guessed;
    SortEdges();
    SortNodes();
    if (count <= kMaxLabelled) LabelNodes();
  }

  void Write(std::ostream& out) const {
    Box frame = points_.empty() ? Box{{}, {}} : Box::Around(points_);
    for (const NodeLabel& label : labels_) {
      frame.Include(label.box.low);
      frame.Include(label.box.high);
    }
    const double slack = std::max(0.0, (480 - frame.width()) / 2);
    frame = Box{frame.low - Point{slack, 0}, frame.high + Point{slack, 0}}.Grown(6);
    const Legend legend = LegendUnder(frame);
    svg::Begin(out, legend.frame().Grown(10), Legend::kFontSize);
    const double tree_width = std::clamp(0.1 + 0.48 * radius_, 0.6, 2.0);
    DrawEdges(out, other_edges_, kNetworkColour, 0.3 + 0.3 * tree_width);
    DrawEdges(out, tree_edges_, kTreeColour, tree_width);
    for (const NodeKind& kind : kinds_) {
      if (&kind == &kinds_[kRoot] && radius_ < 2) DrawHalos(out, kind);
      DrawNodes(out, kind);
    }
    DrawLabels(out);
    out << legend.markup() << "</svg>\n";
  }

 private:
  enum Kind : std::uint8_t { kPlain, kBad, kTopButGood, kTop, kRoot };

  void SortEdges() {
    for (Node v = 0; v < points_.size(); ++v) {
      const Node parent = tree_.parent[v];
      if (parent != kNoNode && (tree_.parent[parent] != v || v < parent)) {
        tree_edges_.push_back({v, parent});
      }
      for (const Node w : file_.graph.neighbors(v)) {
        if (v < w && parent != w && tree_.parent[w] != v) other_edges_.push_back({v, w});
      }
    }
  }

  void SortNodes() {
    std::vector<Node> degrees(points_.size());
    for (const auto [v, parent] : tree_edges_) {
      degree_ = std::max({degree_, ++degrees[v], ++degrees[parent]});
    }
    const bool marked = !tree_.bad.empty();
    const std::string top = Concat("degree ", Grouped(degree_));
    const bool is_fine = radius_ < 3.5;
    using enum svg::Shape;
    kinds_ = {
        {marked ? "good" : "lower degree", kCircle, is_fine ? kTreeColour : "#fff", kTreeColour},
        {Concat("bad, degree < ", Grouped(degree_)), kCircle, "#f5b72e", "#5c4000"},
        {"good, " + top, kDiamond, "#fff", svg::kInk},
        {marked ? "bad, " + top : top, kDiamond, "#c8401a", "#4a1505"},
        {"root", kCircle, "none", svg::kInk}};
    for (Node v = 0; v < points_.size(); ++v) {
      const bool bad = marked && tree_.bad[v];
      const Kind top_kind = marked && !bad ? kTopButGood : kTop;
      kinds_[degrees[v] == degree_ ? top_kind : bad ? kBad : kPlain].nodes.push_back(v);
      if (tree_.parent[v] == kNoNode) kinds_[kRoot].nodes.push_back(v);
    }
    // A few special nodes must stand out however large the network, but many must not bury it.
    for (NodeKind& kind : kinds_) {
      kind.radius = std::clamp(22 / std::sqrt(kind.nodes.size() + 1), radius_, 4.5);
    }
    kinds_[kPlain].radius = is_fine ? 0.6 * radius_ : 0.85 * radius_;
    kinds_[kRoot].radius =
        std::clamp(20 / std::sqrt(kinds_[kRoot].nodes.size() + 1), 2 * radius_, 9.0);
  }

  void LabelNodes() {
    std::vector<std::string> names(points_.size());
    std::vector<double> radii(points_.size());
    for (Node v = 0; v < points_.size(); ++v) names[v] = file_.names.label(v);
    for (const NodeKind& kind : kinds_) {
      for (const Node v : kind.nodes) radii[v] = kind.radius + 1;
    }
    labels_ = PlaceLabels(names, kLabelSize, points_, radii, tree_edges_);
  }

  void DrawEdges(std::ostream& out, std::span<const Edge> edges, std::string_view colour,
                 double width) const {
    // XML parsers limit the length of an attribute.
    constexpr std::size_t kEdgesInPath = 1000;
    // Lines get finer until they cover no more than a small share of the picture.
    double length = 1;
    for (const auto [u, v] : edges) length += Length(points_[u] - points_[v]);
    width = std::clamp(0.07 * kLongestSide * kLongestSide / length, 0.05, width);
    out << "<g" << svg::Fill("none") << svg::Stroke(colour, width) << ">\n";
    for (std::size_t first = 0; first < edges.size(); first += kEdgesInPath) {
      out << "<path d=\"";
      for (const auto [u, v] : edges.subspan(first, std::min(kEdgesInPath, edges.size() - first))) {
        out << 'M' << svg::Pair(points_[u]) << ' ' << svg::Pair(points_[v]);
      }
      out << "\"/>\n";
    }
    out << "</g>\n";
  }

  static std::string GroupFor(const NodeKind& kind, double radius) {
    return Concat("<g", svg::Fill(kind.fill),
                  svg::Stroke(kind.outline, std::min(0.25 * radius, 1.3)), ">\n");
  }

  void DrawNodes(std::ostream& out, const NodeKind& kind) const {
    if (kind.nodes.empty()) return;
    out << GroupFor(kind, kind.radius);
    for (const Node v : kind.nodes) {
      out << svg::Marker(kind.shape, points_[v], kind.radius,
                         Concat("<title>", svg::Escape(file_.names.label(v)), "</title>"));
    }
    out << "</g>\n";
  }

  // Sets rings off from a crowded background.
  void DrawHalos(std::ostream& out, const NodeKind& kind) const {
    out << "<g" << svg::Fill("none") << svg::Stroke("#fff", 0.4 * kind.radius) << ">\n";
    for (const Node v : kind.nodes) out << svg::Marker(kind.shape, points_[v], kind.radius);
    out << "</g>\n";
  }

  // Twice: first as a white halo, which keeps edges from running through the letters.
  void DrawLabels(std::ostream& out) const {
    if (labels_.empty()) return;
    for (const std::string& paint :
         {svg::Stroke("#fff", 2.5) + R"( aria-hidden="true")", std::string()}) {
      out << R"(<g text-anchor="middle" font-size=")" << svg::Number(kLabelSize) << '"' << paint
          << ">\n";
      for (const auto& [text, box] : labels_) {
        out << svg::Text({(box.low.x + box.high.x) / 2, box.high.y - 0.5}, svg::Escape(text));
      }
      out << "</g>\n";
    }
  }

  std::string Caption() const {
    const std::size_t roots = kinds_[kRoot].nodes.size();
    return Concat(R"(<tspan font-weight="bold">)", roots > 1 ? "Forest" : "Tree", " of degree ",
                  Grouped(degree_), "</tspan> on ", GroupedCount(points_.size(), "node"), " and ",
                  GroupedCount(file_.graph.edge_count(), "edge"));
  }

  Legend LegendUnder(const Box& picture) const {
    Legend legend(picture);
    legend.AddLine(Caption());
    const auto add_edge = [&legend](std::string_view text, const std::string& stroke) {
      const Point centre = legend.AddEntry(text);
      legend.AddSymbol(svg::Line(centre - Point{8, 0}, centre + Point{8, 0}, stroke));
    };
    if (!tree_edges_.empty()) add_edge("tree edge", svg::Stroke(kTreeColour, 2));
    if (!other_edges_.empty()) add_edge("other edge", svg::Stroke(kNetworkColour, 1.2));
    for (const NodeKind& kind : kinds_) {
      if (kind.nodes.empty()) continue;
      const Point centre =
          legend.AddEntry(Concat(kind.caption, " (", Grouped(kind.nodes.size()), ')'));
      const double radius = &kind == &kinds_[kRoot] ? 7.5 : kind.fill == kTreeColour ? 2.5 : 4.5;
      legend.AddSymbol(
          Concat(GroupFor(kind, radius), svg::Marker(kind.shape, centre, radius), "</g>\n"));
    }
    if (guessed_ > 0) {
      legend.AddLine(Concat("The input has no position for ", GroupedCount(guessed_, "node"), '.'),
                     svg::Fill(svg::kSoftInk) + R"( font-size="12")");
    }
    return legend;
  }

  const GraphFile& file_;
  const Tree& tree_;
  std::vector<Point> points_;
  double radius_ = 0;
  Node guessed_ = 0;
  Node degree_ = 0;
  std::vector<Edge> tree_edges_;
  std::vector<Edge> other_edges_;
  // Indexed by `Kind`, which is the order of drawing.
  std::vector<NodeKind> kinds_;
  std::vector<NodeLabel> labels_;
};

}  // namespace

void WriteSvgTree(std::ostream& out, const GraphFile& file, const Tree& tree) {
  TreePicture(file, tree).Write(out);
}

}  // namespace stillwood::internal
