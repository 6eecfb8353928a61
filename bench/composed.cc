#include "bench/composed.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/disjoint_sets.h"
#include "stillwood/random.h"

namespace stillwood::bench {
namespace {

// A graph that may have loops, repeated edges and several components.
struct Piece {
  Node nodes = 0;
  std::vector<Edge> edges = {};

  // Returns the number that the other's first node gets.
  Node Add(const Piece& other) {
    for (const auto [u, v] : other.edges) edges.push_back({nodes + u, nodes + v});
    return std::exchange(nodes, nodes + other.nodes);
  }
};

struct Recipe {
  std::string name;
  std::function<Piece(Node n, Random&)> draw;

  Piece operator()(Node n, Random& random) const { return draw(std::max(n, Node{1}), random); }
};

// How a number grows with n.
struct Size {
  std::string name;
  std::function<Node(Node n)> of;
};

Node Between(Node least, Node most, Random& random) {
  return least + random.Below(most - least + 1);
}

Node Root(Node n, Node degree) { return static_cast<Node>(std::lround(std::pow(n, 1.0 / degree))); }

Size SomeSize(Random& random) {
  const Node c = Between(1, 16, random);
  switch (random.Below(3)) {
    case 0:
      return {absl::StrCat(c), [=](Node) { return c; }};
    case 1:
      return {"sqrt n", [](Node n) { return Root(n, 2); }};
    default:
      return {absl::StrCat("n/", 3 * c), [=](Node n) { return 1 + n / (3 * c); }};
  }
}

// Each node is linked to the earlier ones that `links(v, n, random, link)` names.
Recipe Growing(std::string name, auto links) {
  return {std::move(name), [=](Node n, Random& random) {
            Piece piece = {n};
            for (Node v = 1; v < n; ++v) {
              links(v, n, random, [&](Node u) { piece.edges.push_back({u, v}); });
            }
            return piece;
          }};
}

Recipe Lattice(Random& random) {
  const Node dimensions = Between(1, 3, random);
  const Node percent = random.OneIn(2) ? 100 : Between(60, 90, random);
  return Growing(absl::StrCat("lattice ", dimensions, "d ", percent, "%"),
                 [=](Node v, Node n, Random& coins, auto link) {
                   const Node side = Root(n, dimensions);
                   for (Node axis = 0, step = 1; axis < dimensions; ++axis, step *= side) {
                     if (v / step % side != 0 && coins.Below(100) < percent) link(v - step);
                   }
                 });
}

Recipe Basic(Random& random) {
  const Node c = Between(2, 8, random);
  switch (random.Below(6)) {
    case 0:
      return Growing("points", [](Node, Node, Random&, auto) {});
    case 1:
      return Growing(absl::StrCat("cliques of ", c), [=](Node v, Node, Random&, auto link) {
        for (Node u = v - v % c; u < v; ++u) link(u);
      });
    case 2:
      return Growing(absl::StrCat(c, "-ary tree"),
                     [=](Node v, Node, Random&, auto link) { link((v - 1) / c); });
    case 3:
      return Growing(absl::StrCat(c / 2, " random trees"),
                     [=](Node v, Node, Random& coins, auto link) {
                       for (Node i = 0; i < c / 2; ++i) link(coins.Below(v));
                     });
    default:
      return Lattice(random);
  }
}

// The upper tier's nodes are hubs. Each lower node has some uplinks, to hubs in a row or to any.
Recipe Tiers(const Recipe& upper, const Recipe& lower, Random& random) {
  const Size hubs = SomeSize(random);
  const Node uplinks = Between(1, 4, random);
  const bool in_a_row = random.OneIn(2);
  return {absl::StrCat("tiers(", hubs.name, " ", upper.name, ", ", lower.name, ", ", uplinks,
                       in_a_row ? " near)" : " any)"),
          [=](Node n, Random& coins) {
            Piece piece = upper(hubs.of(n), coins);
            const Node first = piece.Add(lower(n - std::min(n, piece.nodes), coins));
            for (Node v = first; v < piece.nodes; ++v) {
              const auto near =
                  static_cast<Node>(std::uint64_t{v - first} * first / (piece.nodes - first));
              for (Node i = 0; i < uplinks; ++i) {
                piece.edges.push_back({in_a_row ? (near + i) % first : coins.Below(first), v});
              }
            }
            return piece;
          }};
}

// Each edge becomes some paths side by side.
Recipe Subdivided(const Recipe& inner, Random& random) {
  const Node paths = Between(1, 3, random);
  const Node length = Between(1, 3, random);
  return {absl::StrCat("subdivided(", inner.name, ", ", paths, " x ", length, ")"),
          [=](Node n, Random& coins) {
            const Piece whole = inner(n / (1 + 2 * paths * length), coins);
            Piece piece = {whole.nodes};
            for (const auto [u, v] : whole.edges) {
              for (Node i = 0; i < paths * length; ++i, ++piece.nodes) {
                piece.edges.push_back({i % length == 0 ? u : piece.nodes - 1, piece.nodes});
                if ((i + 1) % length == 0) piece.edges.push_back({piece.nodes, v});
              }
            }
            return piece;
          }};
}

// Each node of the outer graph becomes an inner one.
Recipe Nested(const Recipe& outer, const Recipe& inner, Random& random) {
  const Size parts = SomeSize(random);
  return {absl::StrCat("nested(", parts.name, " ", outer.name, ", ", inner.name, ")"),
          [=](Node n, Random& coins) {
            const Piece frame = outer(parts.of(n), coins);
            Piece piece;
            std::vector<Node> ends = {0};
            while (ends.size() <= frame.nodes) {
              piece.Add(inner(n / frame.nodes, coins));
              ends.push_back(piece.nodes);
            }
            const auto member = [&](Node part) {
              return Between(ends[part], ends[part + 1] - 1, coins);
            };
            for (const auto [u, v] : frame.edges) piece.edges.push_back({member(u), member(v)});
            return piece;
          }};
}

Recipe Joined(const Recipe& left, const Recipe& right, Random& random) {
  const Size links = SomeSize(random);
  return {absl::StrCat("joined(", left.name, ", ", right.name, ", ", links.name, ")"),
          [=](Node n, Random& coins) {
            Piece piece = left(n / 2, coins);
            const Node first = piece.Add(right(n / 2, coins));
            for (Node i = links.of(n); i > 0; --i) {
              piece.edges.push_back({coins.Below(first), Between(first, piece.nodes - 1, coins)});
            }
            return piece;
          }};
}

// NOLINTNEXTLINE(misc-no-recursion): at most `depth` deep.
Recipe Composite(int depth, Random& random) {
  if (depth == 0) return Basic(random);
  const Recipe first = Composite(random.OneIn(2) ? depth - 1 : 0, random);
  const Recipe second = Composite(random.OneIn(2) ? depth - 1 : 0, random);
  switch (random.Below(5)) {
    case 0:
      return Subdivided(first, random);
    case 1:
      return Nested(first, second, random);
    case 2:
      return Joined(first, second, random);
    default:
      return Tiers(first, second, random);
  }
}

// Hangs each further component from a random node before it.
void Connect(Piece& piece, Random& random) {
  internal::DisjointSets components(piece.nodes);
  for (const auto [u, v] : piece.edges) components.Unite(u, v);
  for (Node v = 1; v < piece.nodes; ++v) {
    if (components.Find(v) == components.Find(0)) continue;
    piece.edges.push_back({random.Below(v), v});
    components.Unite(0, v);
  }
}

}  // namespace

ComposedFamily Compose(std::uint64_t seed) {
  Random random(seed);
  const Recipe recipe = Composite(3, random);
  const bool shuffled = random.OneIn(2);
  return {absl::StrCat(recipe.name, shuffled ? ", shuffled" : ", sorted"), [=](Node n) {
            Random coins(Random::Mix(seed));
            Piece piece = recipe(n, coins);
            Connect(piece, coins);
            std::vector<Node> id(piece.nodes);
            std::iota(id.begin(), id.end(), Node{0});
            if (shuffled) coins.Shuffle(std::span(id));
            for (Edge& edge : piece.edges) edge = {id[edge.u], id[edge.v]};
            return Graph::FromEdges(piece.nodes, piece.edges).value();
          }};
}

}  // namespace stillwood::bench
