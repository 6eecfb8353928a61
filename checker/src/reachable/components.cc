#include "checker/src/reachable/components.h"

#include <algorithm>

namespace stillwood::internal::check {

void Components::Find(absl::FunctionRef<void(std::span<const State>)> visit) {
  marks_.assign(space_.size(), {});
  entered_ = 0;
  for (State state = 0; state < space_.size(); ++state) {
    if (marks_[state].order == 0) SearchFrom(state, visit);
  }
}

void Components::StrikeOut(const Transition& step) {
  struck_.resize(space_.transition_count());
  struck_[space_.IndexOf(step)] = true;
}

std::optional<NodeSet> Components::StarvedIn(std::span<const State> members) const {
  std::optional<NodeSet> starved;
  for (const State state : members) {
    for (const Transition& step : StepsFrom(state)) {
      if (!CanRepeat(state, step)) continue;
      const NodeSet waiting = Without(space_.enabled(state), space_.movers(step));
      starved = starved.value_or(waiting) & waiting;
    }
  }
  return starved;
}

void Components::SearchFrom(State root, absl::FunctionRef<void(std::span<const State>)> visit) {
  Enter(root);
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    if (frame.untried.empty()) {
      const Frame left = frame;
      frames_.pop_back();
      if (left.low == marks_[left.state].order) {
        const auto first = std::find(open_.rbegin(), open_.rend(), left.state).base() - 1;
        const std::span<const State> members(first, open_.end());
        for (const State state : members) marks_[state].component = left.state;
        visit(members);
        open_.erase(first, open_.end());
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

void Components::Enter(State state) {
  marks_[state].order = ++entered_;
  frames_.push_back({state, entered_, StepsFrom(state)});
  open_.push_back(state);
}

}  // namespace stillwood::internal::check
