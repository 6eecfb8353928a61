// Asks a trace's protocol about each of its states: which rules are enabled, and is it legal?
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pictures/src/page/page.h"
#include "workbench/src/trace/trace_network.h"

namespace stillwood::internal {

class TraceJudge final : public TraceSink {
 public:
  // Chooses among the protocols as TraceNetwork does.
  explicit TraceJudge(std::span<const AnyProtocol> protocols, const PageLimits& limits = {})
      : protocols_(protocols), limits_(limits) {}

  void Open(const GraphFile& file, const TraceHeader& header) override;
  void Start(Node v, std::span<const std::string> values) override;
  void Step(std::span<const TraceMove> moves) override;
  void Close(const TraceSummary& /*summary*/) override {}

  // Null if no protocol fits the trace, or the run is past a limit.
  const Judgement* judgement() const { return network_ ? &*judgement_ : nullptr; }

 private:
  // Its guards and its verifier may now give another answer.
  void Touch(Node v);
  // The touched nodes whose enabled rule has changed, each with the new one.
  std::vector<TraceMove> Evaluate();
  int EnabledRule(Node v);
  bool IsLegal();
  void CountReads(Node v);

  std::span<const AnyProtocol> protocols_;
  PageLimits limits_;
  // Empty once it has given up.
  std::optional<TraceNetwork> network_;
  std::optional<Judgement> judgement_;
  std::vector<int> enabled_;
  std::vector<Node> touched_;
  // All other nodes accept. One that does not stays on top, so an illegal state costs one look.
  std::vector<Node> doubted_;
  std::vector<bool> is_doubted_;
  std::uint64_t step_ = 0;
  std::uint64_t reads_ = 0;
};

}  // namespace stillwood::internal
