#include "tests/prove/translate/state.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace stillwood::prove {
namespace {

constexpr const char* kOutOfBounds = "an access outside any object, or a write to a constant";
// More than any object has.
constexpr std::uint64_t kLargestSize = 1 << 16;

// The numbers that an address or a size can be, as far as the path tells.
std::vector<std::pair<std::uint64_t, z3::expr>> OpenCases(const Value& value, const Path& path) {
  if (value.cases().empty()) throw Stopped("an address or a size with too many cases");
  std::vector<std::pair<std::uint64_t, z3::expr>> open;
  for (const auto& [constant, condition] : value.cases()) {
    const z3::expr when = path.Decide(condition);
    if (!when.is_false()) open.emplace_back(constant.getZExtValue(), when);
  }
  return open;
}

// Calls `write(taken, size)` for each size, with a copy of the state that has taken that case.
void ForEachSize(State& state, const Value& size, const auto& write) {
  for (const auto& [bytes, when] : OpenCases(size, state.path)) {
    if (bytes == 0) continue;
    State taken = state;
    taken.path.Take(when);
    try {
      if (bytes > kLargestSize) throw Stopped(kOutOfBounds);
      write(taken, bytes);
      state.memory.TakeIf(when, taken.memory);
    } catch (const Stopped& stopped) {
      taken.Stop(stopped.what());
    }
  }
}

}  // namespace

void State::Stop(const std::string& reason, const z3::expr& when) const {
  if (when.is_false()) return;
  z3::expr& any = stops->try_emplace(reason, Truth(false)).first->second;
  any = Or(any, And(path.Condition(), when));
}

Bytes State::Load(const Value& address, std::size_t size) const {
  std::optional<Bytes> loaded;
  for (const auto& [at, when] : OpenCases(address, path)) {
    const Bytes* const object = memory.Readable(at, size);
    if (object == nullptr) {
      Stop(kOutOfBounds, when);
    } else if (loaded) {
      loaded->WriteIf(when, 0, object->Part(Memory::OffsetOf(at), size));
    } else {
      loaded = object->Part(Memory::OffsetOf(at), size);
    }
  }
  if (!loaded) throw Stopped(kOutOfBounds);
  return *loaded;
}

void State::Store(const Value& address, const Bytes& bytes) {
  for (const auto& [at, when] : OpenCases(address, path)) {
    if (Bytes* const object = memory.Writable(at, bytes.size())) {
      object->WriteIf(when, Memory::OffsetOf(at), bytes);
    } else {
      Stop(kOutOfBounds, when);
    }
  }
}

void State::Copy(const Value& to, const Value& from, const Value& size) {
  ForEachSize(*this, size,
              [&](State& taken, std::size_t count) { taken.Store(to, taken.Load(from, count)); });
}

void State::Fill(const Value& to, const Value& byte, const Value& size) {
  ForEachSize(*this, size, [&](State& taken, std::size_t count) {
    Bytes bytes(count);
    for (std::size_t i = 0; i < count; ++i) bytes.Write(i, byte);
    taken.Store(to, bytes);
  });
}

}  // namespace stillwood::prove
