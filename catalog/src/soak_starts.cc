#include "catalog/src/soak_starts.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <vector>

#include "catalog/src/soak_inputs.h"
#include "catalog/src/soak_moments.h"
#include "catalog/src/soak_noise.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal {
namespace {

// Noise seldom forges a signature, and the rules must not rely on that.
void SignIfAtRest(Network<MinDegree>& network, Node v) {
  if (!fr::Rests(network.view(v))) return;
  fr::repair::EditRest(network[v]).signature = fr::repair::SignatureOf(IdOf(v));
}

// Each public method makes one kind of start.
class Forger {
 public:
  Forger(const Graph& graph, Network<MinDegree>& network, Random& random)
      : graph_(graph),
        network_(network),
        random_(random),
        n_(graph.node_count()),
        fields_(MachineOf(network).schema().fields) {}

  void Noise() {
    ScrambleAll(network_, random_);
    for (Node v = 0; v < n_; ++v) SignIfAtRest(network_, v);
  }

  void AFewFaults() {
    if (!random_.OneIn(4)) LoadARealMoment();
    CorruptAFew(network_, random_);
  }

  // Whole registers, or members such as `backbone` and `wave`, come from different moments.
  void Splice() {
    const std::vector<Registers> moments =
        RealMoments(graph_, network_.protocol(), 2 + random_.Below(3), random_);
    const auto count = static_cast<std::uint32_t>(moments.size());
    const std::vector<std::uint32_t> sources = Regions(count);
    // One in so many members has another source than its node, here or at all nodes alike.
    const std::uint32_t odds = random_.OneIn(3) ? UINT32_MAX : 2U << random_.Below(4);
    const bool alike = random_.OneIn(2);
    const Random shared(random_.Next());
    for (Node v = 0; v < n_; ++v) {
      Random draws = alike ? shared : Random(random_.Next());
      std::string_view member;
      const std::byte* source = nullptr;
      for (const Field& field : fields_) {
        const std::string_view own = std::string_view(field.name).substr(0, field.name.find('.'));
        if (std::exchange(member, own) != own) {
          const Registers& moment = moments[draws.OneIn(odds) ? draws.Below(count) : sources[v]];
          source = &moment[v * sizeof(fr::Register)];
        }
        if (field.IsLive(source)) field.Write(BytesOf(network_[v]), field.Read(source));
      }
    }
  }

  void Boundaries() {
    if (random_.OneIn(2)) {
      LoadARealMoment();
    } else {
      random_.OneIn(2) ? ForgedRest() : ForgedPhase();
    }
    for (std::uint32_t left = 1U << random_.Below(5); left > 0; --left) {
      const Node first = random_.Below(n_);
      const Field* field = nullptr;
      while (field == nullptr || !field->IsLive(BytesOf(network_[first]))) {
        field = &fields_[random_.Below(static_cast<std::uint32_t>(fields_.size()))];
      }
      // A value that all nodes share passes the checks between neighbours.
      const absl::uint128 value = BoundaryValue(*field, n_, random_);
      const std::uint32_t odds = random_.OneIn(2) ? 1 : 1 + random_.Below(n_);
      for (Node v = 0; v < n_; ++v) {
        std::byte* const reg = BytesOf(network_[v]);
        if (field->IsLive(reg) && (v == first || random_.OneIn(odds))) field->Write(reg, value);
      }
    }
  }

  // Up to four groups rest, each with its own root and degree, and the other nodes are in waves.
  void ForgedRest() {
    random_.OneIn(4) ? ForgedPhase() : LoadARealMoment();
    if (random_.OneIn(4)) LoadTree(network_, RandomSpanningForest(graph_, random_));
    const std::uint32_t groups = 1 + random_.Below(4);
    const std::vector<std::uint32_t> group_of = Regions(groups);
    for (std::uint32_t group = 0; group < groups; ++group) {
      const Claim claim = DrawClaim();
      const bool rests = group == 0 || !random_.OneIn(3);
      for (Node v = 0; v < n_; ++v) {
        if (group_of[v] == group && rests) PutToRest(v, claim);
      }
    }
    if (random_.OneIn(2)) return;
    // Rest spreads to the nodes that have reported the same marks.
    Wave<fr::Phase> wave = network_[random_.Below(n_)].wave;
    if (!random_.OneIn(4)) wave.phase = random_.OneIn(2) ? fr::Phase::kMark : fr::Phase::kRemark;
    for (Node v = 0; v < n_; ++v) {
      wave.reported = !random_.OneIn(4);
      wave.failed = random_.OneIn(8);
      if (!random_.OneIn(8)) network_[v].wave = wave;
    }
  }

