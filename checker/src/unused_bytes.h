// The bytes of a register that are in no live field. With those cleared, equal registers have equal
// bytes.
#pragma once

#include <cstddef>
#include <vector>

#include "stillwood/internal/schema.h"

namespace stillwood::internal::check {

class UnusedBytes {
 public:
  explicit UnusedBytes(const Schema& schema);

  void Clear(std::byte* reg) const;

 private:
  struct Room {
    std::size_t tag_offset;
    // By tag: the bytes of the room that this alternative does not use.
    std::vector<std::vector<std::size_t>> dead;
  };

  std::vector<std::size_t> padding_;
  std::vector<Room> rooms_;
};

}  // namespace stillwood::internal::check
