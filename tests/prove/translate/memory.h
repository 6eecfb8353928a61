// The bytes of the interpreted program. An address is an object's number and an offset within it.
#pragma once

#include <z3++.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "tests/prove/translate/value.h"

namespace stillwood::prove {

// Little-endian, and zero at first. Each byte remembers the value that it is a part of, so that a
// pointer comes back from memory with its cases.
class Bytes {
 public:
  explicit Bytes(std::size_t size);

  std::size_t size() const { return bytes_.size(); }

  Value Read(std::size_t offset, std::size_t size) const;
  // The width must be whole bytes.
  void Write(std::size_t offset, const Value& value);

  Bytes Part(std::size_t offset, std::size_t size) const;
  // Where the condition holds, `part` replaces the bytes from `offset` on.
  void WriteIf(const z3::expr& condition, std::size_t offset, const Bytes& part);

 private:
  struct Byte {
    Value whole;
    unsigned index;
  };

  // How many of the `most` bytes from `offset` on are constant, or follow each other in one value.
  std::size_t RunLength(std::size_t offset, std::size_t most) const;

  std::vector<Byte> bytes_;
};

// Copies share the objects that neither changes.
class Memory {
 public:
  // The constants come first, and must outlive this.
  explicit Memory(const std::vector<Bytes>& constants) : constants_(&constants) {}

  static std::uint64_t AddressOf(std::size_t object) { return (object + 1) << 32; }
  static std::size_t OffsetOf(std::uint64_t address) { return address & 0xffffffff; }

  // The stack.
  std::uint64_t Push(Bytes object);
  std::size_t depth() const { return stack_.size(); }
  void PopTo(std::size_t depth) { stack_.resize(depth); }

  // The object that has all of the `size` bytes at the address, or null.
  const Bytes* Readable(std::uint64_t address, std::size_t size) const;
  Bytes* Writable(std::uint64_t address, std::size_t size);

  // Takes the other's contents where the condition holds. Both must have the same objects.
  void TakeIf(const z3::expr& condition, const Memory& other);

 private:
  Bytes& Unshare(std::size_t level);

  const std::vector<Bytes>* constants_;
  std::vector<std::shared_ptr<Bytes>> stack_;
};

}  // namespace stillwood::prove
