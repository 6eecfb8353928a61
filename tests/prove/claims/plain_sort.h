// Takes the place of std::sort in the bitcode, which includes this before any standard header.
//
// The library's sort leaves out a bounds check by counting on a comparison to come out as it did
// before. Where the keys are hashes, the solver cannot follow that.
#pragma once

namespace std {

// More special than the library's, so it is chosen.
template <class T, class Less>
constexpr void sort(T* first, T* last, Less less) {
  for (T* end = first; end != last; ++end) {
    for (T* at = end; at != first; --at) {
      if (!less(at[0], at[-1])) continue;
      const T lesser = at[0];
      at[0] = at[-1];
      at[-1] = lesser;
    }
  }
}

}  // namespace std
