// Exact replay: makes a trace's moves with the protocol's own rules, and compares every field.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "workbench/src/trace/trace_network.h"

namespace stillwood::internal {

class TraceReplay final : public TraceSink {
 public:
  enum class Verdict : std::uint8_t {
    kExact,
    kDiffers,
    kNotTried,  // No protocol has the trace's name and fields.
  };

  // Chooses among the protocols as TraceNetwork does.
  explicit TraceReplay(std::span<const AnyProtocol> protocols) : protocols_(protocols) {}

  void Open(const GraphFile& file, const TraceHeader& header) override;
  void Start(Node v, std::span<const std::string> values) override;
  void Step(std::span<const TraceMove> moves) override;
  void Close(const TraceSummary& /*summary*/) override {}

  Verdict verdict() const { return verdict_; }
  // Unless it is exact.
  const std::string& reason() const { return reason_; }
  // If it is.
  bool EndsLegal() const;
  bool EndsSilent() const;

  // Of the whole trace, whatever the verdict. Faults count in neither.
  std::uint64_t moves() const { return moves_; }
  std::uint64_t steps() const { return steps_; }
  const std::string& protocol() const { return header_.protocol; }

 private:
  void Set(Node v, std::uint32_t field, const std::string& value);
  // Leaves the register after the move in `next`.
  void Compare(const TraceMove& move, std::byte* next);
  std::string Describe(const TraceMove& move) const;
  void Differ(Node v, const std::string& how);

  std::span<const AnyProtocol> protocols_;
  const GraphFile* file_ = nullptr;
  TraceHeader header_;
  std::optional<TraceNetwork> network_;
  LargeArray<std::byte> next_registers_;

  Verdict verdict_ = Verdict::kExact;
  std::string reason_;
  std::uint64_t moves_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t bursts_ = 0;
};

}  // namespace stillwood::internal
