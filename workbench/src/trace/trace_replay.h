// Exact replay: makes a trace's moves with the protocol's own rules, and compares every field.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "graph/src/topology.h"
#include "io/src/trace.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

class TraceReplay final : public TraceSink {
 public:
  enum class Verdict : std::uint8_t {
    kExact,
    kDiffers,
    kNotTried,  // No protocol has the trace's name and fields.
  };

  // Takes the protocol of the trace's name, or else the only one.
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
  absl::Status SetUp();
  void ChangeGraph(const Burst& events);
  std::byte* RegisterOf(Node v);
  void Set(Node v, std::uint32_t field, const std::string& value);
  // Leaves the register after the move in `next`.
  void Compare(const TraceMove& move, std::byte* next);
  std::string Describe(const TraceMove& move) const;
  void Differ(Node v, const std::string& how);

  std::span<const AnyProtocol> protocols_;
  const GraphFile* file_ = nullptr;
  TraceHeader header_;
  const AnyProtocol* protocol_ = nullptr;
  std::shared_ptr<AnyNetwork> network_;
  std::optional<Topology> topology_;
  LargeArray<std::byte> next_registers_;

  Verdict verdict_ = Verdict::kExact;
  std::string reason_;
  std::uint64_t moves_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t bursts_ = 0;
};

}  // namespace stillwood::internal
