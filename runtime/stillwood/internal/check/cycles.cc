#include "stillwood/internal/check/cycles.h"

#include <algorithm>

namespace stillwood::internal::check {

Cycles::Cycles(const StateSpace& space, const std::vector<bool>& done)
    : space_(space), done_(done), marks_(space.size()), on_fair_cycle_(space.size()) {
  for (State state = 0; state < space.size(); ++state) {
    if (marks_[state].order == 0) SearchFrom(state);
  }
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
    const State next = frame.untried.front().to;
    frame.untried = frame.untried.subspan(1);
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
    for (const Transition step : StepsFrom(state)) {
      if (marks_[step.to].component == first) {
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
