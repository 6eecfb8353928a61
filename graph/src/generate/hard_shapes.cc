#include "graph/src/generate/hard_shapes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

namespace stillwood::internal {
namespace {

// A graph that starts as a path and grows.
class Sketch {
 public:
  explicit Sketch(Node spine) {
    for (Node v = 1; v < spine; ++v) Hang(v - 1);
  }

  // Adds a node with these neighbours.
  Node Hang(auto... neighbors) {
    (Link(neighbors, node_count_), ...);
    return node_count_++;
  }
  void HangLeaves(Node v, Node count) {
    for (; count > 0; --count) Hang(v);
  }
  void Link(Node u, Node v) { edges_.push_back({u, v}); }

  Node node_count() const { return node_count_; }
  Graph Finish() const { return Graph::FromEdges(node_count_, edges_).value(); }

 private:
  Node node_count_ = 1;
  std::vector<Edge> edges_;
};

// Nodes without links, for others to hang from.
Sketch Points(Node count) {
  Sketch points(1);
  while (points.node_count() < count) points.Hang();
  return points;
}

Node Root(Node n) { return static_cast<Node>(std::sqrt(n)); }

Graph SortedPath(Node n, Random& /*random*/) { return Sketch(n).Finish(); }

// A grid, row by row.
Graph Mesh(Node n, Random& /*random*/) {
  const Node side = Root(n);
  Sketch mesh(side);
  for (Node v = side; v < side * side; ++v) {
    mesh.Hang(v - side);
    if (v % side != 0) mesh.Link(v - 1, v);
  }
  return mesh.Finish();
}

// Each node of the spine has three legs, and a path through them leads on to the next.
Graph Caterpillar(Node n, Random& /*random*/) {
  const Node spine = n / 4;
  Sketch caterpillar(spine);
  for (Node v = 0; v < spine; ++v) {
    const Node last_leg = caterpillar.Hang(v, caterpillar.Hang(v, caterpillar.Hang(v)));
    if (v + 1 < spine) caterpillar.Link(last_leg, v + 1);
  }
  return caterpillar.Finish();
}

// Hubs in a row, each with its `leaves(hub)` and with `shared` neighbours in common with the next.
// A hub can pass load only to the hubs beside it.
Graph RowOfHubs(Node hubs, Node shared, auto leaves) {
  Sketch row = Points(hubs);
  for (Node hub = 0; hub < hubs; ++hub) {
    row.HangLeaves(hub, leaves(hub));
    for (Node i = 0; i < shared && hub + 1 < hubs; ++i) row.Hang(hub, hub + 1);
  }
  return row.Finish();
}

// The first hub has one too many, and only the last has room.
Graph Chain(Node n, Random& /*random*/) {
  const Node hubs = n / 4;
  return RowOfHubs(hubs, 2, [=](Node hub) -> Node {
    if (hub == 0) return 3;
    return hub + 1 == hubs ? 2 : 1;
  });
}

// Each hub of the first half has two more than each of the second.
Graph Diffuse(Node n, Random& /*random*/) {
  const Node half = std::max(Root(n) / 2, Node{1});
  return RowOfHubs(2 * half, 2 * half, [=](Node hub) {
    const bool at_an_end = hub == 0 || hub + 1 == 2 * half;
    return (at_an_end ? half : 0) + (hub < half ? 2 : 0);
  });
}

Graph Necklace(Node n, Random& random) {
  return RowOfHubs(n / 11, 8, [&](Node /*hub*/) { return random.Below(5); });
}

// Each fork has a leaf and two arms, whose ends are neighbours and fork in their turn. So relieving
// the root takes both ends of an edge, all the way down.
Graph Recursive(Node n, Random& /*random*/) {
  Sketch tree(1);
  tree.HangLeaves(0, 2);
  std::vector<Node> forks = {0};
  const std::size_t inner_forks = std::bit_floor(std::max(n / 5, Node{2})) - 1;
  for (std::size_t i = 0; i < inner_forks; ++i) {
    const Node fork = forks[i];
    tree.Hang(fork);
    const Node left = tree.Hang(tree.Hang(fork));
    const Node right = tree.Hang(tree.Hang(fork), left);
    forks.insert(forks.end(), {left, right});
  }
  return tree.Finish();
}

// Makes a triangle of each edge of the spine from `first` on.
void AddTriangles(Node first, Node spine, Sketch& sketch) {
  for (Node v = first; v + 1 < spine; ++v) sketch.Hang(v, v + 1);
}

// Every joint has a leaf, and the first has three.
Graph Triangles(Node n, Random& /*random*/) {
  const Node joints = n / 3;
  Sketch row(joints);
  AddTriangles(0, joints, row);
  for (Node v = 0; v < joints; ++v) row.Hang(v);
  row.HangLeaves(0, 2);
  return row.Finish();
}

// The triangles hang from a star that nothing can relieve, which a search learns only at their end.
Graph Cascade(Node n, Random& /*random*/) {
  const Node spine = n / 3 + 1;
  Sketch row(spine);
  row.HangLeaves(0, 4);
  AddTriangles(1, spine, row);
  for (Node v = 1; v < spine; ++v) row.Hang(v);
  return row.Finish();
}

// The only cycle passes through the smaller star.
Graph TwoStars(Node n, Random& /*random*/) {
  const Node leaves = std::max(n / 2, Node{3});
  Sketch stars(2);
  stars.HangLeaves(0, leaves);
  stars.Hang(Node{1}, stars.Hang(Node{1}));
  stars.HangLeaves(1, leaves - 3);
  return stars.Finish();
}

// Each new node splits a random triangle in three.
Graph Apollonian(Node n, Random& random) {
  Sketch plane(3);
  plane.Link(0, 2);
  std::vector<std::array<Node, 3>> faces = {{0, 1, 2}};
  while (plane.node_count() < n) {
    std::swap(faces[random.Below(static_cast<Node>(faces.size()))], faces.back());
    const auto [a, b, c] = faces.back();
    const Node middle = plane.Hang(a, b, c);
    faces.pop_back();
    faces.insert(faces.end(), {{a, b, middle}, {b, c, middle}, {c, a, middle}});
  }
  return plane.Finish();
}

// A hub, and paths of its neighbours.
Graph Fan(Node n, Random& /*random*/) {
  constexpr Node kPath = 7;
  Sketch fan(1);
  for (Node v = 1; v < n; ++v) {
    fan.Hang(Node{0});
    if (v % kPath != 1) fan.Link(v - 1, v);
  }
  return fan.Finish();
}

// A base station that every sensor reaches. The sensors sit on a grid, and hear few of each other.
Graph Sink(Node n, Random& random) {
  const Node side = Root(n);
  Sketch field(1);
  for (Node place = 0; place < side * side; ++place) {
    const Node v = field.Hang(Node{0});
    if (place % side != 0 && random.Below(100) < 45) field.Link(v - 1, v);
    if (place >= side && random.Below(100) < 45) field.Link(v - side, v);
  }
  return field.Finish();
}

// Each switch is linked to all spines.
Node HangFromAll(Node spines, Sketch& sketch) {
  const Node v = sketch.Hang();
  for (Node spine = 0; spine < spines; ++spine) sketch.Link(spine, v);
  return v;
}

Graph LeafSpine(Node n, Random& /*random*/) {
  constexpr Node kSpines = 16;
  Sketch fabric = Points(kSpines);
  do HangFromAll(kSpines, fabric);
  while (fabric.node_count() < n);
  return fabric.Finish();
}

// Below the spines are racks, whose servers have a link to each of two switches.
Graph Clos(Node n, Random& random) {
  constexpr Node kSpines = 8;
  Sketch fabric = Points(kSpines);
  do {
    const Node left = HangFromAll(kSpines, fabric);
    const Node right = HangFromAll(kSpines, fabric);
    for (Node servers = 20 + random.Below(29); servers > 0; --servers) fabric.Hang(left, right);
  } while (fabric.node_count() < n);
  return fabric.Finish();
}

// A tenth of the nodes are gateways on a grid. A sensor hears the four around it.
Graph Cells(Node n, Random& random) {
  const Node side = std::max(Root(n / 10), Node{2});
  const Node cells = (side - 1) * (side - 1);
  Sketch field = Points(side * side);
  // Each cell has a sensor, so that the graph is connected.
  for (Node sensor = 0; sensor < cells || field.node_count() < n; ++sensor) {
    const Node cell = sensor < cells ? sensor : random.Below(cells);
    const Node corner = cell + cell / (side - 1);
    field.Hang(corner, corner + 1, corner + side, corner + side + 1);
  }
  return field.Finish();
}

constexpr std::array kHardShapes = {
    HardShape{"path", SortedPath},
    HardShape{"mesh", Mesh},
    HardShape{"caterpillar", Caterpillar},
    HardShape{"twostars", TwoStars},
    HardShape{"triangles", Triangles},
    HardShape{"cascade", Cascade},
    HardShape{"recursive", Recursive},
    HardShape{"apollonian", Apollonian},
    HardShape{"sink", Sink},
    HardShape{"fan", Fan},
    HardShape{"clos", Clos},
    HardShape{"leafspine", LeafSpine},
    HardShape{"cells", Cells},
    HardShape{"necklace", Necklace},
    HardShape{"diffuse", Diffuse},
    HardShape{"chain", Chain},
};

}  // namespace

std::span<const HardShape> HardShapes() { return kHardShapes; }

Graph BuildHardShape(std::string_view name, Node n, std::uint64_t seed) {
  const auto* const shape = std::ranges::find(kHardShapes, name, &HardShape::name);
  if (shape == kHardShapes.end()) throw std::out_of_range("no hard shape has that name");
  Random random(seed);
  return shape->build(n, random);
}

}  // namespace stillwood::internal
