#include "runtime/src/concurrent/replay.h"

#include <cstring>

#include "absl/strings/str_cat.h"
#include "runtime/src/registers/rewire.h"

namespace stillwood::internal {
namespace {

template <class... Parts>
absl::Status NoSchedule(const Parts&... cause) {
  return absl::InternalError(absl::StrCat("the run's history does not replay: ", cause...));
}

}  // namespace

Replay::Replay(const Machine& original, RunObserver* observer)
    : copy_(CopyOf(original, Layout(GraphOf(original)))),
      observer_(observer),
      next_(original.schema().register_size),
      awaited_(original.layout().node_count()),
      is_touched_(original.layout().node_count()) {
  for (Slot slot = 0; slot < original.layout().node_count(); ++slot) Touch(slot);
}

absl::Status Replay::Repeat(Node node, int rule, const std::byte* after) {
  const Made move = {node, rule, after};
  return RepeatStep({&move, 1});
}

absl::Status Replay::RepeatStep(std::span<const Made> moves) {
  if (awaited_count_ == 0) StartRound();
  for (const auto& [node, rule, after] : moves) {
    if (absl::Status due = CheckMove(node, rule, after); !due.ok()) return due;
  }
  for (const Made& move : moves) {
    std::memcpy(copy_->register_at(copy_->layout().slot_of(move.node)), move.after,
                copy_->schema().register_size);
  }
  for (const Made& move : moves) AfterMove(copy_->layout().slot_of(move.node));
  if (observer_ != nullptr) {
    witnessed_step_.clear();
    for (const Made& move : moves) witnessed_step_.push_back({move.node, move.rule});
    observer_->OnStep(witnessed_step_, *copy_);
  }
  return absl::OkStatus();
}

absl::Status Replay::CheckMove(Node node, int rule, const std::byte* after) {
  ++moves_;
  const Slot slot = copy_->layout().slot_of(node);
  const int due = copy_->Fire(slot, next_.data());
  if (due != rule) {
    return NoSchedule("in move ", moves_, ", node ", node, " fired ", RuleName(rule), " where ",
                      RuleName(due), " was due");
  }
  const Schema& schema = copy_->schema();
  if (!Same(after, next_.data())) {
    return NoSchedule("in move ", moves_, ", node ", node, " wrote ",
                      schema.Format(after, next_.data()), " where ", RuleName(rule), " gives ",
                      schema.Format(next_.data(), after));
  }
  return absl::OkStatus();
}

absl::Status Replay::CheckEnd(const Machine& original, bool silent) const {
  for (Slot slot = 0; slot < copy_->layout().node_count(); ++slot) {
    const Node node = copy_->layout().node_at(slot);
    if (!Same(copy_->register_at(slot), original.register_at(original.layout().slot_of(node)))) {
      return NoSchedule("the register of node ", node, " changed without a move");
    }
    if (silent && IsEnabled(slot)) {
      return NoSchedule("it ended in silence while ", RuleName(copy_->EnabledRule(slot)),
                        " was enabled at node ", node);
    }
  }
  return absl::OkStatus();
}

void Replay::StartRound() {
  ++rounds_;
  for (const Slot slot : touched_) {
    is_touched_[slot] = false;
    if (!IsEnabled(slot)) continue;
    awaited_[slot] = true;
    ++awaited_count_;
  }
  touched_.clear();
}

void Replay::AfterMove(Slot slot) {
  Touch(slot);
  if (awaited_[slot]) StopAwaiting(slot);
  for (const Link link : copy_->layout().links(slot)) {
    Touch(link.slot);
    if (awaited_[link.slot] && !IsEnabled(link.slot)) StopAwaiting(link.slot);
  }
}

void Replay::Touch(Slot slot) {
  if (!is_touched_[slot]) touched_.push_back(slot);
  is_touched_[slot] = true;
}

void Replay::StopAwaiting(Slot slot) {
  awaited_[slot] = false;
  --awaited_count_;
}

// Comparing bytes is faster, but padding may differ.
bool Replay::Same(const std::byte* a, const std::byte* b) const {
  return std::memcmp(a, b, copy_->schema().register_size) == 0 || copy_->schema().Equal(a, b);
}

std::string Replay::RuleName(int rule) const {
  return rule == kNoRule ? "no rule" : copy_->rule_names()[static_cast<std::size_t>(rule)];
}

}  // namespace stillwood::internal
