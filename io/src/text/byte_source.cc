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

#include "io/src/text/read_error.h"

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

// libarchive would be shorter, but does not check gzip's checksum. zlib and liblzma name the fields
// of their streams alike.
template <class Stream>
class Unpacker : public ByteSource {
 public:
  explicit Unpacker(std::unique_ptr<ByteSource> packed) : packed_(std::move(packed)) {}

  std::string_view NextBlock() final {
    stream_.next_out = reinterpret_cast<unsigned char*>(block_.data());
    stream_.avail_out = kBlockBytes;
    while (!ended_ && stream_.avail_out > 0) {
      if (stream_.avail_in == 0) {
        const std::string_view input = packed_->NextBlock();
        packed_bytes_ += input.size();
        stream_.next_in = reinterpret_cast<const unsigned char*>(input.data());
        stream_.avail_in = static_cast<unsigned>(input.size());
      }
      ended_ = Step(/*input_ended=*/stream_.avail_in == 0);
    }
    unpacked_bytes_ += kBlockBytes - stream_.avail_out;
    if (unpacked_bytes_ > kFreeUnpackedBytes + kMaxExpansion * packed_bytes_) {
      throw ReadError(
          absl::StatusCode::kResourceExhausted,
          "it unpacks to more than 200 times its size; unpack it first if that is meant");
    }
    return {block_.data(), kBlockBytes - stream_.avail_out};
  }

 protected:
  Stream& stream() { return stream_; }

 private:
  // Returns whether the data has ended as it should.
  virtual bool Step(bool input_ended) = 0;

  std::unique_ptr<ByteSource> packed_;
  std::string block_ = std::string(kBlockBytes, '\0');
  Stream stream_ = {};
  std::uint64_t packed_bytes_ = 0;
  std::uint64_t unpacked_bytes_ = 0;
  bool ended_ = false;
};

class GzipSource final : public Unpacker<z_stream> {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> packed) : Unpacker(std::move(packed)) {
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&stream(), MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~GzipSource() override { inflateEnd(&stream()); }

 private:
  bool Step(bool input_ended) override {
    if (between_members_ && input_ended) return true;
    // Tapes and some uploads pad a file with zeros.
    if (between_members_ && *stream().next_in == 0) {
      ++stream().next_in;
      --stream().avail_in;
      return false;
    }
    if (between_members_) inflateReset(&stream());
    const int result = inflate(&stream(), Z_NO_FLUSH);
    between_members_ = result == Z_STREAM_END;
    if (result != Z_OK && !between_members_) FailToUnpack("gzip", result == Z_BUF_ERROR);
    return false;
  }

  bool between_members_ = false;
};

class XzSource final : public Unpacker<lzma_stream> {
 public:
  explicit XzSource(std::unique_ptr<ByteSource> packed) : Unpacker(std::move(packed)) {
    if (lzma_stream_decoder(&stream(), kMemoryLimit, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~XzSource() override { lzma_end(&stream()); }

 private:
  // Four times what `xz -9` needs.
  static constexpr std::uint64_t kMemoryLimit = std::uint64_t{260} << 20;

  bool Step(bool input_ended) override {
    const lzma_ret result = lzma_code(&stream(), input_ended ? LZMA_FINISH : LZMA_RUN);
    if (result == LZMA_MEMLIMIT_ERROR) {
      throw ReadError(absl::StatusCode::kResourceExhausted,
                      "its xz dictionary is past the limit of 256 MiB");
    }
    if (result != LZMA_OK && result != LZMA_STREAM_END) {
      FailToUnpack("xz", result == LZMA_BUF_ERROR);
    }
    return result == LZMA_STREAM_END;
  }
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
  if (start.starts_with("\x1F\x8B")) return std::make_unique<GzipSource>(std::move(peeked));
  if (start.starts_with("\3757zXZ\0"sv)) return std::make_unique<XzSource>(std::move(peeked));
  return peeked;
}

}  // namespace stillwood::internal
