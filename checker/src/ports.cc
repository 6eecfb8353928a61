#include "checker/src/ports.h"

#include <algorithm>
#include <optional>

#include "checker/src/domain_registers.h"
#include "checker/src/reachable/state_space.h"

namespace stillwood::internal::check {
namespace {

// Lists each node's neighbours by port, with the nodes numbered as a search from `first` meets
// them. Empty if it does not meet them all.
std::string ShapeFrom(Node first, const Ports& ports, const std::vector<Node>& named) {
  std::string met(1, static_cast<char>(first));
  const auto number_of = [&](Node v) {
    const auto number = std::ranges::find(met, static_cast<char>(v)) - met.begin();
    if (number == std::ssize(met)) met.push_back(static_cast<char>(v));
    return static_cast<char>(number);
  };
  std::string shape;
  for (std::size_t done = 0; done != met.size();) {
    for (const Node u : ports[static_cast<Node>(met[done++])]) shape.push_back(number_of(u));
    shape.push_back(kMostNodes);
  }
  if (met.size() != ports.size()) return "";
  for (const Node v : named) shape.push_back(number_of(v));
  return shape;
}

// Compares one node's moves under several orders of its ports.
class PortTest {
 public:
  PortTest(AnyNetwork& network, const Marks& marks)
      : network_(network),
        machine_(MachineOf(network)),
        marks_(marks),
        ports_(PortsOf(network)),
        neighbors_(NeighborSets(machine_.layout())),
        space_(machine_, Daemon::kCentral, /*tells_rules=*/true),
        registers_(network.node_count()),
        has_local_domains_(std::ranges::any_of(machine_.schema().fields, [](const Field& field) {
          return field.kind == FieldKind::kPointer || field.shape == FieldShape::kPerNeighbor;
        })) {}

  bool Passes(const std::function<bool(const AnyNetwork&, Node)>& accepts,
              const std::function<bool()>& should_stop) {
    const Node n = network_.node_count();
    for (Node v = 0; v < n; ++v) {
      const auto add = [&](const std::byte* reg) { registers_[v].push_back(space_.NumberOf(reg)); };
      if (!ForEachRegister({n, {}, /*is_whole=*/true}, machine_, v, add).ok()) return false;
    }
    for (Node v = 0; v < n; ++v) {
      bool has_earlier_twin = false;
      for (Node u = 0; u < v; ++u) has_earlier_twin |= AreTwins(u, v);
      if (ports_[v].size() < 2 || has_earlier_twin) continue;
      const std::optional<Ports> orders = OrdersToTry(v);
      if (!orders || !PassesAt(v, *orders, accepts, should_stop)) return false;
    }
    return true;
  }

 private:
  bool IsPlain(Node v) const { return !marks_.on_all && std::ranges::count(marks_.named, v) == 0; }

  // Whether swapping the two changes nothing in the network.
  bool AreTwins(Node u, Node w) const {
    return IsPlain(u) && IsPlain(w) &&
           Without(neighbors_[u], Only(w)) == Without(neighbors_[w], Only(u));
  }

  // The same for what a neighbour of both can see.
  bool LookAlike(Node u, Node w) const {
    return u == w || (has_local_domains_ ? AreTwins(u, w) : IsPlain(u) && IsPlain(w));
  }

