// Each family draws a list of edges, which may hold loops, repeats and several components.
// `Generate` keeps the largest component and shuffles its ids, so that no algorithm profits from
// the order in which a family happens to number its nodes.
#include "stillwood/generate.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "graph/src/forest/disjoint_sets.h"
#include "graph/src/generate/points.h"
#include "stillwood/random.h"

namespace stillwood {
namespace {

using Edges = std::vector<Edge>;

constexpr std::uint64_t kMaxEdges = std::uint64_t{1} << 28;

Edges Lattice(Node rows, Node columns) {
  Edges edges;
  for (Node v = 0; v < rows * columns; ++v) {
    if (v % columns != 0) edges.push_back({v - 1, v});
    if (v >= columns) edges.push_back({v - columns, v});
  }
  return edges;
}

Edges Grid(Node n, double /*degree*/, Random& /*random*/) {
  const auto side = static_cast<Node>(std::sqrt(n));
  return Lattice(side, side);
}

// A grid that keeps some of its edges.
Edges Road(Node n, double degree, Random& random) {
  Edges edges;
  for (const Edge edge : Grid(n, degree, random)) {
    if (random.Fraction() < degree / 4) edges.push_back(edge);
  }
  return edges;
}

// Of the square in which n points, linked within distance 1, have this mean degree.
double FieldSide(Node n, double degree) { return std::sqrt(std::numbers::pi * n / degree); }

std::vector<internal::PlanePoint> ScatterPoints(Node n, double degree, Random& random) {
  const double side = FieldSide(n, degree);
  std::vector<internal::PlanePoint> points(n);
  for (auto& point : points) point = {random.Fraction() * side, random.Fraction() * side};
  return points;
}

Edges LinkNearPoints(const std::vector<internal::PlanePoint>& points, double degree) {
  const auto n = static_cast<Node>(points.size());
  // A margin of empty cells spares the border cases.
  const std::size_t width = static_cast<std::size_t>(FieldSide(n, degree)) + 3;
  std::vector<Node> last_in_cell(width * width, kNoNode);
  std::vector<Node> previous_in_cell(n);
  Edges edges;
  for (Node v = 0; v < n; ++v) {
    const auto [x, y] = points[v];
    const std::size_t corner = static_cast<std::size_t>(y) * width + static_cast<std::size_t>(x);
    for (std::size_t near = 0; near < 9; ++near) {
      const std::size_t cell = corner + near / 3 * width + near % 3;
      for (Node u = last_in_cell[cell]; u != kNoNode; u = previous_in_cell[u]) {
        const double dx = x - points[u].x;
        const double dy = y - points[u].y;
        if (dx * dx + dy * dy <= 1) edges.push_back({u, v});
      }
    }
    previous_in_cell[v] = std::exchange(last_in_cell[corner + width + 1], v);
  }
  return edges;
}

Edges Geometric(Node n, double degree, Random& random) {
  return LinkNearPoints(ScatterPoints(n, degree, random), degree);
}

Edges Uniform(Node n, double degree, Random& random) {
  Edges edges(static_cast<std::size_t>(degree * n / 2));
  for (Edge& edge : edges) edge = {random.Below(n), random.Below(n)};
  return edges;
}

// Barabási-Albert. An end of a random edge is a node drawn by its degree.
Edges Preferential(Node n, double degree, Random& random) {
  if (n == 1) return {};
  Edges edges = {{0, 1}};
  for (Node v = 2; v < n; ++v) {
    const auto older = static_cast<std::uint32_t>(edges.size());
    const auto count =
        static_cast<int>(std::floor(degree / 2 * (v + 1)) - std::floor(degree / 2 * v));
    for (int i = 0; i < count; ++i) {
      const Edge drawn = edges[random.Below(older)];
      edges.push_back({v, random.OneIn(2) ? drawn.u : drawn.v});
    }
  }
  return edges;
}

// A tenth of the nodes are gateways, and every other node hears three of them.
Edges Gateways(Node n, double /*degree*/, Random& random) {
  const Node gateways = std::max(n / 10, Node{1});
  Edges edges;
  for (Node sensor = gateways; sensor < n; ++sensor) {
    for (int i = 0; i < 3; ++i) edges.push_back({sensor, random.Below(gateways)});
  }
  return edges;
}

// Each edge descends the adjacency matrix by quadrants, with Graph500's odds of 57:19:19:5.
Edges Rmat(Node n, double /*degree*/, Random& random) {
  const auto levels = static_cast<int>(std::bit_width(n));
  Edges edges(std::size_t{4} << levels, Edge{0, 0});
  for (auto& [u, v] : edges) {
    for (int level = 0; level < levels; ++level) {
      const std::uint32_t percent = random.Below(100);
      const Node quadrant = Node{percent >= 57} + Node{percent >= 76} + Node{percent >= 95};
      u = 2 * u + quadrant / 2;
      v = 2 * v + quadrant % 2;
    }
  }
  return edges;
}

Edges Path(Node n, double /*degree*/, Random& /*random*/) { return Lattice(1, n); }

Edges Ring(Node n, double degree, Random& random) {
  Edges edges = Path(n, degree, random);
  edges.push_back({n - 1, 0});
  return edges;
}

Edges Ladder(Node n, double /*degree*/, Random& /*random*/) { return Lattice(2, n / 2); }

Edges CompleteBipartite(Node hubs, Node n) {
  Edges edges;
  for (Node v = hubs; v < n; ++v) {
    for (Node hub = 0; hub < hubs; ++hub) edges.push_back({hub, v});
  }
  return edges;
}

Edges Star(Node n, double /*degree*/, Random& /*random*/) { return CompleteBipartite(1, n); }

Edges Hubs(Node n, double /*degree*/, Random& /*random*/) {
  return CompleteBipartite(std::min(n / 2, Node{4}), n);
}

Edges Wheel(Node n, double degree, Random& random) {
  Edges edges = Star(n, degree, random);
  for (Node v = 1; v < n; ++v) edges.push_back({v, v + 1 < n ? v + 1 : 1});
  return edges;
}

Edges Complete(Node n, double /*degree*/, Random& /*random*/) {
  Edges edges;
  for (Node v = 0; v < n; ++v) {
    for (Node u = 0; u < v; ++u) edges.push_back({u, v});
  }
  return edges;
}

// Aldous's method. Once the ids are shuffled, each labelled tree is equally likely.
Edges UniformTree(Node n, double /*degree*/, Random& random) {
  Edges edges;
  for (Node v = 1; v < n; ++v) edges.push_back({std::min(random.Below(n), v - 1), v});
  return edges;
}

struct Family {
  std::string_view name;
  Edges (*draw)(Node n, double degree, Random& random);
  // The largest n whose draw stays within kMaxEdges.
  std::uint64_t max_nodes;
  // Where the mean degree can be chosen: its default, and its limits.
  double degree = 0;
  double least_degree = 1;
  double most_degree = 10'000;
};

constexpr std::array kFamilies = {
    Family{"grid", Grid, kMaxEdges / 2},
    Family{"road", Road, kMaxEdges / 2, 2.8, 1, 4},
    Family{"geometric", Geometric, kMaxEdges / 4, 8},
    Family{"uniform", Uniform, kMaxEdges / 2, 4},
    Family{"preferential", Preferential, kMaxEdges / 2, 4, 2},
    Family{"gateways", Gateways, kMaxEdges / 3},
    Family{"rmat", Rmat, kMaxEdges / 4 - 1},
    Family{"path", Path, kMaxEdges},
    Family{"ring", Ring, kMaxEdges},
    Family{"ladder", Ladder, kMaxEdges / 3 * 2},
    Family{"star", Star, kMaxEdges},
    Family{"wheel", Wheel, kMaxEdges / 2},
    Family{"hubs", Hubs, kMaxEdges / 4},
    Family{"complete", Complete, 23'170},
    Family{"tree", UniformTree, kMaxEdges},
};

// With the mean degree that follows its name, as in "geometric:12".
absl::StatusOr<Family> FamilyNamed(const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string name = text.substr(0, colon);
  const auto* const found = std::ranges::find(kFamilies, name, &Family::name);
  if (found == kFamilies.end()) {
    const auto append = [](std::string* out, const Family& known) { out->append(known.name); };
    return absl::InvalidArgumentError(absl::StrCat("unknown family '", name, "'; the families are ",
                                                   absl::StrJoin(kFamilies, ", ", append)));
  }
  Family family = *found;
  if (colon == std::string::npos) return family;
  if (family.degree == 0) {
    return absl::InvalidArgumentError("the family '" + name + "' takes no mean degree");
  }
  if (!absl::SimpleAtod(text.substr(colon + 1), &family.degree) ||
      !(family.degree >= family.least_degree && family.degree <= family.most_degree)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the family '", name, "' takes a mean degree from ", family.least_degree,
                     " to ", family.most_degree, ", not '", text.substr(colon + 1), "'"));
  }
  family.max_nodes = static_cast<std::uint64_t>(static_cast<double>(family.max_nodes) *
                                                std::min(1.0, found->degree / family.degree));
  return family;
}

// One flag for each node up to the last that an edge names. Without edges, node 0 stands alone.
std::vector<bool> LargestComponent(const Edges& edges) {
  Node n = 1;
  for (const auto [u, v] : edges) n = std::max({n, u + 1, v + 1});
  internal::DisjointSets components(n);
  for (const auto [u, v] : edges) components.Unite(u, v);
  Node largest = 0;
  for (Node v = 0; v < n; ++v) {
    if (components.SizeOf(v) > components.SizeOf(largest)) largest = v;
  }
  std::vector<bool> inside(n);
  for (Node v = 0; v < n; ++v) inside[v] = components.Find(v) == components.Find(largest);
  return inside;
}

std::vector<Node> InRandomOrder(const std::vector<bool>& kept, Random& random) {
  std::vector<Node> order;
  for (Node v = 0; v < kept.size(); ++v) {
    if (kept[v]) order.push_back(v);
  }
  random.Shuffle(std::span(order));
  return order;
}

absl::StatusOr<Graph> ShuffledSubgraph(Edges edges, const std::vector<bool>& kept, Random& random) {
  const std::vector<Node> order = InRandomOrder(kept, random);
  std::vector<Node> id(kept.size());
  for (Node i = 0; i < order.size(); ++i) id[order[i]] = i;
  std::erase_if(edges, [&](Edge edge) { return !kept[edge.u]; });
  for (Edge& edge : edges) edge = {id[edge.u], id[edge.v]};
  return Graph::FromEdges(static_cast<Node>(order.size()), edges);
}

}  // namespace

