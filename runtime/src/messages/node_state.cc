#include "runtime/src/messages/node_state.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {
namespace {

// The chances that a node takes: to drop a live neighbour that it has begun to ask; to make its
// first move before it has heard a given neighbour; and that any neighbour misses a whole row of
// beacons.
constexpr double kFalseDrop = 1e-9;
constexpr double kEarlyStart = 1e-6;
constexpr double kMissedRow = 1.0 / 64;

// How often to try what fails with this chance, so that all tries fail with at most `risk`.
double TriesFor(double failure, double risk) {
  return failure <= risk ? 1 : std::ceil(std::log(risk) / std::log(failure));
}

void CheckNode(Id id, const NodeOptions& options) {
  const auto require = [](bool holds, const char* what) {
    if (!holds) throw std::invalid_argument(what);
  };
  require(id != kNoId, "the identity 4294967295 stands for none");
  require(options.period >= std::chrono::milliseconds(1) && options.period <= std::chrono::hours(1),
          "the period must be from 1 ms to an hour");
  require(options.doublings >= 0 && options.doublings <= 16, "doublings must be from 0 to 16");
  const absl::Status usable = CheckLossAndDelay(options.loss, options.delay);
  if (!usable.ok()) throw std::invalid_argument(std::string(usable.message()));
}

}  // namespace

absl::Status CheckLossAndDelay(double loss, double delay) {
  if (!(loss >= 0 && loss <= 0.99)) {
    return absl::InvalidArgumentError(absl::StrCat("loss must be from 0 to 0.99, not ", loss));
  }
  if (delay >= 0 && delay <= 100) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("delay must be from 0 to 100, not ", delay));
}

NodeState::NodeState(std::shared_ptr<LocalRules> local_rules, Id own_id, const NodeOptions& given)
    : rules(std::move(local_rules)),
      id(own_id),
      options(given),
      memory{rules->CleanRegister(id, given.seed),
             Random(Random::Mix(given.seed) ^ Random::Mix(static_cast<std::uint32_t>(id)))} {
  CheckNode(id, options);
  // Answers are on their way for this many periods.
  const double round_trip = std::ceil(2 * options.delay) + 3;
  const double no_answer = options.loss * (2 - options.loss);
  patience_ = static_cast<std::uint32_t>(TriesFor(no_answer, kFalseDrop) + round_trip);
  listening_ = static_cast<std::uint32_t>(TriesFor(options.loss, kEarlyStart) + round_trip);
  memory.listening = listening_;
  delay_ = std::chrono::ceil<Time>(options.period * options.delay);
  for (const Field& field : rules->machine().schema().fields) {
    if (field.shape != FieldShape::kPerNeighbor) continue;
    options.max_neighbors = std::min(options.max_neighbors, field.most_items);
  }
}

MessageNode::Action NodeState::Wake(Time now) {
  if (const Time due = NextCall(now); now < due) return {due};
  Trickle& timer = memory.timer;
  if (timer.has_sent && now >= timer.Due(options)) {
    timer.Start(IsBusy(now) ? 0 : timer.doublings + 1, now, options, memory.random);
    return {NextCall(now)};
  }
  const bool is_due = now >= timer.Due(options);
  MendTable(now);
  const std::optional<int> rule = Look(now);
  if (!is_due && !rule) {
    if (timer.doublings > 0 && IsBusy(now)) timer.Start(0, now, options, memory.random);
    return {NextCall(now)};
  }
  // A move goes out at once, as the beacon of a shortest interval.
  if (IsBusy(now) && (!is_due || timer.doublings > 0)) {
    timer.Start(0, now - options.period * 3 / 4, options, memory.random);
  }
  timer.has_sent = true;
  Compose(now);
  return {NextCall(now), message_, rule};
}

MessageNode::Time NodeState::Hear(const std::shared_ptr<const Frame>& frame, Time now) {
  Peer* const peer = SenderOf(frame, now);
  if (peer == nullptr) return NextCall(now);
  peer->frame_number = frame->number;
  peer->heard_at = now;
  const bool heard_me = peer->hears_me;
  if (frame->Covers(id)) {
    const auto me = std::ranges::find(frame->page, id, &Frame::Listed::id);
    peer->hears_me = me != frame->page.end();
    peer->awaits_answer |= peer->hears_me && me->is_asked;
  }
  // A link that works one way changes nothing, and the questions over it must run out.
  if (heard_me || peer->hears_me) {
    peer->unanswered = 0;
    if (heard_me != peer->hears_me || peer->copy->reg != frame->reg) {
      peer->copy = frame;
      if (memory.is_idle) LookAgain(0.5, now);
    }
  }
  if (memory.timer.doublings > 0 && (peer->awaits_answer || MustAsk(*peer, now))) {
    memory.timer.Start(0, now, options, memory.random);
  }
  return NextCall(now);
}

MessageNode::Time NodeState::NextCall(Time now) {
  memory.timer.Mend(now, options);
  memory.next_look = std::clamp(memory.next_look, now, now + 2 * options.period);
  return std::clamp(memory.timer.Due(options), now,
                    memory.is_idle ? Time::max() : memory.next_look);
}

std::vector<Copy> NodeState::Neighbors() const {
  std::vector<Copy> copies;
  copies.reserve(memory.peers.size());
  for (const Peer& peer : memory.peers) {
    if (peer.hears_me) copies.push_back({Id{peer.id}, peer.copy->reg.data()});
  }
  return copies;
}

