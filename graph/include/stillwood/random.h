// Seeded randomness that gives the same values on every platform and in every process, which
// neither the standard distributions nor Abseil's promise.
#pragma once

#include <cstdint>
#include <span>
#include <utility>

namespace stillwood {

// SplitMix64. Not thread-safe.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  // A bijection that scatters its input.
  static constexpr std::uint64_t Mix(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
  }

  std::uint64_t Next() { return Mix(state_ += 0x9e3779b97f4a7c15); }

  // In [0, bound), for a positive bound.
  std::uint32_t Below(std::uint32_t bound) { return static_cast<std::uint32_t>(Next() % bound); }

  bool OneIn(std::uint32_t odds) { return Below(odds) == 0; }

  // In [0, 1).
  double Fraction() { return static_cast<double>(Next() >> 11) * 0x1p-53; }

  template <class T>
  void Shuffle(std::span<T> items) {
    for (auto left = static_cast<std::uint32_t>(items.size()); left > 1; --left) {
      std::swap(items[left - 1], items[Below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace stillwood
