// Every register's history, packed for the page's script (script/recording.js reads it).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "io/src/trace.h"

namespace stillwood::internal {

// A stream of LEB128 numbers, in which a value is its index in `Values()`:
//   for each node, for each field:  value
//   for each step:                  its count of moves, and for each:
//     node, rule + 1 (0 for a fault), its count of changes, and for each:  field, value
class Recording {
 public:
  Recording(Node node_count, std::size_t field_count);

  // Nodes and fields must be in range.
  void Start(Node v, std::span<const std::string> values);
  void BeginStep(std::size_t move_count) { Append(steps_, move_count); }
  void Add(const TraceMove& move);

  std::size_t move_count() const { return move_count_; }
  std::size_t change_count() const { return change_count_; }
  std::size_t value_bytes() const { return value_bytes_; }

  std::vector<std::string> Values() const;
  // The stream, deflated and in base64.
  std::string Packed() const;

 private:
  static void Append(std::string& stream, std::uint64_t number);
  std::uint32_t IndexOf(const std::string& value);

  std::size_t field_count_;
  std::vector<std::uint32_t> start_;
  std::string steps_;
  absl::flat_hash_map<std::string, std::uint32_t> indices_ = {{"", 0}};
  std::size_t move_count_ = 0;
  std::size_t change_count_ = 0;
  std::size_t value_bytes_ = 0;
};

}  // namespace stillwood::internal
