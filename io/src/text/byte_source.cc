#include "io/src/text/byte_source.h"

#define ZLIB_CONST
#include <fcntl.h>
#include <lzma.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <cstdint>
#include <new>
#include <system_error>
#include <utility>

#include "io/src/text/text_input.h"

namespace stillwood::internal {
namespace {

using namespace std::string_view_literals;

// So that a small file cannot keep us busy for long.
constexpr std::uint64_t kMaxExpansion = 200;
constexpr std::uint64_t kFreeUnpackedBytes = std::uint64_t{256} << 20;

[[noreturn]] void FailToRead() {
  throw ReadError(absl::StatusCode::kNotFound,
                  "cannot read it: " + std::generic_category().message(errno));
}

[[noreturn]] void FailToUnpack(const std::string& format, bool cut_short) {
  FailAt(0, "the ", format, " data is ", cut_short ? "cut short" : "damaged");
}

class FileSource final : public ByteSource {
 public:
  FileSource(const std::string& path, std::function<bool()> should_stop)
      : should_stop_(std::move(should_stop)),
        descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) FailToRead();
  }
  ~FileSource() override { close(descriptor_); }

  std::string_view NextBlock() override {
    if (should_stop_ && should_stop_())
      throw ReadError(absl::StatusCode::kCancelled, "reading was cancelled");
    std::size_t filled = 0;
    while (!ended_ && filled < kBlockBytes) {
      const ssize_t count = read(descriptor_, &block_[filled], kBlockBytes - filled);
      if (count < 0 && errno != EINTR) FailToRead();
      if (count > 0) filled += static_cast<std::size_t>(count);
      ended_ = count == 0;
    }
    return {block_.data(), filled};
  }

 private:
  std::string block_ = std::string(kBlockBytes, '\0');
  std::function<bool()> should_stop_;
  int descriptor_;
  bool ended_ = false;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string bytes) : bytes_(std::move(bytes)) {}

  std::string_view NextBlock() override {
    const std::string_view block = rest_.substr(0, kBlockBytes);
    rest_.remove_prefix(block.size());
    return block;
  }

 private:
  std::string bytes_;
  std::string_view rest_ = bytes_;
};

// libarchive would be shorter than these two, but does not check gzip's checksum. `Step` returns
// whether the data has ended as it should.
struct Gzip {
  Gzip() {
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&stream, MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() { inflateEnd(&stream); }

  bool Step(bool input_ended) {
    // Tapes and some uploads pad a file with zeros.
    for (; between_members && stream.avail_in > 0 && *stream.next_in == 0; --stream.avail_in)
      ++stream.next_in;
    if (between_members && stream.avail_in == 0) return input_ended;
    if (between_members) inflateReset(&stream);
    const int result = inflate(&stream, Z_NO_FLUSH);
    between_members = result == Z_STREAM_END;
    if (result != Z_OK && !between_members) FailToUnpack("gzip", result == Z_BUF_ERROR);
    return false;
  }

  z_stream stream = {};
  bool between_members = false;
};

struct Xz {
  Xz() {
    // Four times what `xz -9` needs.
    constexpr std::uint64_t kMemoryLimit = std::uint64_t{260} << 20;
    if (lzma_stream_decoder(&stream, kMemoryLimit, LZMA_CONCATENATED) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~Xz() { lzma_end(&stream); }

  bool Step(bool input_ended) {
    const lzma_ret result = lzma_code(&stream, input_ended ? LZMA_FINISH : LZMA_RUN);
    if (result == LZMA_MEMLIMIT_ERROR) FailPastLimit(0, 256, "MiB for its xz dictionary");
    if (result != LZMA_OK && result != LZMA_STREAM_END)
      FailToUnpack("xz", result == LZMA_BUF_ERROR);
    return result == LZMA_STREAM_END;
  }

  lzma_stream stream = {};
};

// zlib and liblzma name the fields of their streams alike.
template <class Codec>
class Unpacker final : public ByteSource {
 public:
  explicit Unpacker(std::unique_ptr<ByteSource> packed) : packed_(std::move(packed)) {}

  std::string_view NextBlock() override {
    auto& stream = codec_.stream;
    stream.next_out = reinterpret_cast<unsigned char*>(block_.data());
    stream.avail_out = kBlockBytes;
    while (!ended_ && stream.avail_out > 0) {
      if (stream.avail_in == 0) {
        const std::string_view input = packed_->NextBlock();
        allowance_ += kMaxExpansion * input.size();
        stream.next_in = reinterpret_cast<const unsigned char*>(input.data());
        stream.avail_in = static_cast<unsigned>(input.size());
      }
      ended_ = codec_.Step(/*input_ended=*/stream.avail_in == 0);
    }
    const std::size_t size = kBlockBytes - stream.avail_out;
    if (size > allowance_) {
      throw ReadError(
          absl::StatusCode::kResourceExhausted,
          "it unpacks to more than 200 times its size; unpack it first if that is meant");
    }
    allowance_ -= size;
    return {block_.data(), size};
  }

 private:
  std::unique_ptr<ByteSource> packed_;
  std::string block_ = std::string(kBlockBytes, '\0');
  Codec codec_;
  // How much more it may unpack.
  std::uint64_t allowance_ = kFreeUnpackedBytes;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> OpenFile(const std::string& path, std::function<bool()> should_stop) {
  return std::make_unique<FileSource>(path, std::move(should_stop));
}

std::unique_ptr<ByteSource> OpenMemory(std::string bytes) {
  return std::make_unique<MemorySource>(std::move(bytes));
}

std::unique_ptr<ByteSource> Decompressed(std::unique_ptr<ByteSource> source) {
  auto peeked = std::make_unique<PeekedSource>(std::move(source));
  const std::string_view start = peeked->first();
  if (start.starts_with("\x1F\x8B")) return std::make_unique<Unpacker<Gzip>>(std::move(peeked));
  if (start.starts_with("\3757zXZ\0"sv)) return std::make_unique<Unpacker<Xz>>(std::move(peeked));
  return peeked;
}

}  // namespace stillwood::internal
