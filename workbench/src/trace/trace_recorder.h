// Turns the run that it observes into a trace.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/src/trace.h"
#include "runtime/src/run_observer.h"
#include "stillwood/internal/any_protocol.h"

namespace stillwood::internal {

// The fields that differ between two registers of a node, with the values of `after`.
TraceMove ChangesBetween(const std::byte* before, const std::byte* after, const Machine& machine,
                         Slot slot);

// Keeps references to the protocol, the file and the sink. Closing the trace is left to the caller.
// Raises an error at the start if the protocol's display names what it lacks.
class TraceRecorder final : public RunObserver {
 public:
  TraceRecorder(const AnyProtocol& protocol, const GraphFile& file, Constants constants,
                TraceSink& sink)
      : protocol_(protocol), file_(file), constants_(std::move(constants)), sink_(sink) {}

  // Before the run: the events that will come, which must be possible, and their new nodes' names.
  void Expect(const std::vector<Burst>& events, const std::vector<std::string>& new_names);

  // Before the run. See TraceHeader.
  void MarkLoop(std::optional<std::uint64_t> start) { loop_start_ = start; }
  void MarkCopies() { on_copies_ = true; }

  void OnEvents(const Burst& events) override;
  void OnState(const Machine& machine) override;
  void OnStep(std::span<const Move> moves, const Machine& after) override;

 private:
  void Open(const Machine& machine);
  // What has changed at v since it was last seen.
  TraceMove CatchUp(Move move, const Machine& machine);

  const AnyProtocol& protocol_;
  const GraphFile& file_;
  Constants constants_;
  TraceSink& sink_;
  // If events change the graph: all that is ever there, and see TraceHeader.
  std::optional<GraphFile> everything_;
  std::optional<Burst> absent_;
  std::optional<std::uint64_t> loop_start_;
  bool on_copies_ = false;
  Burst events_;
  // By node. Empty until the trace opens.
  std::vector<std::byte> seen_;
  std::vector<TraceMove> step_;
};

}  // namespace stillwood::internal
