// The chance in a randomized rule. Each node has its own coins, which follow from the run's seed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "stillwood/random.h"

namespace stillwood {

namespace internal {

// Leads one move through each choice that the daemon has in it, and then through each way in which
// its coins can fall, for the model checker.
class CoinScript {
 public:
  static constexpr std::uint64_t kLongestOdds = 1 << 16;
  // Thrown by a toss that makes the move's outcome less likely than that.
  struct TooManyOutcomes {};

  std::uint32_t Toss(std::uint32_t bound) {
    odds_ *= bound;
    if (odds_ > kLongestOdds) throw TooManyOutcomes();
    return Next(bound);
  }

  // All choices come before the first toss.
  std::uint32_t Choose(std::uint32_t bound) {
    ++choices_;
    return Next(bound);
  }

  // Of the way just taken, given its choices: it has 1 chance in so many.
  std::uint64_t odds() const { return odds_; }
  // Whether that way is the first with its choices.
  bool has_new_choices() const { return has_new_choices_; }

  // Goes on to the next way. After the last it returns false, and is ready for another move.
  bool Advance() {
    while (!picks_.empty() && ++picks_.back().value == picks_.back().bound) picks_.pop_back();
    has_new_choices_ = picks_.size() <= choices_;
    used_ = choices_ = 0;
    odds_ = 1;
    return !picks_.empty();
  }

 private:
  struct Pick {
    std::uint32_t value;
    std::uint32_t bound;
  };

  std::uint32_t Next(std::uint32_t bound) {
    if (used_ == picks_.size()) picks_.push_back({0, bound});
    return picks_[used_++].value;
  }

  std::vector<Pick> picks_;
  std::size_t used_ = 0;
  std::size_t choices_ = 0;
  std::uint64_t odds_ = 1;
  bool has_new_choices_ = true;
};

// The daemon's choices within one move. In a run they follow from the seed of the node's coins.
class DaemonChoices {
 public:
  DaemonChoices(std::uint64_t seed, CoinScript* script)
      : random_(Random::Mix(~seed)), script_(script) {}

  std::uint32_t Below(std::uint32_t bound) {
    if (bound == 1) return 0;
    return script_ != nullptr ? script_->Choose(bound) : random_.Below(bound);
  }

 private:
  Random random_;
  CoinScript* script_;
};

// For rules that leave none, and for asking only whether any is enabled.
struct FirstChoices {
  static std::uint32_t Below(std::uint32_t /*bound*/) { return 0; }
};

}  // namespace internal

// Valid only while the action that got it runs.
class Coins {
 public:
  // Engines make coins; rules only toss them.
  Coins(std::uint64_t seed, internal::CoinScript* script) : random_(seed), script_(script) {}
  Coins(const Coins&) = delete;
  Coins& operator=(const Coins&) = delete;

  // Each number below `bound` is equally likely. A bound of 0 gives 0.
  std::uint32_t Below(std::uint32_t bound) {
    if (bound <= 1) return 0;
    return script_ != nullptr ? script_->Toss(bound) : random_.Below(bound);
  }

  bool Flip() { return Below(2) != 0; }

 private:
  Random random_;
  internal::CoinScript* script_;
};

}  // namespace stillwood
