// The figure of a tree. Kinds of node differ in shape or lightness as well as in hue, so it
// survives greyscale and colour blindness.
#include <ostream>
#include <set>

#include "graph/src/forest/forest.h"
#include "io/src/drawing/svg/labels.h"
#include "io/src/drawing/svg/legend.h"
#include "io/src/drawing/svg/svg.h"
#include "io/src/drawing/svg/tree_geometry.h"
#include "io/src/text/words.h"
#include "io/src/trees/tree_formats.h"

namespace stillwood::internal {
namespace {

constexpr double kLabelSize = 12;
// Up to the first, all nodes have labels. Beyond it, up to the second do.
constexpr Node kMaxLabelled = 100;
constexpr Node kMaxSingledOut = 24;
constexpr std::string_view kTreeColour = "#17466e";
constexpr std::string_view kNetworkColour = "#a9b0b9";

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
  TreePicture(const GraphFile& file, const Tree& tree, const FigureOptions& figure)
      : file_(file), tree_(tree) {
    TreeGeometry geometry = GeometryOf(file, tree, figure.layout);
    points_ = std::move(geometry.points);
    radius_ = geometry.radius;
    layer_height_ = geometry.layer_height;
    guessed_ = geometry.guessed;
    std::set<Node> proof(figure.proof_nodes.begin(), figure.proof_nodes.end());
    proof.erase(proof.lower_bound(file.graph.node_count()), proof.end());
    if (proof.size() > kMaxSingledOut) proof.clear();
    SortEdges();
    SortNodes(proof);
    LabelNodes(proof);
  }

  void Write(std::ostream& out) const {
    Box frame = points_.empty() ? Box{{}, {}} : Box::Around(points_);
    for (const NodeLabel& label : labels_) {
      frame.Include(label.box.low);
      frame.Include(label.box.high);
    }
    const double slack = std::max(0.0, (480 - frame.width()) / 2);
    frame = Box{frame.low - Point{slack, 0}, frame.high + Point{slack, 0}}.Grown(6);
    if (is_layered()) frame.low = frame.low - Point{52, 20};
    const Legend legend = LegendUnder(frame);
    svg::Begin(out, legend.frame().Grown(10), Legend::kFontSize);
    if (guessed_ > 0)
      out << "<desc>The input has no position for " << GroupedCount(guessed_, "node")
          << ".</desc>\n";
    if (is_layered()) DrawDepths(out, frame);
    const double tree_width = std::clamp(0.2 + 0.36 * radius_, 0.6, 2.0);
    DrawEdges(out, other_edges_, kNetworkColour, 0.3 + 0.3 * tree_width);
    DrawEdges(out, tree_edges_, kTreeColour, tree_width);
    for (const NodeKind& kind : kinds_) {
      if (&kind == &kinds_[kRoot] && radius_ < 2) DrawHalos(out, kind);
      DrawNodes(out, kind);
    }
    DrawEdges(out, CoveredEdges(), kTreeColour, tree_width);
    DrawLabels(out);
    out << legend.markup() << "</svg>\n";
  }

 private:
  enum Kind : std::uint8_t { kPlain, kInProof, kBad, kTopButGood, kTop, kRoot };

  bool is_layered() const { return layer_height_ > 0; }

  void SortEdges() {
    for (Node v = 0; v < points_.size(); ++v) {
      const Node parent = tree_.parent[v];
      if (parent != kNoNode && (tree_.parent[parent] != v || v < parent)) {
        tree_edges_.push_back({v, parent});
      }
      if (is_layered()) continue;
      for (const Node w : file_.graph.neighbors(v)) {
        if (v < w && parent != w && tree_.parent[w] != v) other_edges_.push_back({v, w});
      }
    }
  }

  void SortNodes(const std::set<Node>& proof) {
    std::vector<Node> degrees(points_.size());
    for (const auto [v, parent] : tree_edges_) {
      degree_ = std::max({degree_, ++degrees[v], ++degrees[parent]});
    }
    const bool marked = !tree_.bad.empty();
    const std::string top = Concat("degree ", Grouped(degree_));
    const bool is_fine = radius_ < 3;
    using enum svg::Shape;
    kinds_ = {
        {marked ? "good" : "lower degree", kCircle, is_fine ? kTreeColour : "#fff", kTreeColour},
        {"in the proof", kSquare, "#8fdcc3", svg::kInk},
        {Concat("bad, degree < ", Grouped(degree_)), kCircle, "#f5b72e", "#5c4000"},
        {"good, " + top, kDiamond, "#fff", svg::kInk},
        {marked ? "bad, " + top : top, kDiamond, "#c8401a", "#4a1505"},
        {"root", kCircle, "none", svg::kInk}};
    for (Node v = 0; v < points_.size(); ++v) {
      const bool bad = marked && tree_.bad[v];
      const Kind top_kind = marked && !bad ? kTopButGood : kTop;
      const Kind good_kind = proof.contains(v) ? kInProof : kPlain;
      kinds_[degrees[v] == degree_ ? top_kind : bad ? kBad : good_kind].nodes.push_back(v);
      if (tree_.parent[v] == kNoNode) kinds_[kRoot].nodes.push_back(v);
    }
    // A few special nodes must stand out however large the network, but many must not bury it.
    for (NodeKind& kind : kinds_) {
      kind.radius = std::clamp(22 / std::sqrt(kind.nodes.size() + 1), radius_, 4.5);
    }
    kinds_[kPlain].radius = 0.75 * radius_;
    kinds_[kRoot].radius = std::clamp(20 / std::sqrt(kinds_[kRoot].nodes.size() + 1), 2 * radius_,
                                      std::max(2 * radius_, 7.0));
  }

