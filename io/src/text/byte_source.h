// The bytes of a file, a block at a time, decompressed if need be.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace stillwood::internal {

inline constexpr std::size_t kBlockBytes = std::size_t{256} << 10;

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // Valid until the next call. Every block but the last has `kBlockBytes`; after that all are
  // empty.
  virtual std::string_view NextBlock() = 0;
};

// Shows its first block before anyone takes it, which a pipe cannot do by itself.
class PeekedSource final : public ByteSource {
 public:
  explicit PeekedSource(std::unique_ptr<ByteSource> source)
      : source_(std::move(source)), first_(source_->NextBlock()) {}

  std::string_view first() const { return first_; }

  std::string_view NextBlock() override {
    return first_.empty() ? source_->NextBlock() : std::exchange(first_, {});
  }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string_view first_;
};

// "-" is standard input. Asks `should_stop`, if there is one, before each block.
std::unique_ptr<ByteSource> OpenFile(const std::string& path,
                                     std::function<bool()> should_stop = {});

std::unique_ptr<ByteSource> OpenMemory(std::string bytes);

// Unpacks gzip and xz, checking their checksums, and passes anything else through.
std::unique_ptr<ByteSource> Decompressed(std::unique_ptr<ByteSource> source);

}  // namespace stillwood::internal
