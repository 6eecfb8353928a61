#include "python/src/own/own_machine.h"

#include <algorithm>
#include <cstring>

namespace stillwood::python {
namespace {

using internal::CoinScript;
using internal::Depth;
using internal::kNoRule;
using Asks = Question::Kind;

// Evenly spread, which is all that a sample needs.
std::uint64_t NextSampleBits() {
  thread_local std::uint64_t state = 0;
  return (state += 0x9e3779b97f4a7c15) >> 40;
}

Word Target(const Surroundings& at, Id pointer) {
  if (pointer == kNoId) return kPointsNowhere;
  if (pointer == at.id) return kPointsAtSelf;
  const std::size_t port = internal::FindLink(at.links.data(), at.links.size(), pointer);
  return port < at.links.size() ? PointingAt(static_cast<std::uint32_t>(port)) : kPointsOutOfSight;
}

Word FindNamedNode(const Surroundings& at, const Question& question) {
  return Target(at,
                internal::Unmask::IdOf(std::get<NamedNode>(at.machine.constant(question.number))));
}

Word ConstantAt(const Surroundings& at, const Question& question) {
  struct Unread {};
  const View<Unread> v(at.id, nullptr, at.links, {at.registers.first, at.registers.stride});
  const std::uint32_t port = question.place.port;
  const Constant& constant = at.machine.constant(question.number);
  if (const auto* const input = std::get_if<NodeInputs>(&constant)) {
    return port == kSelf ? (*input)(v) : (*input)(v.AtPort(port));
  }
  if (const auto* const weight = std::get_if<EdgeWeights>(&constant)) {
    return (*weight)(v, v.AtPort(port));
  }
  return std::get<BackPorts>(constant)(v, v.AtPort(port));
}

[[gnu::noinline]] Word AnswerOfNetwork(const OwnMachine& machine, const Question& question) {
  if (question.kind == Asks::kNodeCount) return machine.layout().node_count();
  if (question.kind == Asks::kSum) {
    return std::bit_cast<Word>(machine.Sum(*static_cast<const Function*>(question.target)));
  }
  return Surroundings(machine, machine.layout().slot_of(question.place.centre)).Answer(question);
}

}  // namespace

// These are here, to be inlined where the time goes.
const Words& Function::operator()(const Scene& scene, Words& scratch) const {
  const Words* const found = rules_.interpreter.memory.Find(
      root_, [&](const Question& question) { return scene.Answer(question); });
  if (found == nullptr || (NextSampleBits() & recheck_mask_.load(std::memory_order_relaxed)) == 0) {
    Compute(scene, found, scratch);
  }
  return found != nullptr ? *found : scratch;
}

[[gnu::flatten]] double Function::Number(const Scene& scene) const {
  Words scratch;
  return std::bit_cast<double>((*this)(scene, scratch).front());
}

[[gnu::noinline]] Word Draws::Answer(const Question& question) {
  if (question.place.port == drawn_.size()) {
    drawn_.push_back(question.kind == Asks::kToss ? coins_.Below(question.number)
                                                  : choices_.Below(question.number));
  }
  // A function that does not do the same thing twice may have asked with another bound.
  return drawn_[question.place.port] % question.number;
}

[[gnu::noinline]] Word Surroundings::Answer(const Question& question) const {
  switch (question.kind) {
    case Asks::kWord:
      return Stored<Word>(question);
    case Asks::kStoredId:
      return static_cast<Word>(Stored<Id>(question));
    case Asks::kPointer:
      return Target(*this, Stored<Id>(question));
    case Asks::kIdentity:
      return static_cast<Word>(LinkOf(question).id);
    case Asks::kDegree:
      return std::ssize(links);
    case Asks::kNamedNode:
      return FindNamedNode(*this, question);
    default:
      return ConstantAt(*this, question);
  }
}

// The questions that rules ask most are answered in line.
Word Scene::Answer(const Question& question) const {
  if (here == nullptr) return AnswerOfNetwork(*networks[question.place.state], question);
  if (question.kind == Asks::kWord) return here->Stored<Word>(question);
  if (question.kind == Asks::kNamedNode) return FindNamedNode(*here, question);
  const bool is_draw = question.kind == Asks::kToss || question.kind == Asks::kChoice;
  return is_draw ? draws->Answer(question) : here->Answer(question);
}

OwnMachine::OwnMachine(internal::Layout slots, const Rules& own_rules,
                       std::vector<Constant> constants)
    : Machine(std::move(slots), own_rules.schema, own_rules.names),
      rules_(own_rules),
      constants_(std::move(constants)) {
  for (Slot slot = 0; slot < layout().node_count(); ++slot) {
    OwnMachine::OrderPorts(slot);
    OwnMachine::Restart(slot);
  }
}

[[gnu::flatten]] double OwnMachine::NumberAt(const Function& function, Node v) const {
  const Surroundings here(*this, layout().slot_of(v));
  return function.Number({&here});
}

[[gnu::noinline, gnu::flatten]] double OwnMachine::Sum(const Function& function) const {
  double sum = 0;
  // By node, since the order of slots depends on the threads that laid them out.
  for (Node v = 0; v < layout().node_count(); ++v) sum += NumberAt(function, v);
  return sum;
}

std::unique_ptr<internal::Machine> OwnMachine::On(internal::Layout slots) const {
  return std::make_unique<OwnMachine>(std::move(slots), rules_, constants_);
}

void OwnMachine::Restart(Slot slot) {
  std::byte* const reg = register_at(slot);
  const auto id = static_cast<Node>(IdOf(layout().node_at(slot)));
  std::fill_n(reg, schema().register_size, std::byte{0});
  for (std::size_t i = 0; i < schema().fields.size(); ++i) {
    const internal::Field& field = schema().fields[i];
    const auto first = static_cast<std::uint64_t>(rules_.items[i].first.value_or(id));
    const std::size_t length = field.Length(reg, layout().links(slot).size());
    for (std::size_t item = 0; item < length; ++item) field.Write(reg, first, item);
  }
  Words scratch;
  const Surroundings here(*this, slot);
  if (rules_.clean) Apply((*rules_.clean)({&here}, scratch), slot, reg);
  if (schema().has_coins) schema().SetCoins(reg, Random::Mix(id));
}

void OwnMachine::OrderPorts(Slot slot) {
  for (const Constant& constant : constants_) {
    if (const auto* const ring = std::get_if<OrientedRing>(&constant)) {
      layout().PutFirst(slot, internal::Unmask::IdOf(ring->PointerBefore(layout().node_at(slot))));
    }
  }
}

[[gnu::flatten]] internal::Firing OwnMachine::Evaluate(Slot slot, Depth /*depth*/, std::byte* next,
                                                       CoinScript* script) const {
  if (next != nullptr) std::memcpy(next, register_at(slot), schema().register_size);
  return {MoveInto({*this, slot}, next, script), Depth::kUpperLayer};
}

[[gnu::flatten]] int OwnMachine::Activate(Slot slot, Depth /*depth*/, int most_moves,
                                          internal::Worklist& worklist,
                                          std::uint64_t* moves_by_rule) {
  const Surroundings here(*this, slot);
  int fired = kNoRule;
  for (int moves = 0; moves < most_moves; ++moves) {
    const int rule = MoveInto(here, register_at(slot), nullptr);
    if (rule == kNoRule) return fired;
    ++moves_by_rule[fired = rule];
    worklist.WakeAll(here.links, Depth::kUpperLayer);
  }
  worklist.Wake(slot, Depth::kUpperLayer);
  return fired;
}

bool OwnMachine::needs_fixed_graph() const {
  return rules_.protocol.knows == internal::Knowledge::kGraph ||
         schema().PerNeighborField() != nullptr;
}

int OwnMachine::MoveInto(const Surroundings& here, std::byte* next, CoinScript* script) const {
  const Slot slot = here.slot;
  const std::uint64_t seed = schema().has_coins ? schema().CoinsOf(register_at(slot)) : 0;
  Draws draws(seed, script);
  Words scratch;
  const Words& result = (next == nullptr ? rules_.enabled : rules_.move)({&here, &draws}, scratch);
  const auto rule = static_cast<int>(result.front());
  if (next == nullptr || rule == kNoRule) return rule;
  Apply(result, slot, next);
  if (rules_.uses_seed[static_cast<std::size_t>(rule)] != 0) schema().SetCoins(next, seed + 1);
  return rule;
}

void OwnMachine::Apply(const Words& result, Slot slot, std::byte* reg) const {
  for (std::size_t i = 1; i < result.size(); i += 3) {
    std::byte* const bytes = reg + result[i + 1];
    const Word value = result[i + 2];
    switch (static_cast<Change>(result[i])) {
      case Change::kWord:
        std::memcpy(bytes, &value, sizeof(Word));
        break;
      case Change::kId:
        std::memcpy(bytes, &value, sizeof(Id));
        break;
      case Change::kPort:
        std::memcpy(bytes, &layout().links(slot)[static_cast<std::size_t>(value)].id, sizeof(Id));
        break;
      case Change::kZeroBytes:
        std::fill_n(bytes, value, std::byte{0});
    }
  }
}

}  // namespace stillwood::python
