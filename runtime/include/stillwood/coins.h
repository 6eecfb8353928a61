// The chance in a randomized rule. Each node has its own coins, which follow from the run's seed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "stillwood/random.h"

namespace stillwood {

namespace internal {

// Leads one move through each way in which its coins can fall, for the model checker.
class CoinScript {
 public:
  static constexpr std::uint64_t kLongestOdds = 1 << 16;
  // Thrown by a toss that makes the move's outcome less likely than that.
  struct TooManyOutcomes {};

  std::uint32_t Toss(std::uint32_t bound) {
    odds_ *= bound;
    if (odds_ > kLongestOdds) throw TooManyOutcomes();
    if (used_ == tosses_.size()) tosses_.push_back({0, bound});
    return tosses_[used_++].value;
  }

  // Goes on to the next way. After the last it returns false, and is ready for another move.
  bool Advance() {
    used_ = 0;
    odds_ = 1;
    while (!tosses_.empty() && ++tosses_.back().value == tosses_.back().bound) tosses_.pop_back();
    return !tosses_.empty();
  }

 private:
  struct Outcome {
    std::uint32_t value;
    std::uint32_t bound;
  };

  std::vector<Outcome> tosses_;
  std::size_t used_ = 0;
  std::uint64_t odds_ = 1;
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
