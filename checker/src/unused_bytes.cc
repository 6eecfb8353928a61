#include "checker/src/unused_bytes.h"

#include <algorithm>

namespace stillwood::internal::check {
namespace {

// Those from `begin` to `end` that lie in no field for which `counts` holds.
std::vector<std::size_t> BytesOutside(const Schema& schema, std::size_t begin, std::size_t end,
                                      const auto& counts) {
  std::vector<std::size_t> bytes;
  for (std::size_t byte = begin; byte < end; ++byte) {
    if (std::ranges::none_of(schema.fields, [&](const Field& field) {
          return field.offset <= byte && byte < field.offset + field.size && counts(field);
        })) {
      bytes.push_back(byte);
    }
  }
  return bytes;
}

}  // namespace

UnusedBytes::UnusedBytes(const Schema& schema)
    : padding_(BytesOutside(schema, 0, schema.register_size, [](const Field&) { return true; })) {
  for (const Field& tag : schema.fields) {
    if (!tag.is_tag()) continue;
    Room& room = rooms_.emplace_back(Room{tag.offset, {}});
    for (const std::vector<std::byte>& bytes : tag.default_rooms) {
      const Alternative held = {tag.offset, static_cast<std::uint8_t>(room.dead.size())};
      room.dead.push_back(BytesOutside(schema, tag.offset - bytes.size(), tag.offset,
                                       [&](const Field& field) { return field.within == held; }));
    }
  }
}

void UnusedBytes::Clear(std::byte* reg) const {
  for (const std::size_t byte : padding_) reg[byte] = std::byte{0};
  for (const Room& room : rooms_) {
    const auto tag = static_cast<std::size_t>(reg[room.tag_offset]);
    for (const std::size_t byte : room.dead[tag]) reg[byte] = std::byte{0};
  }
}

}  // namespace stillwood::internal::check