  // A large figure names the nodes of each kind that matters, as long as they are few.
  void LabelNodes(std::set<Node> named) {
    for (const Kind kind : {kRoot, kTop, kTopButGood, kBad, kPlain}) {
      std::set<Node> more = named;
      if (kinds_[kind].nodes.size() > kMaxLabelled) continue;
      more.insert(kinds_[kind].nodes.begin(), kinds_[kind].nodes.end());
      const bool is_sole_root = kind == kRoot && kinds_[kRoot].nodes.size() == 1;
      if (points_.size() <= kMaxLabelled || more.size() <= kMaxSingledOut || is_sole_root)
        named = std::move(more);
    }
    for (const Node v : named) labels_.push_back({v, file_.names.label(v)});
    radii_.resize(points_.size());
    for (const NodeKind& kind : kinds_) {
      for (const Node v : kind.nodes) radii_[v] = kind.radius + 1;
    }
    PlaceLabels(labels_, kLabelSize, points_, radii_, tree_edges_);
  }

  // Those that a mark would hide, which are drawn again on top of it.
  std::vector<Edge> CoveredEdges() const {
    std::vector<Edge> covered;
    std::ranges::copy_if(tree_edges_, std::back_inserter(covered), [this](Edge edge) {
      const auto [least, most] = std::minmax(radii_[edge.u], radii_[edge.v]);
      return most > radius_ + 1 && Length(points_[edge.u] - points_[edge.v]) < most + least;
    });
    return covered;
  }

  // A scale, with a line across the picture at round depths and at the last.
  void DrawDepths(std::ostream& out, const Box& frame) const {
    const Node depth = DepthOf(tree_);
    Node stride = 1;
    for (int i = 0; stride * layer_height_ < 20; ++i)
      stride = i % 3 == 1 ? stride * 5 / 2 : stride * 2;
    out << R"(<g text-anchor="end")" << svg::Fill(svg::kSoftInk) << ">\n"
        << svg::Text(frame.low + Point{38, 8}, "depth");
    for (Node row = 0; row <= depth; ++row) {
      if (row < depth && (row % stride != 0 || depth - row < stride)) continue;
      const Point left = {frame.low.x + 44, row * layer_height_};
      out << svg::Line(left, {frame.high.x, left.y}, svg::Stroke("#e3e6ea", 1))
          << svg::Text(left + Point{-6, 4.5}, std::to_string(row));
    }
    out << "</g>\n";
  }

  void DrawEdges(std::ostream& out, std::span<const Edge> edges, std::string_view colour,
                 double width) const {
    if (edges.empty()) return;
    // XML parsers limit the length of an attribute.
    constexpr std::size_t kEdgesInPath = 1000;
    // Lines get finer until they cover no more than a small share of the picture.
    double length = 1;
    for (const auto [u, v] : edges) length += Length(points_[u] - points_[v]);
    width = std::clamp(0.07 * kFigureSide * kFigureSide / length, 0.05, width);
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
    for (const auto& [v, text, box, is_far] : labels_) {
      if (!is_far) continue;
      const Box edge = box.Grown(1.5);
      const Point end = {std::clamp(points_[v].x, edge.low.x, edge.high.x),
                         std::clamp(points_[v].y, edge.low.y, edge.high.y)};
      const Point start = points_[v] + (end - points_[v]) * (radii_[v] / Length(end - points_[v]));
      out << svg::Line(start, end, svg::Stroke(svg::kInk, 0.6));
    }
    for (const std::string& paint :
         {svg::Stroke("#fff", 2.5) + R"( aria-hidden="true")", std::string()}) {
      out << R"(<g text-anchor="middle" font-size=")" << svg::Number(kLabelSize) << '"' << paint
          << ">\n";
      for (const auto& [v, text, box, is_far] : labels_) {
        out << svg::Text({(box.low.x + box.high.x) / 2, box.high.y - 0.5}, svg::Escape(text));
      }
      out << "</g>\n";
    }
  }

  std::string Caption() const {
    const std::size_t roots = kinds_[kRoot].nodes.size();
    return Concat(R"(<tspan font-weight="bold">)", roots > 1 ? "Forest" : "Tree", " of degree ",
                  Grouped(degree_), is_layered() ? " and depth " + Grouped(DepthOf(tree_)) : "",
                  "</tspan> on ", GroupedCount(points_.size(), "node"), " and ",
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
    return legend;
  }

  const GraphFile& file_;
  const Tree& tree_;
  std::vector<Point> points_;
  double radius_ = 0;
  double layer_height_ = 0;
  Node guessed_ = 0;
  Node degree_ = 0;
  std::vector<Edge> tree_edges_;
  std::vector<Edge> other_edges_;
  // Indexed by `Kind`, which is the order of drawing.
  std::vector<NodeKind> kinds_;
  // By node: how far its marks reach.
  std::vector<double> radii_;
  std::vector<NodeLabel> labels_;
};

}  // namespace

void WriteSvgTree(std::ostream& out, const GraphFile& file, const Tree& tree,
                  const FigureOptions& figure) {
  TreePicture(file, tree, figure).Write(out);
}

}  // namespace stillwood::internal
