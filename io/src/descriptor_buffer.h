// The buffer of a stream that writes to a file descriptor.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <streambuf>
#include <vector>

namespace stillwood::internal {

class DescriptorBuffer final : public std::streambuf {
 public:
  // Does not close it.
  void Attach(int descriptor) { descriptor_ = descriptor; }

  // The errno value of the first write that failed, or 0.
  int error() const { return error_; }

 private:
  int sync() override {
    for (const char* next = pbase(); next != pptr() && error_ == 0;) {
      const ssize_t count = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
      if (count < 0 && errno != EINTR) error_ = errno;
      if (count > 0) next += count;
    }
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type c) override {
    if (sync() != 0) return traits_type::eof();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

  std::vector<char> bytes_ = std::vector<char>(1 << 16);
  int descriptor_ = -1;
  int error_ = 0;
};

}  // namespace stillwood::internal
