// A task's world, with unknowns for its registers, its identities and the daemon's choice.
#pragma once

#include <z3++.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "tests/prove/task.h"
#include "tests/prove/translate/memory.h"

namespace stillwood::prove {

// The field, and the number of its value. Throws if the register has no such.
std::pair<const internal::Field&, std::size_t> Resolve(const Pin& pin, Subject subject);

class UnknownWorld {
 public:
  explicit UnknownWorld(const Task& task);

  // With identities from 1, and zeros for the other unknowns.
  const World& known() const { return known_; }
  const Bytes& bytes() const { return bytes_; }
  // All that is assumed: the identities are as the task says, and each live bool or enum has a
  // value of its type. Padding and dead fields hold anything.
  const z3::expr& assumptions() const { return assumptions_; }

  z3::expr AllHold(const Pin& pin) const;
  z3::model ModelOf(const World& world) const;

 private:
  struct Unknown {
    z3::expr term;
    std::size_t offset;
  };

  Value AddUnknown(const void* place, std::size_t size);
  void AddIdentities(Identities identities);
  void AddRootAndCaps();
  void AddRegister(Node v, const Task& task);

  World known_;
  Bytes bytes_;
  std::vector<Unknown> unknowns_;
  z3::expr assumptions_;
};

}  // namespace stillwood::prove
