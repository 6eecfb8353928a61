#include "runtime/src/messages/node_state.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "absl/strings/str_cat.h"

namespace stillwood::internal {
namespace {

// The chances that a node may take: to drop a live neighbour that it has begun to ask; to make its
// first move before it has heard a given neighbour; and, in a longest interval, to ask a live one.
constexpr double kFalseDrop = 1e-9;
constexpr double kEarlyStart = 1e-6;
constexpr double kNeedlessQuestion = 1.0 / 64;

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
  // Past that, the numbers of frames would not tell which of two came first.
  if (delay >= 0 && delay <= 100) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("delay must be from 0 to 100, not ", delay));
}

NodeState::NodeState(std::shared_ptr<LocalRules> local_rules, Id own_id, const NodeOptions& given)
    : rules(std::move(local_rules)),
      id(own_id),
      options(given),
      memory{rules->CleanRegister(id, given.seed),
             Random(Random::Mix(given.seed) ^ Random::Mix(static_cast<std::uint32_t>(id))), 0} {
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
  Trickle& timer = memory.timer;
  timer.Mend(now, options);
  if (now < timer.Due(options)) return {timer.Due(options)};
  if (timer.has_sent) {
    timer.Start(IsBusy(now) ? 0 : timer.doublings + 1, now, options, memory.random);
    return {timer.Due(options)};
  }
  MendTable(now);
  const std::optional<int> rule = Move();
  Compose(now);
  timer.has_sent = true;
  if (timer.doublings > 0 && IsBusy(now)) timer.Start(0, now, options, memory.random);
  return {std::max(now, timer.Due(options)), message_, rule};
}

MessageNode::Time NodeState::Hear(const Frame& frame, Time now) {
  Trickle& timer = memory.timer;
  timer.Mend(now, options);
  Peer* const peer = SenderOf(frame, now);
  if (peer == nullptr) return timer.Due(options);

  const bool heard_me = peer->hears_me;
  if (frame.Covers(id)) {
    const auto me = std::ranges::find(frame.page, id, &Frame::Listed::id);
    peer->hears_me = me != frame.page.end();
    if (peer->hears_me) {
      peer->my_version = me->version;
      peer->awaits_answer |= me->is_asked;
    }
  }
  // Questions over a link that works one way must run out.
  if (heard_me || peer->hears_me) peer->unanswered = 0;
  if (heard_me != peer->hears_me || peer->copy != frame.reg) {
    peer->copy = frame.reg;
    if (heard_me || peer->hears_me) memory.is_idle = false;
  }
  peer->awaits_answer |= peer->version != frame.version;
  peer->version = frame.version;
  peer->frame_number = frame.number;
  peer->heard_at = now;
  if (timer.doublings > 0 && (!memory.is_idle || peer->awaits_answer || MustAsk(*peer, now))) {
    timer.Start(0, now, options, memory.random);
  }
  return timer.Due(options);
}

std::vector<Copy> NodeState::Neighbors() const {
  std::vector<Copy> copies;
  copies.reserve(memory.peers.size());
  for (const Peer& peer : memory.peers) {
    if (peer.hears_me) copies.push_back({peer.id, peer.copy.data()});
  }
  if (!std::ranges::is_sorted(copies, {}, &Copy::id)) std::ranges::sort(copies, {}, &Copy::id);
  return copies;
}

Peer* NodeState::SenderOf(const Frame& frame, Time now) {
  const auto drop = [](std::uint64_t& count) {
    ++count;
    return nullptr;
  };
  if (frame.sender == id) return drop(dropped.foreign);
  std::vector<Peer>& peers = memory.peers;
  const auto peer =
      std::ranges::lower_bound(peers, static_cast<std::uint32_t>(frame.sender), {}, &Peer::number);
  if (peer == peers.end() || peer->id != frame.sender) {
    if (peers.size() >= options.max_neighbors) return drop(dropped.table_full);
    return &*peers.insert(peer, {.id = frame.sender, .awaits_answer = true});
  }
  // After the longest delay no earlier frame can come, so a wrong number holds nothing up.
  const bool is_earlier = static_cast<std::uint8_t>(peer->frame_number - frame.number) < 128;
  if (is_earlier && peer->heard_at >= now - delay_ && peer->heard_at <= now) {
    return drop(dropped.late);
  }
  return &*peer;
}

MessageNode::Time NodeState::QuietSince(Time now) const {
  const double risk = kNeedlessQuestion / static_cast<double>(memory.peers.size() + 1);
  const double periods = std::ldexp(TriesFor(options.loss, risk) + 0.5, options.doublings);
  return now - delay_ - std::chrono::ceil<Time>(options.period * periods);
}

bool NodeState::MustAsk(const Peer& peer, Time quiet_since) const {
  return peer.unanswered < patience_ &&
         (!peer.hears_me || peer.my_version != memory.version || peer.heard_at < quiet_since);
}

bool NodeState::IsBusy(Time now) const {
  return !memory.is_idle ||
         std::ranges::any_of(memory.peers, [&, quiet_since = QuietSince(now)](const Peer& peer) {
           return peer.awaits_answer || MustAsk(peer, quiet_since);
         });
}

void NodeState::MendTable(Time now) {
  std::vector<Peer>& peers = memory.peers;
  if (!std::ranges::is_sorted(peers, {}, &Peer::number)) {
    std::ranges::sort(peers, {}, &Peer::number);
  }
  peers.erase(std::ranges::unique(peers, {}, &Peer::id).begin(), peers.end());
  if (peers.size() > options.max_neighbors) peers.resize(options.max_neighbors);
  for (Peer& peer : peers) peer.heard_at = std::min(peer.heard_at, now);
  std::erase_if(peers, [&, quiet_since = QuietSince(now)](const Peer& peer) {
    return peer.id == id || peer.id == kNoId ||
           (peer.unanswered >= patience_ && (peer.hears_me || peer.heard_at < quiet_since));
  });
  memory.version %= 1 << kVersionBits;
}

std::optional<int> NodeState::Move() {
  memory.is_idle = false;
  // Each link that came up later would be a fault to recover from.
  if (memory.listening > 0) {
    memory.listening = std::min(memory.listening, listening_) - 1;
    return std::nullopt;
  }
  const auto is_new = [&](const Peer& peer) {
    return !peer.hears_me && peer.unanswered < patience_;
  };
  if (std::ranges::any_of(memory.peers, is_new)) return std::nullopt;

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
  memory.version = static_cast<std::uint8_t>((memory.version + 1) % (1 << kVersionBits));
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

  Frame frame = {id, ++memory.frame_number, memory.version, memory.reg};
  if (count > 0) frame.after = at(count - 1).id;
  // An entry takes at least 7 bits.
  frame.page.resize(std::min(count, options.message_bytes / 7 * 8 + 1));
  for (std::size_t i = 0; i < frame.page.size(); ++i) {
    frame.page[i] = {at(i).id, at(i).version, MustAsk(at(i), quiet_since)};
  }
  rules->format().Encode(frame, options.message_bytes, message_);
  for (std::size_t i = 0; i < frame.page.size(); ++i) {
    at(i).awaits_answer = false;
    if (frame.page[i].is_asked) ++at(i).unanswered;
  }
  memory.next_listed = first + frame.page.size();
}

}  // namespace stillwood::internal