  // One unfailed wave on a legal backbone, with noise in the state of its own phase.
  void ForgedPhase() {
    LoadARealMoment();
    const bool keeps_phase = random_.OneIn(3);
    const fr::Register real = network_[random_.Below(n_)];
    const fr::Register noise = NoiseLike(network_, 0, random_);
    // Permute has the most rules that no real run reaches.
    const fr::Phase phase =
        random_.OneIn(8) ? fr::Phase::kPermute : (keeps_phase ? real : noise).wave.phase;
    const bool keeps_tree = random_.OneIn(2);
    const bool keeps_order = !random_.OneIn(4);
    const std::uint32_t odds = 1U << random_.Below(6);
    ElectLeaders();
    for (Node v = 0; v < n_; ++v) {
      fr::Register& reg = network_[v];
      const bool is_entered = reg.wave.phase == phase && !fr::Rests(network_.view(v));
      reg.wave.phase = phase;
      reg.order = real.order;
      if (!is_entered) Enter(v, real);
      const fr::Register before = reg;
      ScrambleSomeFields(network_, v, odds, random_);
      reg.backbone = before.backbone;
      reg.wave = {.leader = reg.backbone.root,
                  .tick = noise.wave.tick,
                  .phase = phase,
                  .stage = reg.wave.stage,
                  .reported = reg.wave.reported && random_.OneIn(4),
                  .failed = false};
      if (keeps_tree) reg.tree.parent = before.tree.parent;
      if (keeps_order) reg.order = before.order;
    }
    if (random_.OneIn(2)) LabelTheTree();
    if (phase == fr::Phase::kPermute) AskForSwitches();
  }

 private:
  // What a group at rest has in common.
  struct Claim {
    Id root;
    bool root_is_chosen;
    fr::Order order;
    std::uint32_t noise_odds;
    std::uint32_t alarm_odds;
    std::uint8_t tries;
  };

  void LoadARealMoment() {
    SetRegisters(RealMoments(graph_, network_.protocol(), 1 + random_.Below(2), random_).back(),
                 network_);
  }

  // Gives each node a number below `count`: at random, or so that each number grows from one node.
  std::vector<std::uint32_t> Regions(std::uint32_t count) {
    std::vector<std::uint32_t> region(n_);
    for (std::uint32_t& number : region) number = random_.Below(count);
    if (random_.OneIn(3)) return region;
    std::vector<bool> reached(n_);
    std::vector<Node> seeds;
    for (std::uint32_t number = 0; number < count; ++number) {
      region[seeds.emplace_back(random_.Below(n_))] = number;
    }
    Grow(seeds, reached, [&](Node v, Node from) { region[v] = region[from]; });
    return region;
  }

  // Calls `join(v, from)` for each other node that a search in random order reaches.
  void Grow(std::vector<Node> rim, std::vector<bool>& reached, auto join) {
    for (const Node v : rim) reached[v] = true;
    while (!rim.empty()) {
      std::swap(rim[random_.Below(static_cast<std::uint32_t>(rim.size()))], rim.back());
      const Node from = rim.back();
      rim.pop_back();
      for (const Node v : graph_.neighbors(from)) {
        if (reached[v]) continue;
        reached[v] = true;
        join(v, from);
        rim.push_back(v);
      }
    }
  }

  void ElectLeaders() {
    std::vector<Node> candidates(n_);
    std::iota(candidates.begin(), candidates.end(), Node{0});
    std::ranges::sort(candidates, {}, [](Node v) { return fr::Scattered(IdOf(v)); });
    std::vector<bool> reached(n_);
    for (const Node leader : candidates) {
      if (reached[leader]) continue;
      network_[leader].backbone = fr::Register::Election::Clean(IdOf(leader));
      Grow({leader}, reached, [&](Node v, Node from) {
        network_[v].backbone = {.root = IdOf(leader),
                                .parent = IdOf(from),
                                .distance = network_[from].backbone.distance + 1};
      });
    }
  }

