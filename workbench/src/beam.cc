#include "workbench/src/beam.h"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

#include "checker/src/runs.h"

namespace stillwood::internal {
namespace {

using check::LeastOf;
using check::Only;
using check::Without;

constexpr std::size_t kFeatures = 1 << 16;

}  // namespace

Beam::Beam(const AnyProtocol& protocol, AnyNetwork& network, const WorstCaseOptions& options,
           Random& random)
    : protocol_(protocol),
      network_(network),
      options_(options),
      random_(random),
      space_(MachineOf(network), options.daemon, /*tells_rules=*/false),
      neighbors_(check::NeighborSets(MachineOf(network).layout())),
      weights_(2 * kFeatures),
      row_(network.node_count()),
      seen_(network.node_count()) {}

bool Beam::Suits(const AnyNetwork& network, const WorstCaseOptions& options) {
  return network.node_count() <= check::kMostNodes && !MachineOf(network).is_randomized() &&
         options.measure != Measure::kRounds && options.daemon != Daemon::kSynchronous;
}

bool Beam::can_go_on() const {
  constexpr std::size_t kMostViews = 1 << 20;
  constexpr std::size_t kMostRegisters = 1 << 26;
  return views_.size() < kMostViews && kept_rows_.size() < kMostRegisters;
}

void Beam::AddStart() {
  const Machine& machine = MachineOf(network_);
  for (Node v = 0; v < row_.size(); ++v) {
    row_[v] = space_.NumberOf(machine.register_at(machine.layout().slot_of(v)));
  }
  Add({}, row_, 0);
  ++start_count_;
}

absl::StatusOr<WorstCase> Beam::Search(std::uint64_t known, bool guided) {
  const auto full_width = static_cast<double>(std::exchange(start_count_, 0));
  guided_ = guided;
  excess_.assign(weights_.size(), 0);
  kept_.clear();
  kept_rows_.clear();
  for (std::size_t layer_count = 1;; ++layer_count) {
    if (options_.should_stop && options_.should_stop()) return absl::CancelledError();
    auto taken = layers_.extract(layers_.begin());
    const std::uint64_t length = taken.key();
    std::vector<Entry>& entries = taken.mapped().entries;
    // So that the work has a bound even if a run has none.
    const double part =
        std::min(1.0, 3 * static_cast<double>(known + 1) / static_cast<double>(length + 1));
    const auto width = std::clamp<std::size_t>(
        can_go_on() ? static_cast<std::size_t>(full_width * part * part) : 1, 1, entries.size());
    std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(width - 1),
                             std::greater(), &Entry::rank);
    entries.resize(width);
    for (const Entry& entry : entries) {
      std::copy_n(&taken.mapped().rows[entry.row], row_.size(), row_.begin());
      kept_.push_back(entry);
      kept_rows_.insert(kept_rows_.end(), row_.begin(), row_.end());
      const std::optional<Ending> ending = Expand(length, 1 / static_cast<double>(width));
      const bool is_last = layers_.empty() && &entry == &entries.back();
      if (ending && (ending != Ending::kLegal || is_last)) return Conclude(*ending, layer_count);
    }
  }
}

std::optional<Ending> Beam::Expand(std::uint64_t length, double share) {
  Entry entry = kept_.back();
  entry.rank = 0;
  entry.parent = kept_.size() - 1;
  NodeSet enabled = 0;
  for (Node v = 0; v < row_.size(); ++v) {
    seen_[v] = ViewOf(v, row_);
    if (seen_[v].count != 0) enabled |= Only(v);
    entry.rank += RankOf(seen_[v]);
    excess_[seen_[v].features[0]] -= share;
    excess_[kFeatures + seen_[v].features[1]] -= share;
  }
  if (enabled == 0 || !protocol_.falls_silent) {
    space_.Load(row_);
    const bool legal = protocol_.IsLegal(network_);
    if (enabled == 0 || legal) return EndingOf(/*stopped=*/false, legal);
  }
  if (entry.moves >= options_.max_moves) return Ending::kStopped;

  if (Without(entry.waiting, enabled) != 0) entry.stalled_steps = 0;
  entry.waiting &= enabled;
  if (entry.waiting == 0) {
    ++entry.rounds;
    entry.waiting = enabled;
  }
  const NodeSet free = entry.stalled_steps < kDefaultPatience ? enabled : entry.waiting;
  for (NodeSet left = free; left != 0; left &= left - 1) {
    const Node v = LeastOf(left);
    entry.movers = Only(v);
    next_ = row_;
    for (std::uint32_t i = 0; i < seen_[v].count; ++i) {
      next_[v] = moves_[seen_[v].first + i];
      AddStep(entry, length);
    }
  }
  // Of the steps in which several move, it tries that of all, and one at random.
  for (const NodeSet movers : {free, free & random_.Next()}) {
    if (options_.daemon != Daemon::kDistributed || check::SizeOf(movers) < 2) continue;
    entry.movers = movers;
    next_ = row_;
    for (NodeSet left = movers; left != 0; left &= left - 1) {
      const View view = seen_[LeastOf(left)];
      next_[LeastOf(left)] = moves_[view.first + random_.Below(view.count)];
    }
    AddStep(entry, length);
  }
  return std::nullopt;
}