std::vector<std::string_view> GraphFamilies() {
  std::vector<std::string_view> names(kFamilies.size());
  std::ranges::transform(kFamilies, names.begin(), &Family::name);
  return names;
}

absl::StatusOr<Graph> Generate(std::string_view family, Node n, std::uint64_t seed) {
  // Abseil may be built with a string_view of its own.
  const std::string name(family);
  const absl::StatusOr<Family> found = FamilyNamed(name);
  if (!found.ok()) return found.status();
  if (n == 0 || n > found->max_nodes) {
    return absl::InvalidArgumentError(absl::StrCat("the family '", name, "' takes from 1 to ",
                                                   found->max_nodes, " nodes, not ", n));
  }
  Random random(seed);
  Edges edges = found->draw(n, found->degree, random);
  const std::vector<bool> kept = LargestComponent(edges);
  return ShuffledSubgraph(std::move(edges), kept, random);
}

std::vector<internal::PlanePoint> internal::GeometricPoints(Node n, std::uint64_t seed,
                                                            const std::string& family) {
  const double degree = FamilyNamed(family).value().degree;
  Random random(seed);
  const std::vector<PlanePoint> drawn = ScatterPoints(n, degree, random);
  std::vector<PlanePoint> points;
  for (const Node v : InRandomOrder(LargestComponent(LinkNearPoints(drawn, degree)), random)) {
    points.push_back(drawn[v]);
  }
  return points;
}

}  // namespace stillwood