  // Gives the node the alternative of `state` that its phase uses. Certify keeps the labels.
  void Enter(Node v, const fr::Register& from) {
    if (fr::Rests(network_.view(v)) || network_[v].wave.phase == fr::Phase::kCertify) {
      network_[v].state.set(NcaFields{});
    }
    fr::EnterPhase(network_.view(v), network_[v], from, network_[v].wave.stage);
    network_[v].wave.stage = Stage::kReceived;
  }

  // Most phases fail at once unless the tree spans and has the labels that a survey leaves.
  void LabelTheTree() {
    LoadTree(network_, CompleteToSpanningForest(graph_, TreeOf(network_).parent));
    for (Node v = 0; v < n_; ++v) network_[v].order.root = network_[v].tree.root;
  }

  // A real run has one request at a time, so none of them yields to another.
  void AskForSwitches() {
    for (Node v = 0; v < n_; ++v) {
      if (graph_.degree(v) == 0 || !random_.OneIn(3)) continue;
      Switching::Request& request = network_[v].tree.request;
      request = Switching::Ask(IdOf(v), IdOf(PickOne(graph_.neighbors(v), random_)),
                               1 + random_.Below(3));
      if (random_.OneIn(2)) continue;
      request.state = random_.OneIn(2) ? SwitchState::kReady : SwitchState::kYielding;
    }
  }

  Claim DrawClaim() {
    const fr::Register& model = network_[random_.Below(n_)];
    fr::Order order = model.order;
    if (random_.OneIn(2)) order.degree = random_.Below(6);
    if (random_.OneIn(2)) order.nodes = n_;
    // No node has the identity 0.
    const std::array roots = {IdOf(0), model.tree.root, Id{random_.Below(3)},
                              Id{random_.Below(n_)}};
    constexpr std::array<std::uint8_t, 6> kTries = {0, 1, 2, 16, 255, 255};
    return {.root = PickOne(roots, random_),
            .root_is_chosen = model.root_is_chosen != random_.OneIn(4),
            .order = order,
            .noise_odds = 1U << random_.Below(8),
            .alarm_odds = random_.OneIn(3) ? 1 + random_.Below(n_) : UINT32_MAX,
            .tries = PickOne(kTries, random_)};
  }

  void PutToRest(Node v, const Claim& claim) {
    fr::Register& reg = network_[v];
    if (!fr::Rests(network_.view(v))) {
      reg.level = reg.tree.distance;
      reg.state.set(fr::Rest{});
    }
    ScrambleSomeFields(network_, v, claim.noise_odds, random_);
    fr::SetRoot(reg, claim.root, claim.root_is_chosen);
    reg.order = claim.order;
    fr::Rest& rest = fr::repair::EditRest(reg);
    rest.alarm = random_.OneIn(claim.alarm_odds);
    if (!random_.OneIn(8)) rest.probe.tries = claim.tries;
    if (!random_.OneIn(32)) SignIfAtRest(network_, v);
  }

  const Graph& graph_;
  Network<MinDegree>& network_;
  Random& random_;
  Node n_;
  const std::vector<Field>& fields_;
};

}  // namespace

std::string CorruptStart(const Graph& graph, Network<MinDegree>& network, Random& random) {
  struct Kind {
    const char* name;
    void (Forger::*make)();
    std::uint32_t sixteenths;
  };
  constexpr std::array kKinds = {Kind{"noise", &Forger::Noise, 1},
                                 Kind{"a few faults", &Forger::AFewFaults, 1},
                                 Kind{"a splice", &Forger::Splice, 4},
                                 Kind{"boundary values", &Forger::Boundaries, 2},
                                 Kind{"forged rest", &Forger::ForgedRest, 4},
                                 Kind{"a forged phase", &Forger::ForgedPhase, 4}};
  const Kind* kind = kKinds.data();
  for (std::uint32_t draw = random.Below(16); draw >= kind->sixteenths; ++kind) {
    draw -= kind->sixteenths;
  }
  (Forger(graph, network, random).*kind->make)();
  return kind->name;
}

void CorruptAFew(Network<MinDegree>& network, Random& random) {
  const std::uint32_t how = random.Below(3);
  for (std::uint32_t left = 1 + random.Below(4); left > 0; --left) {
    const Node v = random.Below(network.node_count());
    if (how == 0) Scramble(network, v, random);
    if (how == 1) Nudge(network, v, random);
    if (how == 2) ScrambleSomeFields(network, v, 1U << random.Below(4), random);
    SignIfAtRest(network, v);
  }
}

}  // namespace stillwood::internal
