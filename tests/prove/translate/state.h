// The memory on one path, and its accesses through pointers that have several cases.
#pragma once

#include <z3++.h>

#include <cstddef>
#include <map>
#include <stdexcept>
#include <string>

#include "tests/prove/translate/logic.h"
#include "tests/prove/translate/memory.h"
#include "tests/prove/translate/path.h"

namespace stillwood::prove {

// Ends the current path. Whoever catches it passes the reason to State::Stop.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct State {
  Path path;
  Memory memory;
  // Shared by all paths. See Translation::stops.
  std::map<std::string, z3::expr>* stops;

  void Stop(const std::string& reason, const z3::expr& when = Truth(true)) const;

  Bytes Load(const Value& address, std::size_t size) const;
  void Store(const Value& address, const Bytes& bytes);
  // As memmove and memset.
  void Copy(const Value& to, const Value& from, const Value& size);
  void Fill(const Value& to, const Value& byte, const Value& size);
};

}  // namespace stillwood::prove
