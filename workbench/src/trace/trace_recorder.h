// Tells the run that it witnesses as a story.
#pragma once

#include <span>
#include <vector>

#include "stillwood/internal/story.h"
#include "stillwood/internal/subject.h"
#include "stillwood/internal/witness.h"

namespace stillwood::internal {

// The fields that differ, with the values of `after`.
StoryMove ChangesBetween(const std::byte* before, const std::byte* after, const Schema& schema);

// Keeps references to all that it is given. Closing the story is left to the caller.
class Narrator final : public Witness {
 public:
  Narrator(const Subject& subject, const GraphFile& file, const Setting& setting,
           StoryListener& listener)
      : subject_(subject), file_(file), setting_(setting), listener_(listener) {}

  void SeeAll(const Machine& machine) override;
  void SeeStep(std::span<const Move> moves, const Machine& after) override;

 private:
  void Open(const Machine& machine);
  // What has changed at v since it was last seen.
  StoryMove CatchUp(Move move, const Machine& machine);

  const Subject& subject_;
  const GraphFile& file_;
  const Setting& setting_;
  StoryListener& listener_;
  // By node. Empty until the story opens.
  std::vector<std::byte> seen_;
  std::vector<StoryMove> step_;
};

}  // namespace stillwood::internal
