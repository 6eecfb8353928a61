// A field for states that are never live together. They share their room, and their bits:
//
//   struct State : OneOf<Idle, Probe> {
//     STILLWOOD_ALTERNATIVES(idle, probe)
//   };
//
// Each alternative is a struct with STILLWOOD_FIELDS, or an empty one. A member `State state` gives
// the register a field `state`, which names the alternative that is held, and fields such as
// `state.probe.reach`, which are live only while their alternative is held.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <new>
#include <string_view>
#include <type_traits>

namespace stillwood {

// Under [[no_unique_address]], the next members of a register may start in its padding.
template <class First, class... Others>
class OneOf {
 public:
  // The bytes that the alternatives share. The tag follows them.
  static constexpr std::size_t kRoom = std::max({sizeof(First), sizeof(Others)...});

  OneOf() { set(First{}); }

  template <class T>
  bool holds() const {
    return tag_ == kTag<T>;
  }

  // An alternative that is not held reads as a default T.
  template <class T>
  const T& get() const {
    return holds<T>() ? *reinterpret_cast<const T*>(room_.data()) : kDefault<T>;
  }

  // Changes to a default T first, unless a T is held. A change of alternative invalidates
  // references to the old one.
  template <class T>
  T& edit() {
    return holds<T>() ? *reinterpret_cast<T*>(room_.data()) : set(T{});
  }

  // By value, since the argument may lie in the old alternative.
  template <class T>
  T& set(T value) {
    tag_ = kTag<T>;
    return *new (room_.data()) T(value);
  }

  // Needs == of each alternative that is not empty.
  friend bool operator==(const OneOf& a, const OneOf& b) {
    return a.tag_ == b.tag_ && (a.Agrees<First>(b) && ... && a.Agrees<Others>(b));
  }

 private:
  static_assert(sizeof...(Others) < 256, "a OneOf has at most 256 alternatives");

  template <class T>
  static constexpr std::uint8_t kTag = [] {
    constexpr std::array kIsT = {std::is_same_v<T, First>, std::is_same_v<T, Others>...};
    static_assert(std::ranges::count(kIsT, true) == 1,
                  "the type must be exactly one of the alternatives of the OneOf");
    return static_cast<std::uint8_t>(std::ranges::find(kIsT, true) - kIsT.begin());
  }();

  template <class T>
  static constexpr T kDefault = {};

  template <class T>
  bool Agrees(const OneOf& other) const {
    if constexpr (std::is_empty_v<T>) {
      return true;
    } else {
      return !holds<T>() || get<T>() == other.get<T>();
    }
  }

  // A union would round its size up to its alignment.
  alignas(std::max({alignof(First), alignof(Others)...})) std::array<std::byte, kRoom> room_ = {};
  std::uint8_t tag_ = 0;
};

}  // namespace stillwood

// Names the alternatives, in order, in a struct that derives from a OneOf.
#define STILLWOOD_ALTERNATIVES(...) \
  static constexpr std::string_view kAlternativeNames = #__VA_ARGS__;
