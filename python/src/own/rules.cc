#include "python/src/own/rules.h"

#include <algorithm>
#include <limits>

#include "absl/container/inlined_vector.h"
#include "python/src/own/call.h"
#include "python/src/own/values.h"
#include "python/src/own/view.h"

namespace stillwood::python {
namespace {

// Learning costs about as much as a call, so a function must earn the forks that it adds. It gets
// some to begin with, more for each call that it spared, and a few for calls that it did not.
constexpr std::int64_t kFirstCredit = 1 << 14;
constexpr std::int64_t kCreditForAHit = 2;
constexpr std::uint64_t kMissesForACredit = 8;

// The first hits are all computed again, and then half as many after each few, down to one in 2^16.
constexpr std::uint64_t kRechecksBeforeHalving = 16;
constexpr std::uint64_t kMostHalvings = 16;
constexpr std::uint64_t kMissesForARecheck = 64;

Function::Gives NumberOrTruth(bool gives_number) {
  return gives_number ? Function::Gives::kNumber : Function::Gives::kTruth;
}

}  // namespace

Function::Function(Rules& rules, Gives gives, std::optional<Callback> callback)
    : rules_(rules),
      gives_(gives),
      callback_(std::move(callback)),
      credit_(rules.remembers ? kFirstCredit : std::numeric_limits<std::int64_t>::min()) {}

[[gnu::noinline]] void Function::Compute(const Scene& scene, const Words* remembered,
                                         Words& result) const {
  const Gate::Entry entry(rules_.interpreter.gate);
  if (remembered != nullptr) {
    credit_ += kCreditForAHit * static_cast<std::int64_t>(recheck_mask_ + 1);
    recheck_mask_ = (1U << std::min(++rechecks_ / kRechecksBeforeHalving, kMostHalvings)) - 1;
    return Recheck(scene, *remembered);
  }
  Memory& memory = rules_.interpreter.memory;
  Call call(rules_, scene, /*records=*/credit_ > 0 && !memory.is_full());
  Run(call, result);
  if (++misses_ % kMissesForACredit == 0) ++credit_;
  if (!call.is_recorded()) return;
  const auto answer = [&](const Question& question) { return scene.Answer(question); };
  credit_ -= static_cast<std::int64_t>(memory.Learn(root_, answer, call.asked(), result));
  // The checker may never ask for this view again, though it goes on using the result.
  if (misses_ <= kRechecksBeforeHalving || misses_ % kMissesForARecheck == 0)
    Recheck(scene, result);
}

void Function::Run(Call& call, Words& result) const {
  if (!callback_) return rules_.Fire(call, gives_ == Gives::kMove, result);
  if (gives_ == Gives::kCleanRegister) {
    call.hides_registers = true;
    result.push_back(internal::kNoRule);
    return call.AppendChanges(*callback_, {}, result);
  }
  result.push_back(std::bit_cast<Word>(gives_ == Gives::kNumber
                                           ? call.Number(*callback_)
                                           : static_cast<double>(call.Holds(*callback_, {}))));
}

void Function::Recheck(const Scene& scene, const Words& remembered) const {
  Call call(rules_, scene, /*records=*/false);
  Words result;
  Run(call, result);
  if (result != remembered) {
    call.ReportChangedResult(callback_ ? &*callback_ : nullptr, remembered, result);
  }
}

Rules::Rules(Interpreter& shared, const internal::AnyProtocol& any, py::object bound)
    : interpreter(shared),
      protocol(any),
      source(std::move(bound)),
      remembers(py::bool_(source.attr("protocol").attr("remembers"))),
      settings(source.attr("settings").cast<internal::Settings>()),
      enabled(*this, Function::Gives::kRule),
      move(*this, Function::Gives::kMove),
      in_any_order_(py::bool_(source.attr("protocol").attr("in_any_order"))) {
  bool leaves_choice = in_any_order_;
  for (const py::handle rule : source.attr("rules")) {
    names.push_back(rule.attr("name").cast<std::string>());
    rules_.push_back({Callback(rule.attr("guard")), Callback(rule.attr("action")),
                      rule.attr("for_some").cast<bool>(), rule.attr("coins")});
    leaves_choice = leaves_choice || rules_.back().for_some;
    is_randomized = is_randomized || !rules_.back().coins.is_none();
  }
  for (const Rule& rule : rules_)
    uses_seed.push_back(leaves_choice || !rule.coins.is_none() ? 1 : 0);
  schema = SchemaOfFields(source.attr("fields"), leaves_choice || is_randomized, items);
  attributes = AttributesOf(*schema, protocol);

  if (const py::object callback = source.attr("clean"); !callback.is_none()) {
    clean.emplace(*this, Function::Gives::kCleanRegister, Callback(callback));
  }
  for (const py::handle property : source.attr("properties")) {
    properties.emplace_back(*this, NumberOrTruth(property[py::int_(2)].cast<bool>()),
                            Callback(property));
  }
}

const Function& Rules::Summand(py::handle key, py::handle callback, bool gives_number) {
  return summands_
      .try_emplace({key.ptr(), gives_number}, *this, NumberOrTruth(gives_number),
                   Callback(callback))
      .first->second;
}

// The daemon chooses as it does for InAnyOrder and RuleForSome.
Rules::Enabled Rules::ChooseRule(Call& call) const {
  absl::InlinedVector<std::pair<int, absl::InlinedVector<std::uint32_t, 4>>, 2> found;
  for (std::size_t i = 0; i < rules_.size() && (in_any_order_ || found.empty()); ++i) {
    absl::InlinedVector<std::uint32_t, 4> ports;
    if (!rules_[i].for_some && call.Holds(rules_[i].guard, {})) ports.push_back(kSelf);
    for (std::uint32_t port = 0; rules_[i].for_some && port < call.Degree({}); ++port) {
      if (call.Holds(rules_[i].guard, call.ViewOf({.port = port}))) ports.push_back(port);
    }
    if (!ports.empty()) found.emplace_back(static_cast<int>(i), std::move(ports));
  }
  if (found.empty()) return {};
  const auto& [rule, ports] = found[call.Draw(Question::Kind::kChoice, found.size())];
  return {rule, ports[call.Draw(Question::Kind::kChoice, ports.size())]};
}

void Rules::Fire(Call& call, bool acts, Words& result) const {
  const auto [index, port] = ChooseRule(call);
  result.push_back(index);
  if (!acts || index == internal::kNoRule) return;
  const Rule& rule = rules_[static_cast<std::size_t>(index)];
  call.may_toss = !rule.coins.is_none();
  py::object argument;
  if (call.may_toss) argument = rule.coins;
  if (rule.for_some) argument = call.ViewOf({.port = port});
  call.AppendChanges(rule.action, argument, result);
}

}  // namespace stillwood::python
