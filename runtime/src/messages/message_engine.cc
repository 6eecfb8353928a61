#include "runtime/src/messages/message_engine.h"

#include <algorithm>
#include <utility>

#include "stillwood/corrupt.h"

namespace stillwood::internal {
namespace {

// Half of the values are plausible ones.
std::uint64_t AnyNumber(std::uint32_t plausible, Random& random) {
  return random.OneIn(2) ? random.Below(plausible) : random.Next();
}

// Sets each member but the register and the table to an arbitrary value, and each of a peer's but
// its identity and copy.
void ScrambleCountsAndTimes(NodeState& node, MessageNode::Time now, Random& random) {
  const auto count = [&] { return static_cast<std::uint32_t>(AnyNumber(8, random)); };
  const auto time = [&] {
    if (random.OneIn(2)) return MessageNode::Time(static_cast<std::int64_t>(random.Next()));
    return now + node.options.period * (std::int64_t{random.Below(64)} - 32);
  };
  NodeMemory& memory = node.memory;
  memory = {.reg = std::move(memory.reg),
            .random = Random(random.Next()),
            .listening = count(),
            .repeats = count(),
            .frame_number = count(),
            .is_idle = random.OneIn(2),
            .next_look = time(),
            .timer = {static_cast<int>(count()), time(), time(), random.OneIn(2)},
            .peers = std::move(memory.peers),
            .next_listed = random.Next()};
  memory.places.fill(static_cast<std::uint8_t>(count()));
  for (Peer& peer : memory.peers) {
    peer = {.id = peer.id,
            .frame_number = count(),
            .heard_at = time(),
            .copy = std::move(peer.copy),
            .hears_me = !random.OneIn(4),
            .awaits_answer = random.OneIn(2),
            .unanswered = random.OneIn(2) ? 0 : count()};
  }
}

}  // namespace

absl::StatusOr<double> WorstLoss(const MessageOptions& options, const Layout& layout) {
  if (!(options.duplicates >= 0 && options.duplicates <= 1)) {
    return absl::InvalidArgumentError("duplicates must be from 0 to 1");
  }
  double worst = options.loss;
  absl::Status usable = CheckLossAndDelay(worst, options.delay);
  for (Slot slot = 0; options.link_loss && slot < layout.node_count(); ++slot) {
    for (const Link link : layout.links(slot)) {
      const double loss = options.link_loss(layout.node_at(slot), NodeOf(link.id));
      usable.Update(CheckLossAndDelay(loss, options.delay));
      worst = std::max(worst, loss);
    }
  }
  if (!usable.ok()) return usable;
  return worst;
}

MessageEngine::MessageEngine(AnyNetwork& network, const RunOptions& options, TouchedNodes* touched,
                             RunObserver* observer)
    : network_(network),
      options_(options),
      touched_(touched),
      observer_(observer),
      random_(options.seed),
      node_options_{.loss = WorstLoss(options.messages, machine().layout()).value(),
                    .delay = options.messages.delay,
                    .max_neighbors = Graph::kMaxNodes},
      delay_(std::chrono::floor<Time>(node_options_.period * node_options_.delay)),
      rules_(MessageNode::RulesOf(network)),
      next_register_(machine().schema().register_size),
      stats_{.moves_by_rule = std::vector<std::uint64_t>(network.rule_names().size()),
             .steps = 0,
             .rounds = 0} {
  for (Node v = 0; v < network.node_count(); ++v) Start(v);
  for (Node v = 0; options.messages.random_start && v < network.node_count(); ++v) Corrupt(v);
}

absl::Status MessageEngine::Run(absl::FunctionRef<bool(std::uint64_t)> should_pause) {
  while (!stats_.silent && !should_pause(stats_.moves)) {
    if (absl::Status status = RunPeriod(); !status.ok()) return status;
  }
  return absl::OkStatus();
}

absl::Status MessageEngine::RunPeriod() {
  const Time start = now_;
  const Time end = start + node_options_.period;
  ++*stats_.rounds;
  while (!queue_.empty() && queue_.top().time < end) {
    const auto [time, order, v, frame] = queue_.top();
    queue_.pop();
    now_ = time;
    if (frame) {
      SetTimer(v, StateOf(v).Hear(frame, now_));
    } else if (time == timers_[v]) {
      if (absl::Status status = Wake(v); !status.ok()) return status;
    }
  }
  now_ = end;
  if (stats_.silent && last_change_ < start) return absl::OkStatus();
  // Until then a frame with an older register may be on its way.
  stats_.silent = last_change_ + delay_ < start;
  for (Node left = network_.node_count(); stats_.silent && left > 0; --left) {
    stats_.silent = IsSettled(unsettled_);
    if (stats_.silent) unsettled_ = (unsettled_ + 1) % network_.node_count();
  }
  return absl::OkStatus();
}

void MessageEngine::Strike(std::span<const Node> restarted, std::span<const Node> corrupted) {
  while (nodes_.size() < network_.node_count()) Start(static_cast<Node>(nodes_.size()));
  for (const Node v : restarted) Start(v);
  for (const Node v : corrupted) Corrupt(v);
  last_change_ = now_;
  stats_.silent = false;
}

std::span<std::byte> MessageEngine::RegisterOf(Node v) {
  return {machine().register_at(machine().layout().slot_of(v)), machine().schema().register_size};
}

std::span<const Link> MessageEngine::LinksOf(Node v) {
  return machine().layout().links(machine().layout().slot_of(v));
}

void MessageEngine::Start(Node v) {
  node_options_.seed = random_.Next();
  MessageNode node(rules_, IdOf(v), node_options_);
  std::ranges::copy(RegisterOf(v), node.state_->memory.reg.begin());
  if (v == nodes_.size()) {
    nodes_.push_back(std::move(node));
    timers_.push_back(Time::min());
  } else {
    nodes_[v] = std::move(node);
  }
  SetTimer(v, now_ + std::chrono::floor<Time>(node_options_.period * random_.Fraction()));
}

// The table gets most of the true neighbours, and a few nodes of any identity in any place.
void MessageEngine::Corrupt(Node v) {
  const auto noise_of = [&](Node u) {
    const std::span<std::byte> reg = RegisterOf(u);
    std::vector<std::byte> noise(reg.begin(), reg.end());
    Scramble(network_, u, random_);
    std::ranges::swap_ranges(reg, noise);
    return std::make_shared<const Frame>(Frame{.reg = std::move(noise)});
  };
  NodeState& node = StateOf(v);
  std::ranges::copy(RegisterOf(v), node.memory.reg.begin());
  std::vector<Peer>& peers = node.memory.peers;
  peers.clear();
  for (const Link link : LinksOf(v)) {
    if (random_.OneIn(8)) continue;
    peers.push_back({.id = static_cast<std::uint32_t>(link.id), .copy = noise_of(NodeOf(link.id))});
  }
  while (random_.OneIn(3)) {
    const auto id = static_cast<std::uint32_t>(AnyNumber(network_.node_count() + 2, random_));
    const auto place = peers.begin() + random_.Below(static_cast<std::uint32_t>(peers.size() + 1));
    peers.insert(place, {.id = id, .copy = noise_of(v)});
  }
  ScrambleCountsAndTimes(node, now_, random_);
  SetTimer(v, now_);
}

void MessageEngine::SetTimer(Node v, Time time) {
  time = std::max(time, now_);
  if (std::exchange(timers_[v], time) != time) queue_.push({time, queued_++, v, nullptr});
}

absl::Status MessageEngine::Wake(Node v) {
  const auto [next_call, broadcast, rule] = nodes_[v].Wake(now_);
  timers_[v] = Time::min();
  SetTimer(v, next_call);
  if (!broadcast.empty()) Broadcast(v, broadcast);
  const std::vector<std::byte>& reg = StateOf(v).memory.reg;
  if (!rule && std::ranges::equal(reg, RegisterOf(v))) return absl::OkStatus();

  std::ranges::copy(reg, RegisterOf(v).begin());
  last_change_ = now_;
  if (touched_ != nullptr) touched_->Add(v);
  if (!rule) {
    if (observer_ != nullptr) observer_->OnState(machine());
    return absl::OkStatus();
  }
  stats_.steps = ++stats_.moves;
  ++stats_.moves_by_rule[static_cast<std::size_t>(*rule)];
  const Move move = {v, *rule};
  return options_.observer ? options_.observer({&move, 1}) : absl::OkStatus();
}

void MessageEngine::Broadcast(Node v, std::span<const std::byte> message) {
  ++stats_.messages;
  stats_.message_bytes += message.size();
  stats_.largest_message = std::max<std::uint64_t>(stats_.largest_message, message.size());
  Frame decoded;
  if (rules_->format().Decode(message, decoded) != WireFormat::Verdict::kSound) {
    throw BrokenRule("cannot send a register that is outside its domains");
  }
  const auto frame = std::make_shared<const Frame>(std::move(decoded));
  const MessageOptions& links = options_.messages;
  for (const Link link : LinksOf(v)) {
    const Node u = NodeOf(link.id);
    if (random_.Fraction() < (links.link_loss ? links.link_loss(v, u) : links.loss)) continue;
    for (int left = random_.Fraction() < links.duplicates ? 2 : 1; left > 0; --left) {
      if (delay_ == Time{0}) {
        SetTimer(u, StateOf(u).Hear(frame, now_));
      } else {
        const Time arrival = now_ + std::chrono::floor<Time>(delay_ * random_.Fraction());
        queue_.push({arrival, queued_++, u, frame});
      }
    }
  }
}

bool MessageEngine::IsSettled(Node v) {
  const NodeMemory& memory = StateOf(v).memory;
  const std::span<const Link> links = LinksOf(v);
  if (!memory.is_idle || memory.peers.size() != links.size()) return false;
  if (std::ranges::adjacent_find(memory.peers, std::greater_equal(), &Peer::id) !=
      memory.peers.end()) {
    return false;
  }
  const auto is_right = [&](const Peer& peer) {
    const std::size_t port = FindLink(links.data(), links.size(), Id{peer.id});
    return peer.hears_me && port < links.size() &&
           machine().schema().Equal(peer.copy->reg.data(), machine().register_at(links[port].slot));
  };
  // A rule that breaks on the true registers ends the run, as under any daemon.
  return std::ranges::all_of(memory.peers, is_right) &&
         FireWithinDomains(machine(), machine().layout().slot_of(v), next_register_.data()) ==
             kNoRule;
}

}  // namespace stillwood::internal
