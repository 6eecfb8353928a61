#include "stillwood/internal/trace/reenactment.h"

#include <algorithm>

#include "stillwood/internal/narrator.h"
#include "stillwood/internal/run_subject.h"
#include "stillwood/io/internal/words.h"

namespace stillwood::internal {

void Reenactment::Open(const GraphFile& file, const StoryOpening& opening) {
  file_ = &file;
  opening_ = opening;
  if (const absl::Status ready = SetUp(); !ready.ok()) {
    verdict_ = Verdict::kNotTried;
    reason_ = std::string(ready.message());
  }
}

absl::Status Reenactment::SetUp() {
  const auto named = std::ranges::find(subjects_, opening_.protocol, &Subject::name);
  if (named == subjects_.end() && subjects_.size() != 1) {
    return absl::NotFoundError("this program has no protocol " + Quoted(opening_.protocol));
  }
  subject_ = named == subjects_.end() ? subjects_.data() : &*named;
  const absl::StatusOr<Setting> setting =
      SettingFor(*subject_, file_->graph, /*seed=*/1,
                 opening_.goal.empty() ? std::nullopt : std::optional(Tree{opening_.goal}));
  if (!setting.ok()) return setting.status();
  absl::StatusOr<std::shared_ptr<AnyNetwork>> made = subject_->make(file_->graph, *setting);
  if (!made.ok()) return made.status();
  network_ = *std::move(made);
  const Schema& schema = MachineOf(*network_).schema();
  if (!std::ranges::equal(schema.fields, opening_.fields, {}, &Field::name)) {
    return absl::NotFoundError("in this program " + subject_->name + " has other fields");
  }
  next_registers_ = LargeArray<std::byte>(network_->node_count() * schema.register_size);
  return absl::OkStatus();
}

void Reenactment::Start(Node v, std::span<const std::string> values) {
  for (std::uint32_t field = 0; field < values.size(); ++field) Set(v, field, values[field]);
}

void Reenactment::Step(std::span<const StoryMove> moves) {
  if (moves.front().rule == StoryMove::kFault) {
    ++bursts_;
    for (const StoryMove& fault : moves) {
      for (const auto& [field, value] : fault.changes) Set(fault.node, field, value);
    }
    return;
  }
  ++steps_;
  moves_ += moves.size();
  if (verdict_ != Verdict::kExact) return;
  const std::size_t size = MachineOf(*network_).schema().register_size;
  for (std::size_t i = 0; i < moves.size(); ++i) Compare(moves[i], &next_registers_[i * size]);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    std::copy_n(&next_registers_[i * size], size, RegisterOf(moves[i].node));
  }
}

bool Reenactment::EndsSilent() const {
  for (Node v = 0; v < network_->node_count(); ++v) {
    if (network_->IsEnabled(v)) return false;
  }
  return true;
}

std::byte* Reenactment::RegisterOf(Node v) {
  Machine& machine = MachineOf(*network_);
  return machine.register_at(machine.layout().slot_of(v));
}

void Reenactment::Set(Node v, std::uint32_t field, const std::string& value) {
  if (verdict_ != Verdict::kExact) return;
  const Field& target = MachineOf(*network_).schema().fields[field];
  const std::optional<absl::uint128> parsed = target.Parse(value);
  if (!parsed)
    return Differ(v, Concat("has ", Quoted(value), ", which ", target.name, " cannot hold"));
  target.Write(RegisterOf(v), *parsed);
}

void Reenactment::Compare(const StoryMove& move, std::byte* next) {
  const Machine& machine = MachineOf(*network_);
  const Schema& schema = machine.schema();
  if (schema.has_coins) schema.SetCoins(RegisterOf(move.node), move.coins.value_or(0));
  const int fired = machine.Fire(machine.layout().slot_of(move.node), next);
  const std::string& recorded = opening_.rules[static_cast<std::size_t>(move.rule)];
  const std::string due =
      fired == kNoRule ? "no rule" : machine.rule_names()[static_cast<std::size_t>(fired)];
  if (fired == kNoRule || due != recorded) {
    return Differ(move.node, Concat("fired ", Printable(recorded), ", where ", due, " is due"));
  }
  const StoryMove made = ChangesBetween(RegisterOf(move.node), next, schema);
  if (made.changes == move.changes) return;
  Differ(move.node, Concat("set ", Describe(move), ", where ", due, " sets ", Describe(made)));
}

std::string Reenactment::Describe(const StoryMove& move) const {
  std::string text;
  for (const auto& [field, value] : move.changes) {
    text += Concat(text.empty() ? "" : " ", opening_.fields[field], "=", Printable(value));
  }
  return text.empty() ? "nothing" : text;
}

void Reenactment::Differ(Node v, const std::string& how) {
  if (std::exchange(verdict_, Verdict::kDiffers) != Verdict::kExact) return;
  reason_ = Concat("in step ", steps_ + bursts_, ", node ", Quoted(file_->names[v]), " ", how);
}

}  // namespace stillwood::internal