Peer* NodeState::SenderOf(const std::shared_ptr<const Frame>& frame, Time now) {
  const auto drop = [](std::uint64_t& count) {
    ++count;
    return nullptr;
  };
  if (frame->sender == id) return drop(dropped.foreign);
  const auto sender = static_cast<std::uint32_t>(frame->sender);
  std::vector<Peer>& peers = memory.peers;
  std::uint8_t& place = memory.places[sender % memory.places.size()];
  const auto peer = place < peers.size() && peers[place].id == sender
                        ? peers.begin() + place
                        : std::ranges::lower_bound(peers, sender, {}, &Peer::id);
  place = static_cast<std::uint8_t>(peer - peers.begin());
  if (peer == peers.end() || peer->id != sender) {
    if (peers.size() >= options.max_neighbors) return drop(dropped.table_full);
    return &*peers.insert(peer, {.id = sender, .copy = frame, .awaits_answer = true});
  }
  // After the longest delay no earlier frame can come, so a wrong number holds nothing up.
  const bool is_later = ((peer->frame_number - frame->number) >> (kFrameNumberBits - 1) & 1) != 0;
  if (!is_later && peer->heard_at >= now - delay_ && peer->heard_at <= now) {
    return drop(dropped.late);
  }
  return &*peer;
}

std::uint32_t NodeState::EnoughBeacons() const {
  const double risk = kMissedRow / static_cast<double>(memory.peers.size() + 1);
  return static_cast<std::uint32_t>(TriesFor(options.loss, risk));
}

MessageNode::Time NodeState::QuietSince(Time now) const {
  const double periods = std::ldexp(EnoughBeacons() + 0.5, options.doublings);
  return now - delay_ - std::chrono::ceil<Time>(options.period * periods);
}

bool NodeState::MustAsk(const Peer& peer, Time quiet_since) const {
  return peer.unanswered < patience_ && (!peer.hears_me || peer.heard_at < quiet_since);
}

bool NodeState::IsBusy(Time now) const {
  return memory.listening > 0 || memory.repeats > 0 ||
         std::ranges::any_of(memory.peers, [&, quiet_since = QuietSince(now)](const Peer& peer) {
           return peer.awaits_answer || MustAsk(peer, quiet_since);
         });
}

void NodeState::MendTable(Time now) {
  std::vector<Peer>& peers = memory.peers;
  if (std::ranges::adjacent_find(peers, std::greater_equal(), &Peer::id) != peers.end()) {
    std::ranges::sort(peers, {}, &Peer::id);
    peers.erase(std::ranges::unique(peers, {}, &Peer::id).begin(), peers.end());
  }
  if (peers.size() > options.max_neighbors) peers.resize(options.max_neighbors);
  std::erase_if(peers, [&, quiet_since = QuietSince(now)](const Peer& peer) {
    return Id{peer.id} == id || Id{peer.id} == kNoId || peer.heard_at > now ||
           (peer.unanswered >= patience_ && (peer.hears_me || peer.heard_at < quiet_since));
  });
}

void NodeState::LookAgain(double least_periods, Time now) {
  memory.is_idle = false;
  const double periods = least_periods * (1 + memory.random.Fraction());
  memory.next_look = now + std::chrono::floor<Time>(options.period * periods);
}

std::optional<int> NodeState::Look(Time now) {
  LookAgain(1, now);
  // Each link that came up after a move would be a fault to recover from.
  const auto is_new = [&](const Peer& peer) { return !peer.hears_me && MustAsk(peer, now); };
  if (memory.listening > 0 || std::ranges::any_of(memory.peers, is_new)) return std::nullopt;

  const std::byte* const shown = rules->Show(id, memory.reg, Neighbors());
  if (!std::equal(memory.reg.begin(), memory.reg.end(), shown)) Write(shown);
  int rule = kNoRule;
  try {
    rule = rules->Fire();
  } catch (const BrokenRule&) {
    // The copies or the table may be to blame, and they will change.
    ++dropped.moves;
  }
  memory.is_idle = rule == kNoRule;
  // The random back-off, without which two neighbours could move together for ever.
  if (memory.is_idle || memory.random.Fraction() * (1.125 + options.delay) >= 1)
    return std::nullopt;
  Write(rules->next());
  return rule;
}

void NodeState::Write(const std::byte* reg) {
  std::copy_n(reg, memory.reg.size(), memory.reg.begin());
  memory.repeats = EnoughBeacons();
}

// The page starts at the next peer that needs an answer or a question, if there is one.
void NodeState::Compose(Time now) {
  std::vector<Peer>& peers = memory.peers;
  const std::size_t count = peers.size();
  const Time quiet_since = QuietSince(now);
  std::size_t first = count == 0 ? 0 : memory.next_listed % count;
  const auto at = [&](std::size_t i) -> Peer& { return peers[(first + i) % count]; };
  std::size_t calm = 0;
  while (calm < count && !at(calm).awaits_answer && !MustAsk(at(calm), quiet_since)) ++calm;
  first += calm;

  Frame frame = {id, ++memory.frame_number, memory.reg};
  if (count > 0) frame.after = Id{at(count - 1).id};
  frame.page.resize(count);
  for (std::size_t i = 0; i < count; ++i)
    frame.page[i] = {Id{at(i).id}, MustAsk(at(i), quiet_since)};
  rules->format().Encode(frame, options.message_bytes, message_);
  for (std::size_t i = 0; i < frame.page.size(); ++i) {
    at(i).awaits_answer = false;
    if (frame.page[i].is_asked) ++at(i).unanswered;
  }
  memory.next_listed = first + frame.page.size();
  memory.listening = std::clamp(memory.listening, 1U, listening_) - 1;
  memory.repeats = std::clamp(memory.repeats, 1U, EnoughBeacons()) - 1;
}

}  // namespace stillwood::internal