void Beam::AddStep(Entry entry, std::uint64_t length) {
  entry.stalled_steps = (entry.waiting & entry.movers) != 0 ? 0 : entry.stalled_steps + 1;
  entry.waiting = Without(entry.waiting, entry.movers);
  entry.moves += check::SizeOf(entry.movers);
  Entry* const added =
      Add(entry, next_, options_.measure == Measure::kMoves ? entry.moves : length + 1);
  if (added == nullptr) return;
  if (guided_) {
    space_.Load(next_);
    added->rank = options_.potential(network_);
    return;
  }
  NodeSet touched = entry.movers;
  for (NodeSet left = entry.movers; left != 0; left &= left - 1)
    touched |= neighbors_[LeastOf(left)];
  for (; touched != 0; touched &= touched - 1) {
    added->rank += RankOf(ViewOf(LeastOf(touched), next_)) - RankOf(seen_[LeastOf(touched)]);
  }
  // Moves that were made together might each have been a step.
  if (options_.measure == Measure::kSteps) added->rank -= static_cast<double>(entry.moves - length);
  // Noise keeps the beam from filling with runs that are all alike.
  added->rank += random_.Fraction() / 2;
}

Beam::Entry* Beam::Add(Entry entry, const Row& row, std::uint64_t length) {
  Layer& layer = layers_[length];
  std::uint64_t hash = 0;
  for (const check::RegisterNumber reg : row) hash = Random::Mix(hash + reg + 1);
  if (!layer.hashes.insert(hash).second) return nullptr;
  entry.row = layer.rows.size();
  layer.rows.insert(layer.rows.end(), row.begin(), row.end());
  return &layer.entries.emplace_back(entry);
}

// Views go by a hash. If two collided, the run that was found would fail to replay.
Beam::View Beam::ViewOf(Node v, const Row& row) {
  const Layout& layout = MachineOf(network_).layout();
  const std::span<const Link> links = layout.links(layout.slot_of(v));
  std::uint64_t hash = Random::Mix(row[v] + 1);
  for (const Link link : links) hash = Random::Mix(hash + row[NodeOf(link.id)]);
  const std::uint64_t at_node = Random::Mix(hash + v);
  if (const auto known = views_.find(at_node); known != views_.end()) return known->second;
  space_.Load(v, row[v]);
  for (const Link link : links) space_.Load(NodeOf(link.id), row[NodeOf(link.id)]);
  View view = {{static_cast<std::uint16_t>(hash), static_cast<std::uint16_t>(at_node)},
               static_cast<std::uint32_t>(moves_.size()),
               0};
  for (const check::StateSpace::Option& option : space_.FindOptions(v)) {
    moves_.push_back(option.outcomes.front().reg);
    ++view.count;
  }
  return views_[at_node] = view;
}

double Beam::RankOf(View view) const {
  return (view.count != 0 ? 1 : 0) + weights_[view.features[0]] +
         weights_[kFeatures + view.features[1]];
}

absl::StatusOr<WorstCase> Beam::Conclude(Ending ending, std::size_t layer_count) {
  layers_.clear();
  std::vector<check::RunStep> steps;
  for (std::size_t at = kept_.size() - 1;; at = kept_[at].parent) {
    std::copy_n(&kept_rows_[at * row_.size()], row_.size(), row_.begin());
    for (Node v = 0; v < row_.size(); ++v) {
      const View view = ViewOf(v, row_);
      ++excess_[view.features[0]];
      ++excess_[kFeatures + view.features[1]];
    }
    space_.Load(row_);
    if (kept_[at].movers == 0) break;
    steps.push_back({check::MovesOf(kept_[at].movers), RegistersOf(network_)});
  }
  for (std::size_t feature = 0; feature < weights_.size(); ++feature) {
    // A view without its node is met about n times as often.
    const double rate = feature < kFeatures ? 4 / static_cast<double>(row_.size()) : 2;
    weights_[feature] += rate * excess_[feature] / static_cast<double>(layer_count);
  }

  std::ranges::reverse(steps);
  absl::StatusOr<Counterexample> run = check::RunThrough(RegistersOf(network_), steps, network_);
  if (!run.ok()) return run.status();
  RunStats stats = {.silent = std::ranges::all_of(seen_, [](View view) { return view.count == 0; }),
                    .moves = kept_.back().moves,
                    .moves_by_rule = std::vector<std::uint64_t>(network_.rule_names().size()),
                    .steps = steps.size(),
                    .rounds = kept_.back().rounds};
  for (const std::vector<Move>& step : run->steps) {
    for (const Move move : step) ++stats.moves_by_rule[static_cast<std::size_t>(move.rule)];
  }
  return WorstCase{*std::move(run), std::move(stats), ending};
}

}  // namespace stillwood::internal
