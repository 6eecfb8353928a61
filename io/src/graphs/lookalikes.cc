#include "io/src/graphs/lookalikes.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_replace.h"

namespace stillwood::internal {
namespace {

std::string AsItLooks(const std::string& name) {
  return absl::StrReplaceAll(name,
                             {{"\u00A0", " "}, {"\u202F", " "}, {"\u200B", ""}, {"\uFEFF", ""}});
}

// A name without the differences that people and spreadsheets bring in by accident: case, padding,
// a full stop, full-width forms, and the way a number is written.
std::string Essence(std::string_view name) {
  std::string essence = Lowercase(name);
  if (!IsAscii(name)) essence = AsItLooks(essence);
  for (std::size_t i = 0; (i = essence.find('\xEF', i)) != std::string::npos; ++i) {
    // U+FF01 to U+FF5E mirror '!' to '~'.
    const int code = (essence[i + 1] & 0x3F) << 6 | (essence[i + 2] & 0x3F);
    if (code >= 0xF01 && code <= 0xF5E) essence.replace(i, 3, 1, static_cast<char>(code - 0xEE0));
  }
  std::string_view core = Trim(essence);
  if (core.ends_with('.')) core.remove_suffix(1);
  const auto value = ParseReal(core);
  return value && IsExactWholeNumber(*value) ? Shortest(*value) : Lowercase(core);
}

// Whether some names have accents as separate marks, as macOS writes them, and others do not.
bool MixesAccentForms(const std::vector<std::string>& names) {
  // Not find_first_of, which Clang 19 gets wrong for a constant run of bytes above 127.
  const auto any_has = [&](unsigned char first_lead, unsigned char last_lead) {
    const auto is_lead = [=](unsigned char c) { return first_lead <= c && c <= last_lead; };
    return std::ranges::any_of(
        names, [&](const std::string& name) { return std::ranges::any_of(name, is_lead); });
  };
  return any_has(0xCC, 0xCC) && any_has(0xC3, 0xC5);
}

}  // namespace

void NoteLookalikes(const std::vector<std::string>& names, Findings& found) {
  if (MixesAccentForms(names)) {
    found.Note("accents are encoded in two ways, so names that look alike may be different nodes");
  }
  std::vector<std::pair<std::size_t, Node>> hashes;
  hashes.reserve(names.size());
  for (Node v = 0; v < names.size(); ++v)
    hashes.emplace_back(std::hash<std::string>()(Essence(names[v])), v);
  std::sort(hashes.begin(), hashes.end());
  const auto twin = std::ranges::adjacent_find(hashes, [&](const auto& a, const auto& b) {
    return a.first == b.first && Essence(names[a.second]) == Essence(names[b.second]);
  });
  if (twin == hashes.end()) return;
  found.Note("names are text, so ", Quoted(names[twin[0].second]), " and ",
             Quoted(names[twin[1].second]), " are different nodes");
}

std::vector<Node> JoinInvisibleTwins(std::vector<std::string>& names, Findings& found) {
  const auto has_invisible = [](const std::string& name) {
    return !IsAscii(name) && AsItLooks(name) != name;
  };
  if (std::ranges::none_of(names, has_invisible)) return {};
  absl::flat_hash_map<std::string, Node> node_of_look;
  std::vector<Node> numbers;
  std::vector<std::string> kept;
  for (std::string& name : names) {
    const auto [entry, is_new] =
        node_of_look.emplace(AsItLooks(name), static_cast<Node>(kept.size()));
    if (!is_new && kept.size() == numbers.size()) {
      found.Note("took names that differ only in a no-break or zero-width space for one, such as ",
                 Quoted(entry->first));
    }
    numbers.push_back(entry->second);
    if (is_new) kept.push_back(std::move(name));
  }
  names = std::move(kept);
  return numbers;
}

}  // namespace stillwood::internal
