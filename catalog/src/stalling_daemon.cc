#include "catalog/src/stalling_daemon.h"

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "catalog/src/soak_inputs.h"

namespace stillwood::internal {
namespace {

constexpr std::uint32_t kLongestStretch = 1 << 14;

// A random set of keys that needs no list of them, so the network may grow.
class RandomSet {
 public:
  RandomSet() = default;
  // Half of these sets are empty. The others have `member`, and up to half of all keys.
  RandomSet(std::uint64_t member, Random& random) {
    if (random.OneIn(2)) return;
    member_ = member;
    salt_ = random.Next();
    if (random.OneIn(2)) bound_ = UINT64_MAX >> (1 + random.Below(4));
  }

  bool Has(std::uint64_t key) const { return key == member_ || Random::Mix(key ^ salt_) < bound_; }

 private:
  std::uint64_t member_ = UINT64_MAX;
  std::uint64_t salt_ = 0;
  std::uint64_t bound_ = 0;
};

class Staller {
 public:
  explicit Staller(const std::vector<std::string>& rule_names) {
    const auto family = [](std::string_view name) { return name.substr(0, name.find('/')); };
    for (const std::string& name : rule_names) {
      const auto first = std::ranges::find(rule_names, family(name), family);
      family_of_.push_back(static_cast<std::uint64_t>(first - rule_names.begin()));
    }
  }

  void operator()(Turn& turn) {
    if (steps_left_ == 0) BeginStretch(turn);
    --steps_left_;
    free_.clear();
    for (const Move move : turn.enabled()) {
      if (!IsStalled(move)) free_.push_back(move.node);
    }
    if (!free_.empty()) return ChooseAmongFree(turn);
    turn.Choose(PickOne(turn.enabled(), turn.random()).node);
    if (turn.random().OneIn(releases_)) steps_left_ = 0;
  }

 private:
  // kFavourite lets one node run for as long as it can, which a random choice never does.
  enum class Choice : std::uint8_t { kOne, kFavourite, kSome, kAll };

  static std::uint64_t RuleOf(Move move) { return static_cast<std::uint64_t>(move.rule); }
  static std::uint64_t PairOf(Move move) { return RuleOf(move) << 32 | move.node; }

  // Each set has a move that is enabled now, since most rules are not for most of a run.
  void BeginStretch(Turn& turn) {
    Random& random = turn.random();
    const Move move = PickOne(turn.enabled(), random);
    nodes_ = RandomSet(move.node, random);
    rules_ = RandomSet(RuleOf(move), random);
    pairs_ = RandomSet(PairOf(move), random);
    families_ = random.OneIn(2) ? RandomSet(family_of_[RuleOf(move)], random) : RandomSet();
    steps_left_ = 1 + random.Below(kLongestStretch >> random.Below(12));
    releases_ = 1U << random.Below(8);
    choice_ = static_cast<Choice>(random.Below(4));
    favour_ = random.Next();
  }

  bool IsStalled(Move move) const {
    return nodes_.Has(move.node) || rules_.Has(RuleOf(move)) || pairs_.Has(PairOf(move)) ||
           families_.Has(family_of_[RuleOf(move)]);
  }

  void ChooseAmongFree(Turn& turn) const {
    if (choice_ == Choice::kFavourite) {
      return turn.Choose(
          std::ranges::min(free_, {}, [&](Node v) { return Random::Mix(v ^ favour_); }));
    }
    turn.Choose(PickOne(free_, turn.random()));
    if (choice_ == Choice::kOne) return;
    for (const Node v : free_) {
      if (choice_ == Choice::kAll || turn.random().OneIn(2)) turn.Choose(v);
    }
  }

  // By rule: the first rule whose name has the same part before the slash.
  std::vector<std::uint64_t> family_of_;
  RandomSet nodes_;
  RandomSet rules_;
  RandomSet pairs_;
  RandomSet families_;
  std::uint32_t steps_left_ = 0;
  // About how many stalled moves it lets through, one at a time, before the stretch ends early.
  std::uint32_t releases_ = 1;
  Choice choice_ = Choice::kOne;
  std::uint64_t favour_ = 0;
  std::vector<Node> free_;
};

}  // namespace

CustomDaemon StallingDaemon(const std::vector<std::string>& rule_names) {
  return WeaklyFair(Staller(rule_names), kLongestStretch);
}

}  // namespace stillwood::internal
