// The NCA labels of Alstrup, Gavoille, Kaplan and Rauhe, and what can be read from them alone.
//
// A label spells the way from the root as codes that alternate: where it leaves a heavy path, which
// light child it takes there, and so on, ending with the node's own place on its heavy path.
#pragma once

#include "stillwood/fields.h"

namespace stillwood {

struct NcaLabel {
  // A code for a share w of a total s has ⌈log s⌉ - ⌊log w⌋ bits. Along a label these telescope to
  // log n, plus two bits of rounding for each of at most log n light edges.
  using Bits = BitString<3, 2>;

  // The codes, end to end.
  Bits codes;
  // A 1 under the last bit of each code, since the codes are not prefix-free.
  Bits ends;
  STILLWOOD_FIELDS(codes, ends)

  // In bits.
  int length() const;

  friend bool operator==(const NcaLabel&, const NcaLabel&) = default;
};

// The label of the nearest common ancestor of two nodes of one tree.
NcaLabel NearestCommonAncestor(const NcaLabel& u, const NcaLabel& v);

// A node counts as its own ancestor.
inline bool IsAncestor(const NcaLabel& ancestor, const NcaLabel& v) {
  return NearestCommonAncestor(ancestor, v) == ancestor;
}

// Whether x lies on the cycle that the edge u-v closes: the tree path from u to v, ends included.
inline bool OnCycle(const NcaLabel& x, const NcaLabel& u, const NcaLabel& v) {
  return (IsAncestor(x, u) || IsAncestor(x, v)) && IsAncestor(NearestCommonAncestor(u, v), x);
}

namespace internal {

struct Code {
  std::uint64_t value;
  int length;

  friend bool operator==(const Code&, const Code&) = default;
};

// The alphabetic code of a share of `weight` that follows shares of `before`, out of `total`.
// These three take any values, however corrupt.
Code AlphabeticCode(Count before, Count weight, Count total);
NcaLabel Append(NcaLabel label, Code code);
NcaLabel WithoutLastCode(const NcaLabel& label);

// The last code of a label, and where it lies there. The ancestors of one node agree on all before
// it, so it is enough to put them in order.
struct Ancestor {
  Count code = 0;
  std::uint8_t start = 0;
  std::uint8_t length = 0;
  STILLWOOD_FIELDS(code, start, length)
};

Ancestor AsAncestor(const NcaLabel& label);

// Whether u is further from the root than v, for two ancestors of one node.
inline bool IsBelow(const Ancestor& u, const Ancestor& v) {
  if (u.start != v.start) return u.start > v.start;
  return std::uint64_t{u.code} << (v.length % 32) > std::uint64_t{v.code} << (u.length % 32);
}

}  // namespace internal
}  // namespace stillwood
