#include "io/src/graphs/text_table.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "absl/hash/hash.h"

namespace stillwood::internal {
namespace {

std::uint64_t HashOfText(std::string_view text) { return absl::Hash<std::string_view>()(text); }

}  // namespace

void TextTable::Number(std::span<const std::string> texts, std::span<std::uint32_t> numbers) {
  if (size_ + texts.size() > capacity_ / 2) Grow();
  std::array<std::uint64_t, kBatch> hashes;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    hashes[i] = HashOfText(texts[i]);
    __builtin_prefetch(&entries_[hashes[i] & (capacity_ - 1)]);
  }
  for (std::size_t i = 0; i < texts.size(); ++i) {
    std::size_t position = hashes[i];
    const std::size_t start = NextCandidate(hashes[i], position).start;
    if (start == 0) continue;
    __builtin_prefetch(&records_[start - sizeof(Header)]);
    __builtin_prefetch(&records_[std::min(start + texts[i].size(), records_.size())]);
  }
  for (std::size_t i = 0; i < texts.size(); ++i) numbers[i] = FindOrAdd(texts[i], hashes[i]);
}

std::vector<std::string> TextTable::Texts() const {
  std::vector<std::string> texts;
  texts.reserve(size_);
  for (std::size_t start = sizeof(Header); texts.size() < size_;) {
    start +=
        texts.emplace_back(records_, start, HeaderBefore(start).length).size() + sizeof(Header);
  }
  return texts;
}

TextTable::Header TextTable::HeaderBefore(std::size_t start) const {
  Header header;
  std::memcpy(&header, &records_[start - sizeof(Header)], sizeof(Header));
  return header;
}

TextTable::Entry& TextTable::NextCandidate(std::uint64_t hash, std::size_t& position) {
  while (true) {
    Entry& entry = entries_[position++ & (capacity_ - 1)];
    if (entry.start == 0 || entry.tag == Entry::Of(hash, 0).tag) return entry;
  }
}

std::uint32_t TextTable::FindOrAdd(std::string_view text, std::uint64_t hash) {
  for (std::size_t position = hash;;) {
    Entry& entry = NextCandidate(hash, position);
    if (entry.start == 0) {
      const Header header = {size_, static_cast<std::uint32_t>(text.size())};
      records_.append(reinterpret_cast<const char*>(&header), sizeof(Header));
      entry = Entry::Of(hash, records_.size());
      records_ += text;
      return size_++;
    }
    const Header header = HeaderBefore(entry.start);
    if (std::string_view(records_).substr(entry.start, header.length) == text) return header.number;
  }
}

void TextTable::Grow() {
  capacity_ = std::max(2 * capacity_, 4 * kBatch);
  entries_ = LargeArray<Entry>(capacity_);
  std::fill_n(entries_.data(), capacity_, Entry{});
  for (std::size_t start = sizeof(Header); start <= records_.size();) {
    const std::size_t length = HeaderBefore(start).length;
    const std::uint64_t hash = HashOfText(std::string_view(records_).substr(start, length));
    std::size_t position = hash;
    while (entries_[position & (capacity_ - 1)].start != 0) ++position;
    entries_[position & (capacity_ - 1)] = Entry::Of(hash, start);
    start += length + sizeof(Header);
  }
}

}  // namespace stillwood::internal
