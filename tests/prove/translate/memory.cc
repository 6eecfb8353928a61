#include "tests/prove/translate/memory.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace stillwood::prove {
namespace {

const Value& ZeroByte() {
  static const Value zero(8, 0);
  return zero;
}

// The null pointer gives a number past every object.
std::size_t ObjectOf(std::uint64_t address) { return (address >> 32) - 1; }

}  // namespace

Bytes::Bytes(std::size_t size) : bytes_(size, {ZeroByte(), 0}) {}

std::size_t Bytes::RunLength(std::size_t offset, std::size_t most) const {
  const Byte& first = bytes_[offset];
  unsigned length = 1;
  for (; length < most; ++length) {
    const Byte& byte = bytes_[offset + length];
    const bool follows = byte.whole.IsCopyOf(first.whole) && byte.index == first.index + length;
    if (!follows && !(first.whole.is_constant() && byte.whole.is_constant())) break;
  }
  return length;
}

Value Bytes::Read(std::size_t offset, std::size_t size) const {
  const std::size_t length = RunLength(offset, size);
  const auto width = static_cast<unsigned>(8 * length);
  std::optional<Value> low;
  if (const Byte& first = bytes_[offset]; first.whole.is_constant()) {
    llvm::APInt constant(width, 0);
    for (unsigned i = 0; i < length; ++i) {
      const auto& [whole, index] = bytes_[offset + i];
      constant.insertBits(whole.cases()[0].constant.extractBits(8, 8 * index), 8 * i);
    }
    low.emplace(constant);
  } else {
    low = Slice(first.whole, 8 * first.index, width);
  }
  return length == size ? *low : Concatenate(Read(offset + length, size - length), *low);
}

void Bytes::Write(std::size_t offset, const Value& value) {
  const unsigned size = value.width() / 8;
  for (unsigned i = 0; i < size; ++i) bytes_[offset + i] = {value, i};
}

Bytes Bytes::Part(std::size_t offset, std::size_t size) const {
  Bytes part(0);
  const auto first = bytes_.begin() + static_cast<std::ptrdiff_t>(offset);
  part.bytes_.assign(first, first + static_cast<std::ptrdiff_t>(size));
  return part;
}

void Bytes::WriteIf(const z3::expr& condition, std::size_t offset, const Bytes& part) {
  if (condition.is_true()) {
    std::ranges::copy(part.bytes_, bytes_.begin() + static_cast<std::ptrdiff_t>(offset));
    return;
  }
  for (std::size_t i = 0; i < part.size();) {
    const Byte& old = bytes_[offset + i];
    if (old.whole.IsCopyOf(part.bytes_[i].whole) && old.index == part.bytes_[i].index) {
      ++i;
      continue;
    }
    // No run passes the end of a word, or two pointers would multiply their cases.
    const std::size_t most = std::min(part.size() - i, 8 - (offset + i) % 8);
    const std::size_t length = RunLength(offset + i, part.RunLength(i, most));
    Write(offset + i, Select(condition, part.Read(i, length), Read(offset + i, length)));
    i += length;
  }
}

std::uint64_t Memory::Push(Bytes object) {
  stack_.push_back(std::make_shared<Bytes>(std::move(object)));
  return AddressOf(constants_->size() + stack_.size() - 1);
}

const Bytes* Memory::Readable(std::uint64_t address, std::size_t size) const {
  const std::size_t number = ObjectOf(address);
  if (number >= constants_->size() + stack_.size()) return nullptr;
  const Bytes& object =
      number < constants_->size() ? (*constants_)[number] : *stack_[number - constants_->size()];
  return size <= object.size() && OffsetOf(address) <= object.size() - size ? &object : nullptr;
}

Bytes* Memory::Writable(std::uint64_t address, std::size_t size) {
  if (ObjectOf(address) < constants_->size() || Readable(address, size) == nullptr) return nullptr;
  return &Unshare(ObjectOf(address) - constants_->size());
}

void Memory::TakeIf(const z3::expr& condition, const Memory& other) {
  for (std::size_t level = 0; level < stack_.size(); ++level) {
    const std::shared_ptr<Bytes>& theirs = other.stack_.at(level);
    if (stack_[level] != theirs) Unshare(level).WriteIf(condition, 0, *theirs);
  }
}

Bytes& Memory::Unshare(std::size_t level) {
  std::shared_ptr<Bytes>& object = stack_[level];
  if (object.use_count() > 1) object = std::make_shared<Bytes>(*object);
  return *object;
}

}  // namespace stillwood::prove
