// Passes one trace on to several sinks.
#pragma once

#include <vector>

#include "io/src/trace.h"

namespace stillwood::internal {

class TraceSinks final : public TraceSink {
 public:
  // It must outlive the trace.
  void Add(TraceSink& sink) { sinks_.push_back(&sink); }

  bool empty() const { return sinks_.empty(); }

  void Open(const GraphFile& file, const TraceHeader& header) override {
    for (TraceSink* sink : sinks_) sink->Open(file, header);
  }
  void Start(Node v, std::span<const std::string> values) override {
    for (TraceSink* sink : sinks_) sink->Start(v, values);
  }
  void Step(std::span<const TraceMove> moves) override {
    for (TraceSink* sink : sinks_) sink->Step(moves);
  }
  void Close(const TraceSummary& summary) override {
    for (TraceSink* sink : sinks_) sink->Close(summary);
  }

 private:
  std::vector<TraceSink*> sinks_;
};

}  // namespace stillwood::internal
