#include "tests/prove/unknown_world.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>

#include "tests/prove/translate/logic.h"

namespace stillwood::prove {
namespace {

using internal::Field;
using internal::FieldKind;
using internal::OffsetIn;

bool IsExempt(Claim claim, const std::string& rule) {
  return (claim == Claim::kBackbone && rule.starts_with(kBackboneRules)) ||
         (claim == Claim::kTries && rule == kEnrolRule) ||
         (claim == Claim::kComingToRest && rule == kRestRule);
}

World KnownPart(const Task& task) {
  World world = {};
  world.claim = task.claim;
  world.subject = task.subject;
  world.fault = task.fault;
  const std::vector<std::string> rules = RuleNames(task.subject);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    world.is_exempt.at(i) = IsExempt(task.claim, rules[i]);
  }
  world.node_count = task.shape.node_count;
  for (Node v = 0; v < world.node_count; ++v) world.ids.at(v) = IdOf(v);
  for (const auto& [u, v] : task.shape.edges) {
    world.links[u][world.degrees[u]++] = {v, IdOf(v)};
    world.links[v][world.degrees[v]++] = {u, IdOf(u)};
  }
  return world;
}

}  // namespace

std::pair<const Field&, std::size_t> Resolve(const Pin& pin, Subject subject) {
  if (const Field* const field = SchemaOf(subject).Find(pin.field)) {
    const auto found = std::ranges::find(field->enumerators, pin.value);
    if (found != field->enumerators.end()) {
      return {*field, static_cast<std::size_t>(found - field->enumerators.begin())};
    }
  }
  throw std::runtime_error("no field " + std::string(pin.field) + " has the value " +
                           std::string(pin.value));
}

UnknownWorld::UnknownWorld(const Task& task)
    : known_(KnownPart(task)), bytes_(sizeof(World)), assumptions_(Truth(true)) {
  const auto* const known = reinterpret_cast<const std::uint8_t*>(&known_);
  for (std::size_t i = 0; i < sizeof(World); ++i) bytes_.Write(i, Value(8, known[i]));
  if (task.identities != Identities::kFromOne) AddIdentities(task.identities);
  for (Node v = 0; v < known_.node_count; ++v) {
    assumptions_ = And(assumptions_, z3::ule(AddUnknown(&known_.moves[v], 1).Term(), 1));
    AddRegister(v, task);
  }
  AddRootAndCaps();
}

void UnknownWorld::AddRootAndCaps() {
  std::vector<z3::expr> has_cap;
  for (Node v = 0; v < known_.node_count; ++v) {
    has_cap.push_back(AddUnknown(&known_.caps[v], sizeof(known_.caps[v])).Term() != 0);
    assumptions_ = And(assumptions_, has_cap[v] == has_cap[0]);
    assumptions_ = And(assumptions_, z3::ule(AddUnknown(&known_.is_chosen[v], 1).Term(), 1));
  }
}

Value UnknownWorld::AddUnknown(const void* place, std::size_t size) {
  const std::size_t offset = OffsetIn(&known_, place);
  const std::string name = "at" + std::to_string(offset);
  unknowns_.push_back({Context().bv_const(name.c_str(), static_cast<unsigned>(8 * size)), offset});
  Value value(unknowns_.back().term);
  bytes_.Write(offset, value);
  return value;
}

void UnknownWorld::AddIdentities(Identities identities) {
  std::vector<Value> ids;
  for (Node v = 0; v < known_.node_count; ++v) {
    ids.push_back(AddUnknown(&known_.ids[v], sizeof(Id)));
    const z3::expr id = ids[v].Term();
    assumptions_ = And(assumptions_, id != 0 && ~id != 0);
    for (Node u = 0; u < v; ++u) {
      const bool is_free = u == 0 && identities == Identities::kAroundFirst;
      assumptions_ = And(assumptions_, is_free ? ids[u].Term() != id : z3::ult(ids[u].Term(), id));
    }
  }
  for (Node v = 0; v < known_.node_count; ++v) {
    for (Count port = 0; port < known_.degrees[v]; ++port) {
      const internal::Link& link = known_.links[v][port];
      bytes_.Write(OffsetIn(&known_, &link.id), ids[link.slot]);
    }
  }
}

void UnknownWorld::AddRegister(Node v, const Task& task) {
  const internal::Schema& schema = SchemaOf(task.subject);
  const std::byte* const reg = known_.registers[v].bytes.data();
  const std::size_t start = OffsetIn(&known_, reg);
  for (std::size_t i = 0; i < schema.register_size; i += 8) AddUnknown(reg + i, 8);
  if (task.pin) {
    // As a constant, so that the rules of other phases are not even translated.
    const auto [field, value] = Resolve(*task.pin, task.subject);
    bytes_.Write(start + field.offset, Value(8, value));
  }
  const auto byte_at = [&](std::size_t offset) { return bytes_.Read(start + offset, 1); };
  for (const Field& field : schema.fields) {
    if (field.kind != FieldKind::kFlag && field.kind != FieldKind::kEnum) continue;
    const std::size_t most = field.kind == FieldKind::kFlag ? 1 : field.enumerators.size() - 1;
    const z3::expr is_live =
        field.within ? byte_at(field.within->tag_offset).Equals(llvm::APInt(8, field.within->tag))
                     : Truth(true);
    const z3::expr is_valid = z3::ule(byte_at(field.offset).Term(), Value(8, most).Term());
    assumptions_ = And(assumptions_, Or(Not(is_live), is_valid));
  }
}

z3::expr UnknownWorld::AllHold(const Pin& pin) const {
  const auto [field, value] = Resolve(pin, known_.subject);
  z3::expr all = Truth(true);
  for (Node v = 0; v < known_.node_count; ++v) {
    const Value held = bytes_.Read(OffsetIn(&known_, &known_.registers[v]) + field.offset, 1);
    all = And(all, held.Equals(llvm::APInt(8, value)));
  }
  return all;
}

z3::model UnknownWorld::ModelOf(const World& world) const {
  z3::model model(Context());
  for (const auto& [term, offset] : unknowns_) {
    const unsigned width = term.get_sort().bv_size();
    std::uint64_t bits = 0;
    std::memcpy(&bits, reinterpret_cast<const std::byte*>(&world) + offset, width / 8);
    z3::func_decl name = term.decl();
    z3::expr value = Context().bv_val(bits, width);
    model.add_const_interp(name, value);
  }
  return model;
}

}  // namespace stillwood::prove
