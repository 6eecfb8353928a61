// A node's row of links, and the search in it that nearly every guard begins with.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "stillwood/fields.h"

namespace stillwood::internal {

// Where a node's register is stored. Nearby nodes have nearby slots.
using Slot = std::uint32_t;

struct Link {
  Slot slot;
  Id id;
};

// FindLink may read this many links from the start of a row, so the last row is padded.
inline constexpr std::size_t kShortRow = 16;

[[gnu::noinline, gnu::pure]] inline std::size_t SearchLongRow(const Link* row, std::size_t size,
                                                              Id id) {
  const Link* const link =
      std::ranges::lower_bound(row, row + size, static_cast<Node>(id), {},
                               [](Link each) { return static_cast<Node>(each.id); });
  return link != row + size && link->id == id ? static_cast<std::size_t>(link - row) : size;
}

// The position of `id` in a row, or at least `size` if it is not there. A long row must be sorted.
// A loop would end on a mispredicted branch, which costs more than comparing the whole row.
inline std::size_t FindLink(const Link* row, std::size_t size, Id id) {
#ifdef __SSE2__
  if (size <= kShortRow) [[likely]] {
    const __m128i wanted = _mm_set1_epi32(static_cast<int>(id));
    const auto match_four = [=](std::size_t first) {
      const auto* words = reinterpret_cast<const float*>(row + first);
      const __m128 ids =
          _mm_shuffle_ps(_mm_loadu_ps(words), _mm_loadu_ps(words + 4), _MM_SHUFFLE(3, 1, 3, 1));
      return _mm_cmpeq_epi32(_mm_castps_si128(ids), wanted);
    };
    const __m128i matches = _mm_packs_epi16(_mm_packs_epi32(match_four(0), match_four(4)),
                                            _mm_packs_epi32(match_four(8), match_four(12)));
    return static_cast<std::size_t>(
        std::countr_zero(static_cast<unsigned>(_mm_movemask_epi8(matches)) | 1U << kShortRow));
  }
#else
  if (size <= kShortRow) {
    return static_cast<std::size_t>(std::ranges::find(row, row + size, id, &Link::id) - row);
  }
#endif
  return SearchLongRow(row, size, id);
}

}  // namespace stillwood::internal
