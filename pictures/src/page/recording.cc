#include "pictures/src/page/recording.h"

#include <zlib.h>

#include <new>

#include "absl/strings/escaping.h"

namespace stillwood::internal {

Recording::Recording(Node node_count, std::size_t field_count)
    : field_count_(field_count), start_(node_count * field_count) {}

void Recording::Start(Node v, std::span<const std::string> values) {
  for (std::size_t field = 0; field < values.size(); ++field) {
    start_[v * field_count_ + field] = IndexOf(values[field]);
  }
}

void Recording::Add(const TraceMove& move) {
  Append(steps_, move.node);
  Append(steps_, static_cast<std::uint64_t>(move.rule - TraceMove::kFault));
  Append(steps_, move.changes.size());
  for (const auto& [field, value] : move.changes) {
    Append(steps_, field);
    Append(steps_, IndexOf(value));
  }
  ++move_count_;
  change_count_ += move.changes.size();
}

std::vector<std::string> Recording::Values() const {
  std::vector<std::string> values(indices_.size());
  for (const auto& [value, index] : indices_) values[index] = value;
  return values;
}

std::string Recording::Packed() const {
  std::string stream;
  for (const std::uint32_t value : start_) Append(stream, value);
  stream += steps_;
  uLongf size = compressBound(stream.size());
  std::string deflated(size, '\0');
  // Higher levels take several times as long, and save little here.
  constexpr int kLevel = 4;
  if (compress2(reinterpret_cast<Bytef*>(deflated.data()), &size,
                reinterpret_cast<const Bytef*>(stream.data()), stream.size(), kLevel) != Z_OK) {
    throw std::bad_alloc();  // With room for the result, it can fail in no other way.
  }
  deflated.resize(size);
  return absl::Base64Escape(deflated);
}

void Recording::Append(std::string& stream, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) stream += static_cast<char>(number | 0x80);
  stream += static_cast<char>(number);
}

std::uint32_t Recording::IndexOf(const std::string& value) {
  const auto [entry, is_new] =
      indices_.try_emplace(value, static_cast<std::uint32_t>(indices_.size()));
  if (is_new) value_bytes_ += value.size() + 32;
  return entry->second;
}

}  // namespace stillwood::internal
