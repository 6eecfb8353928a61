// A user's protocol with the command line. Its rules never change, so its stored trace must replay
// exactly, and its stored registers must be silent.
#include <algorithm>
#include <cstdint>

#include "stillwood/main.h"

using namespace stillwood;

// Each node works out a price from its supply and its links, and notes which links are long.
struct Tariff {
  struct Register {
    std::int64_t price = 0;
    NeighborPointer longest = {};
    PerNeighbor<bool, 4> is_long = {};
    BoundedSequence<std::uint8_t, 2> badges = {};
    STILLWOOD_FIELDS(price, longest, is_long, badges)
  };
  using View = AnonymousView<Register>;

  static constexpr Daemon kDefaultDaemon = Daemon::kCentral;

  std::int64_t limit = 0;
  double reach = 1.5;
  bool rebate = false;
  NamedNode depot = {};
  EdgeWeights length = {};
  NodeInputs supply = {};
  STILLWOOD_PARAMETERS(limit, reach, rebate, depot, length, supply)

  static absl::StatusOr<Tariff> For(const Graph& graph) {
    if (graph.node_count() > 100) return absl::InvalidArgumentError("too many nodes");
    return Tariff{.limit = graph.node_count()};
  }

  absl::Status CheckParameters() const {
    return limit > 0 ? absl::OkStatus() : absl::InvalidArgumentError("the limit must be positive");
  }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.price, -1, limit);
    domains.Length(r.badges, 1);
    domains.Range(r.badges, 7, 8);
  }

  Register Due(View v) const {
    Register due = {.price = supply(v) - (rebate ? 1 : 0)};
    for (const auto u : v.neighbors()) {
      due.price += length(v, u);
      due.is_long[v.PortOf(u)] = static_cast<double>(length(v, u)) > reach;
      if (!due.longest || length(v, u) > length(v, due.longest)) due.longest = u;
    }
    due.price = std::clamp<std::int64_t>(due.price, -1, limit);
    if (depot.Is(v)) due.badges.push_back(7);
    return due;
  }

  bool Accepts(View v) const {
    const Register due = Due(v);
    return v->price == due.price && v->longest == due.longest && v->badges == due.badges &&
           v.All([&](auto u) { return v->is_long[v.PortOf(u)] == due.is_long[v.PortOf(u)]; });
  }

  auto Rules() const {
    return Rule(
        "Price", [this](View v) { return !Accepts(v); },
        [this](View v, Register& next) { next = Due(v); });
  }
};

int main(int argc, char** argv) { return Main<Tariff>(argc, argv); }
