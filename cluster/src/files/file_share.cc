#include "cluster/src/files/file_share.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <limits>
#include <memory>

#include "io/src/formats/workbook.h"
#include "stillwood/graph.h"
#include "stillwood/random.h"

namespace stillwood::internal::mpi {
namespace {

struct ByteRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
};

// Two ranges of a file, one after the other.
class RangeSource final : public ByteSource {
 public:
  RangeSource(const std::string& path, std::array<ByteRange, 2> ranges, std::uint64_t& served)
      : file_(path, std::ios::binary), ranges_(ranges), served_(served) {}

  std::string_view NextBlock() override {
    std::size_t filled = 0;
    for (ByteRange& range : ranges_) {
      const std::size_t wanted = std::min(block_.size() - filled, range.end - range.first);
      file_.seekg(static_cast<std::streamoff>(range.first));
      file_.read(&block_[filled], static_cast<std::streamsize>(wanted));
      if (!file_) FailAt(0, "not every rank can read it");
      range.first += wanted;
      filled += wanted;
    }
    served_ += filled;
    return {block_.data(), filled};
  }

 private:
  std::ifstream file_;
  std::array<ByteRange, 2> ranges_;
  std::uint64_t& served_;
  std::string block_ = std::string(kBlockBytes, '\0');
};

// The first start of a line from `offset` on, which must be positive.
std::uint64_t NextLineStart(const std::string& path, std::uint64_t offset, std::uint64_t size) {
  if (offset >= size) return size;
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(offset - 1));
  file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
  if (!file) FailAt(0, "not every rank can read it");
  return offset - 1 + static_cast<std::uint64_t>(file.gcount());
}

std::uint64_t SizeOnAllRanks(const World& world, const std::string& path) {
  if (path == "-") FailAt(0, "it is no file");
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  if (error) FailAt(0, "it is not a regular file on rank ", world.rank());
  if (world.Min(size) != world.Max(size)) FailAt(0, "the ranks see different files of that name");
  return size;
}

// Whether all ranks see one file, as on a shared disk, and not copies.
bool IsOneFile(const World& world, const std::string& path) {
  struct stat file = {};
  if (stat(path.c_str(), &file) != 0) FailAt(0, "not every rank can read it");
  std::uint64_t identity = file.st_ino;
  for (const timespec time : {file.st_mtim, file.st_ctim}) {
    identity = Random::Mix(identity) +
               static_cast<std::uint64_t>(time.tv_sec * 1'000'000'000 + time.tv_nsec);
  }
  return world.Min(identity) == world.Max(identity);
}

std::uint64_t HashOf(const std::string& path, std::array<ByteRange, 2> ranges) {
  std::uint64_t served = 0;
  RangeSource source(path, ranges, served);
  std::uint64_t hash = Random::Mix(ranges[1].first);
  for (std::string_view block; !(block = source.NextBlock()).empty();)
    hash = Random::Mix(hash) + std::hash<std::string_view>()(block);
  return hash;
}

// The usual limits guard the memory of one machine.
Limits LimitsOfCluster() {
  constexpr std::uint64_t kNone = std::numeric_limits<std::uint64_t>::max() / 4;
  return {.nodes = Graph::kMaxNodes, .edges = kNone, .file_bytes = kNone};
}

}  // namespace

FileShare::FileShare(const World& world, const std::string& path) : world_(world) {
  const std::uint64_t size = SizeOnAllRanks(world, path);
  // Readers peek at up to two blocks, to the end of a line, and take the file a block at a time.
  const std::uint64_t peeked = NextLineStart(path, 2 * kBlockBytes, size);
  const ByteRange head = {0, NextLineStart(path, peeked + kBlockBytes, size)};
  const auto open = [&](ByteRange body) {
    bytes_served_ = 0;
    return std::make_unique<RangeSource>(path, std::array{head, body}, bytes_served_);
  };

  const std::string start(open({})->NextBlock());
  if (start.starts_with("\x1F\x8B") || start.starts_with('\xFD')) FailAt(0, "it is compressed");
  if (IsZipArchive(start)) FailAt(0, "it is a workbook");
  if (!DetectEncoding(start).empty()) FailAt(0, "it is not UTF-8");
  for (TextInput lines(open({})); lines.NextLine();) ++head_lines_;
  head_bytes_ = head.end == size ? 0 : head.end;

  const auto cut = [&](std::size_t rank) {
    const std::uint64_t share = (size - head.end + world.size() - 1) / world.size();
    return NextLineStart(path, head.end + rank * share, size);
  };
  const auto body = [&](std::size_t rank) { return ByteRange{cut(rank), cut(rank + 1)}; };
  if (!IsOneFile(world, path)) {
    // Rank 0 holds each share against its own copy.
    const auto hashes =
        world.Allgather<std::uint64_t>(std::array{HashOf(path, {head, body(world.rank())})});
    for (std::size_t rank = 1; world.is_root() && rank < world.size(); ++rank) {
      if (hashes[rank] != HashOf(path, {head, body(rank)}))
        FailAt(0, "rank ", rank, " sees a different file of that name");
    }
  }
  input_.emplace(open(body(world.rank())), "", LimitsOfCluster());
}

void FileShare::CheckHeadSufficed() const {
  if (head_bytes_ != 0 && bytes_served_ > head_bytes_) FailAt(0, "its data starts too far down");
}

void FileShare::ReadBody(absl::FunctionRef<void()> read) {
  std::optional<ReadError> error;
  try {
    read();
  } catch (const ReadError& caught) {
    error = caught;
  }
  // Only the first rank's error is reported, and those before it have counted all their lines.
  lines_passed_over_ = world_.SumBefore(input_->line() - head_lines_);
  if (error) FailAt(error->line == 0 ? 0 : LineInFile(error->line), error->what());

  // Each rank has made the notes on the head. A later one would need the lines around it.
  found_.NoteEncoding(*input_);
  std::string all;
  for (const std::string& note : found_.notes) all += note + '\n';
  if (world_.Broadcast(all) != all) FailAt(0, "its later lines are not like its first ones");
}

void FileShare::NoteUnendedLastLine() {
  const std::uint64_t last = world_.Max(LineInFile(input_->line()));
  if (world_.Any(input_->is_on_unended_last_line())) found_.NoteUnendedLine(last);
}

}  // namespace stillwood::internal::mpi
