// A run as one HTML file that plays it, and needs nothing but a browser.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <memory>

#include "io/src/trace.h"
#include "pictures/src/page/recording.h"

namespace stillwood::internal {

// docs/pictures.md states these figures; tests lower them.
struct PageLimits {
  // A run past any of these is not played. Its page says so, and has the chart and the summary.
  std::size_t nodes = 5'000;
  std::size_t edges = 100'000;
  std::size_t moves = 3'000'000;
  // Fields set: by the start, by moves and by faults.
  std::size_t changes = 20'000'000;
  // The text of all distinct values, with 32 bytes more for each.
  std::size_t value_bytes = std::size_t{64} << 20;
  // Up to this size, and `edges`, such a page also draws the last tree.
  std::size_t drawn_nodes = 20'000;
  // Past either of these a run is played without a Judgement: the registers that guards and
  // verifiers may read for it, and the changes to the nodes' enabled rules.
  std::size_t judged_reads = 200'000'000;
  std::size_t judged_changes = 10'000'000;
};

// What only the protocol's code can tell of a run.
struct Judgement {
  // Has the run's steps, and one field: the name of the node's first enabled rule, or "".
  Recording enabled;
  // The steps after which the state has turned legal and illegal, by turns. 0 is the start.
  std::vector<std::uint64_t> legality_flips;
  // It takes the place of the trace's, which an early release did not write.
  Display display;
};

// Memory is bounded by the limits, plus a few words for each node. All text is shown as text.
// The trace must be one that ReadTrace accepts: no node, rule, field or event is checked here.
class Page : public TraceSink {
 public:
  explicit Page(const PageLimits& limits = {});
  ~Page() override;

  void Open(const GraphFile& file, const TraceHeader& header) override;
  void Start(Node v, std::span<const std::string> values) override;
  void Step(std::span<const TraceMove> moves) override;
  void Close(const TraceSummary& summary) override;

  // The file given to `Open` must still exist. Fails the stream if there was none.
  void Write(std::ostream& out, const Judgement* judgement = nullptr) const;

 private:
  struct Contents;

  PageLimits limits_;
  std::unique_ptr<Contents> contents_;
};

}  // namespace stillwood::internal