  // Among neighbours that look alike, a swap of each with the first stands for all their orders.
  // Empty if there are too many.
  std::optional<Ports> OrdersToTry(Node v) const {
    constexpr std::size_t kMostOrders = 1000;
    const std::vector<Node>& usual = ports_[v];
    if (usual.size() > kShortRow) return std::nullopt;
    Ports orders;
    // By port, the first port whose neighbour looks alike.
    std::vector<std::size_t> kinds;
    for (std::size_t port = 0; port < usual.size(); ++port) {
      std::size_t& kind = kinds.emplace_back(0);
      while (!LookAlike(usual[kind], usual[port])) ++kind;
      if (kind == port) continue;
      std::vector<Node>& order = orders.emplace_back(usual);
      std::swap(order[kind], order[port]);
    }
    std::vector<std::size_t> arranged = kinds;
    for (std::ranges::next_permutation(arranged); arranged != kinds;
         std::ranges::next_permutation(arranged)) {
      if (orders.size() == kMostOrders) return std::nullopt;
      std::vector<Node>& order = orders.emplace_back();
      std::vector<std::size_t> untaken = kinds;
      for (const std::size_t kind : arranged) {
        const auto port = std::ranges::find(untaken, kind);
        *port = usual.size();
        order.push_back(usual[static_cast<std::size_t>(port - untaken.begin())]);
      }
    }
    return orders;
  }

  bool PassesAt(Node v, const Ports& orders,
                const std::function<bool(const AnyNetwork&, Node)>& accepts,
                const std::function<bool()>& should_stop) {
    constexpr std::uint64_t kViewsBetweenPolls = 1024;
    std::vector<Node> seen = ports_[v];
    seen.push_back(v);
    std::vector<std::size_t> digits(seen.size());
    std::vector<StateSpace::Option> usual;
    for (std::uint64_t views = 1;; ++views) {
      if (views % kViewsBetweenPolls == 0 && should_stop && should_stop()) return false;
      for (std::size_t i = 0; i < seen.size(); ++i)
        space_.Load(seen[i], registers_[seen[i]][digits[i]]);
      machine_.layout().OrderLinks(v, ports_[v]);
      const std::span<const StateSpace::Option> options = space_.FindOptions(v);
      usual.assign(options.begin(), options.end());
      const bool accepted = accepts && accepts(network_, v);
      for (const std::vector<Node>& order : orders) {
        machine_.layout().OrderLinks(v, order);
        if (!std::ranges::equal(space_.FindOptions(v), usual)) return false;
        if (accepted != (accepts && accepts(network_, v))) return false;
      }
      std::size_t i = 0;
      while (i < seen.size() && ++digits[i] == registers_[seen[i]].size()) digits[i++] = 0;
      if (i == seen.size()) return true;
    }
  }

  AnyNetwork& network_;
  Machine& machine_;
  const Marks& marks_;
  Ports ports_;
  std::vector<NodeSet> neighbors_;
  StateSpace space_;
  // Those of each node's domain.
  std::vector<Row> registers_;
  // Whether a register's values depend on its node's neighbours.
  bool has_local_domains_;
};

}  // namespace

Ports PortsOf(const AnyNetwork& network) {
  const Layout& layout = MachineOf(network).layout();
  Ports ports(network.node_count());
  for (Node v = 0; v < network.node_count(); ++v) {
    for (const Link link : layout.links(layout.slot_of(v))) ports[v].push_back(NodeOf(link.id));
  }
  return ports;
}

bool NextNumbering(Ports& ports) {
  return std::ranges::any_of(
      ports, [](std::vector<Node>& order) { return std::ranges::next_permutation(order).found; });
}

bool Shapes::Add(const Ports& ports) {
  if (marks_.on_all) return true;
  std::string least =
      ShapeFrom(marks_.named.empty() ? 0 : marks_.named.front(), ports, marks_.named);
  for (Node first = 1; marks_.named.empty() && first < ports.size(); ++first) {
    least = std::min(least, ShapeFrom(first, ports, marks_.named));
  }
  return least.empty() || seen_.insert(std::move(least)).second;
}

bool IgnoresPorts(AnyNetwork& network, const Marks& marks,
                  const std::function<bool(const AnyNetwork&, Node)>& accepts,
                  const std::function<bool()>& should_stop) try {
  return PortTest(network, marks).Passes(accepts, should_stop);
} catch (const BrokenRule&) {
  // The search under that numbering will say which.
  return false;
} catch (const CoinScript::TooManyOutcomes&) {
  return false;
}

}  // namespace stillwood::internal::check
