#include "stillwood/daemon.h"

#include <utility>
#include <vector>

#include "runtime/src/seeded/seeded_engine.h"

namespace stillwood {
namespace {

void ChooseOneOf(std::span<const Move> moves, Turn& turn) {
  turn.Choose(moves[turn.random().Below(static_cast<std::uint32_t>(moves.size()))].node);
}

std::vector<Move> EnabledInRandomOrder(Turn& turn) {
  std::vector<Move> moves(turn.enabled().begin(), turn.enabled().end());
  turn.random().Shuffle(std::span(moves));
  return moves;
}

void ChooseCentrally(Turn& turn) { ChooseOneOf(turn.enabled(), turn); }

void ChooseAnySubset(Turn& turn) {
  Random& random = turn.random();
  // The share varies, so that some steps are nearly central and some nearly synchronous.
  const double share = random.Fraction();
  bool chose = false;
  for (const Move move : turn.enabled()) {
    if (random.Fraction() >= share) continue;
    turn.Choose(move.node);
    chose = true;
  }
  if (!chose) ChooseCentrally(turn);
}

// Draws each round out: a waiting node moves only when no other can.
void ChooseLatecomer(Turn& turn) {
  const std::span<const Move> latecomers = turn.enabled().subspan(turn.waiting().size());
  ChooseOneOf(latecomers.empty() ? turn.waiting() : latecomers, turn);
}

class LocallyCentralDaemon {
 public:
  explicit LocallyCentralDaemon(const internal::Layout& layout)
      : layout_(layout), barred_in_step_(layout.slot_count()) {}

  void operator()(Turn& turn) {
    ++step_;
    for (const Move move : EnabledInRandomOrder(turn)) {
      const internal::Slot slot = layout_.slot_of(move.node);
      if (barred_in_step_[slot] == step_) continue;
      turn.Choose(move.node);
      for (const internal::Link link : layout_.links(slot)) barred_in_step_[link.slot] = step_;
    }
  }

 private:
  const internal::Layout& layout_;
  std::vector<std::uint64_t> barred_in_step_;
  std::uint64_t step_ = 0;
};

}  // namespace

CustomDaemon WeaklyFair(CustomDaemon daemon, std::uint64_t patience) {
  return [daemon = std::move(daemon), patience](Turn& turn) {
    if (turn.stalled_steps() < patience) {
      daemon(turn);
    } else {
      ChooseOneOf(turn.waiting(), turn);
    }
  };
}

CustomDaemon Greedy(std::function<double()> potential, std::uint64_t patience) {
  return WeaklyFair(
      [potential = std::move(potential)](Turn& turn) {
        Node best = kNoNode;
        double highest = 0;
        for (const Move move : EnabledInRandomOrder(turn)) {
          turn.Preview(move.node, [&] {
            const double height = potential();
            if (best != kNoNode && height <= highest) return;
            best = move.node;
            highest = height;
          });
        }
        turn.Choose(best);
      },
      patience);
}

CustomDaemon internal::BuiltInDaemon(Daemon daemon, const Layout& layout) {
  switch (daemon) {
    case Daemon::kDistributed:
      return ChooseAnySubset;
    case Daemon::kLocallyCentral:
      return LocallyCentralDaemon(layout);
    case Daemon::kStarving:
      return WeaklyFair(ChooseLatecomer);
    default:
      return ChooseCentrally;
  }
}

}  // namespace stillwood
