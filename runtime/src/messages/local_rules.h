// A protocol's rules, as one node fires them on its copies. They run on a machine that holds a
// star, so they are not compiled a second time.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "runtime/src/messages/wire_format.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal {

// As Machine::Fire, but throws BrokenRule if the move leaves a field's domain.
int FireWithinDomains(const Machine& machine, Slot slot, std::byte* next);

// A neighbour's register, as a node last heard it.
struct Copy {
  Id id;
  const std::byte* reg;
};

// It keeps nothing of a node between calls, so the nodes of one thread may share it.
class LocalRules {
 public:
  explicit LocalRules(const Machine& like);

  const Machine& machine() const { return *star_; }
  const WireFormat& format() const { return format_; }

  std::vector<std::byte> CleanRegister(Id id, std::uint64_t seed);

  // Shows the rules a node, whose neighbours rise, and returns its register without what that held
  // about other nodes.
  const std::byte* Show(Id id, std::span<const std::byte> reg, std::span<const Copy> neighbors);

  int Fire() { return FireWithinDomains(*star_, 0, next_.data()); }
  // The register after that move.
  const std::byte* next() const { return next_.data(); }

 private:
  std::unique_ptr<Machine> star_;
  WireFormat format_;
  std::vector<Id> ids_;
  LargeArray<std::byte> next_;
};

}  // namespace stillwood::internal
