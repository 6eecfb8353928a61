// One rank's share of a text file that all ranks can see: its head, then a range of whole lines.
// Since every rank reads the head, all make the same guesses about the file as one reader would.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cluster/src/mpi/world.h"
#include "io/src/graphs/findings.h"

namespace stillwood::internal::mpi {

// Throws a ReadError if the file is anything but plain text on a disk.
class FileShare {
 public:
  FileShare(const World& world, const std::string& path);

  const World& world() const { return world_; }
  TextInput& input() { return *input_; }
  Findings& found() { return found_; }

  // The first line that is for this rank to take, as `input` numbers it.
  std::uint64_t first_line() const { return world_.is_root() ? 0 : head_lines_ + 1; }

  // Call once the guesses are made. Throws if they took more of the file than the head.
  void CheckHeadSufficed() const;

  // `read` takes all that is left of `input`. Any ReadError of it gets its line in the whole file.
  void ReadBody(absl::FunctionRef<void()> read);

  // The rest may follow ReadBody only.

  // For a line that this rank owns.
  std::uint64_t LineInFile(std::uint64_t line) const { return line + lines_passed_over_; }
  void NoteUnendedLastLine();

 private:
  const World& world_;
  // Zero if the head is the whole file.
  std::uint64_t head_bytes_ = 0;
  std::uint64_t head_lines_ = 0;
  std::uint64_t bytes_served_ = 0;
  std::uint64_t lines_passed_over_ = 0;
  std::optional<TextInput> input_;
  Findings found_;
};

}  // namespace stillwood::internal::mpi
