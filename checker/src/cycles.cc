#include "checker/src/cycles.h"

#include <algorithm>

namespace stillwood::internal::check {

Cycles::Cycles(const StateSpace& space, const std::vector<bool>& done)
    : space_(space), done_(done), struck_(space.has_coins() ? space.transition_count() : 0) {
  do {
    FindComponents();
  } while (has_fair_cycle_ && space.has_coins() && StrikeEscapes());
}

void Cycles::FindComponents() {
  marks_.assign(space_.size(), {});
  on_fair_cycle_.assign(space_.size(), false);
  has_fair_cycle_ = false;
  entered_ = 0;
  for (State state = 0; state < space_.size(); ++state) {
    if (marks_[state].order == 0) SearchFrom(state);
  }
}

bool Cycles::StrikeEscapes() {
  bool struck_any = false;
  for (State state = 0; state < space_.size(); ++state) {
    const auto stays = [&](const Transition& step) { return CanRepeat(state, step); };
    for (std::span<const Transition> rest = StepsFrom(state); !rest.empty();) {
      const auto end = std::ranges::find_if(
          rest, [&](Transition step) { return step.movers != rest.front().movers; });
      const std::span<const Transition> outcomes(rest.begin(), end);
      rest = {end, rest.end()};
      if (std::ranges::all_of(outcomes, stays) || std::ranges::none_of(outcomes, stays)) continue;
      for (const Transition& step : outcomes) struck_[space_.IndexOf(step)] = true;
      struck_any = true;
    }
  }
  return struck_any;
}

std::optional<std::uint64_t> Cycles::longest_run() const {
  if (has_cycle_) return std::nullopt;
  return longest_run_;
}

std::span<const Transition> Cycles::StepsFrom(State state) const {
  if (state < done_.size() && done_[state]) return {};
  return space_.transitions(state);
}

void Cycles::SearchFrom(State root) {
  Enter(root);
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    if (frame.untried.empty()) {
      const Frame left = frame;
      frames_.pop_back();
      if (left.low == marks_[left.state].order) {
        CompleteComponent(left.state);
      } else {
        frames_.back().low = std::min(frames_.back().low, left.low);
      }
      continue;
    }
    const Transition& step = frame.untried.front();
    frame.untried = frame.untried.subspan(1);
    if (IsStruck(step)) continue;
    const State next = step.to;
    if (marks_[next].order == 0) {
      Enter(next);
    } else if (marks_[next].component == kNoState) {
      frame.low = std::min(frame.low, marks_[next].order);
    }
  }
}

void Cycles::Enter(State state) {
  marks_[state].order = ++entered_;
  frames_.push_back({state, entered_, StepsFrom(state)});
  open_.push_back(state);
}

// Every component that this one leads to is complete already.
void Cycles::CompleteComponent(State first) {
  const auto begin = std::find(open_.rbegin(), open_.rend(), first).base() - 1;
  const std::span<const State> members(begin, open_.end());
  for (const State state : members) marks_[state].component = first;
  NodeSet starved = ~NodeSet{0};
  for (const State state : members) {
    Mark& mark = marks_[state];
    for (const Transition& step : StepsFrom(state)) {
      if (CanRepeat(state, step)) {
        has_cycle_ = true;
        starved &= space_.enabled(state) & ~step.movers;
      }
      mark.longest_run = std::max(mark.longest_run, marks_[step.to].longest_run + 1);
    }
    longest_run_ = std::max(longest_run_, mark.longest_run);
  }
  if (starved == 0) {
    has_fair_cycle_ = true;
    for (const State state : members) on_fair_cycle_[state] = true;
  }
  open_.erase(begin, open_.end());
}

}  // namespace stillwood::internal::check
