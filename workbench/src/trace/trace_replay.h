// Exact replay: makes a story's moves with the protocol's own rules, and compares every field.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "stillwood/internal/story.h"
#include "stillwood/internal/subject.h"

namespace stillwood::internal {

class Reenactment final : public StoryListener {
 public:
  enum class Verdict : std::uint8_t {
    kExact,
    kDiffers,
    kNotTried,  // No subject has the story's name and fields.
  };

  // Takes the subject of the story's name, or else the only one.
  explicit Reenactment(std::span<const Subject> subjects) : subjects_(subjects) {}

  void Open(const GraphFile& file, const StoryOpening& opening) override;
  void Start(Node v, std::span<const std::string> values) override;
  void Step(std::span<const StoryMove> moves) override;
  void Close(const StorySummary& /*summary*/) override {}

  Verdict verdict() const { return verdict_; }
  // Unless it is exact.
  const std::string& reason() const { return reason_; }
  // If it is.
  bool EndsLegal() const { return subject_->IsLegal(*network_); }
  bool EndsSilent() const;

  // Of the whole story, whatever the verdict. Faults count in neither.
  std::uint64_t moves() const { return moves_; }
  std::uint64_t steps() const { return steps_; }
  const std::string& protocol() const { return opening_.protocol; }

 private:
  absl::Status SetUp();
  std::byte* RegisterOf(Node v);
  void Set(Node v, std::uint32_t field, const std::string& value);
  // Leaves the register after the move in `next`.
  void Compare(const StoryMove& move, std::byte* next);
  std::string Describe(const StoryMove& move) const;
  void Differ(Node v, const std::string& how);

  std::span<const Subject> subjects_;
  const GraphFile* file_ = nullptr;
  StoryOpening opening_;
  const Subject* subject_ = nullptr;
  std::shared_ptr<AnyNetwork> network_;
  LargeArray<std::byte> next_registers_;

  Verdict verdict_ = Verdict::kExact;
  std::string reason_;
  std::uint64_t moves_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t bursts_ = 0;
};

}  // namespace stillwood::internal
