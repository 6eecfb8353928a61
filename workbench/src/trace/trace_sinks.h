// Passes one story on to several listeners.
#pragma once

#include <vector>

#include "stillwood/internal/story.h"

namespace stillwood::internal {

class Audience final : public StoryListener {
 public:
  // It must outlive the story.
  void Add(StoryListener& listener) { listeners_.push_back(&listener); }

  bool empty() const { return listeners_.empty(); }
  bool heard_the_end() const { return closed_; }

  void Open(const GraphFile& file, const StoryOpening& opening) override {
    for (StoryListener* listener : listeners_) listener->Open(file, opening);
  }
  void Start(Node v, std::span<const std::string> values) override {
    for (StoryListener* listener : listeners_) listener->Start(v, values);
  }
  void Step(std::span<const StoryMove> moves) override {
    for (StoryListener* listener : listeners_) listener->Step(moves);
  }
  void Close(const StorySummary& summary) override {
    for (StoryListener* listener : listeners_) listener->Close(summary);
    closed_ = true;
  }

 private:
  std::vector<StoryListener*> listeners_;
  bool closed_ = false;
};

}  // namespace stillwood::internal
