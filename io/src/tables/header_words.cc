#include "io/src/tables/header_words.h"

#include <algorithm>
#include <array>
#include <utility>

namespace stillwood::internal {
namespace {

// No header is searched past this many columns, since the search is quadratic.
constexpr std::size_t kMaxHeaderColumns = 100;

// A word for the first end, and the words that go with it for the second.
using Words = std::pair<std::string_view, std::string_view>;

constexpr auto kSureWords = std::to_array<Words>({
    {"source", "target destination dest"},
    {"from", "to"},
    {"src", "dst dest tgt trg"},
    {"origin", "destination dest"},
    {"node", "parent"},
    {"child", "parent"},
    {"node1", "node2"},
    {"vertex1", "vertex2"},
    {"id1", "id2"},
    {"id", "parent"},
});

// These name ends even where they stand alone.
constexpr auto kEndWords = std::to_array<Words>({
    {"source", "target destination dest sink"},
    {"from", "to"},
    {"src", "dst dest tgt trg"},
    {"origin", "destination dest"},
    {"subject", "object"},
    {"sender", "recipient receiver"},
    {"tail", "head"},
    {"local", "remote peer"},
    {"init", "term"},
    {"u", "v"},
    {"i", "j"},
});

// These might as well mark two dates.
constexpr auto kPairWords = std::to_array<Words>(
    {{"start", "end"}, {"left", "right"}, {"a", "b z"}, {"f", "t"}, {"0", "1"}, {"1", "2"}});

bool ArePaired(const auto& table, std::string_view first, std::string_view second) {
  return std::ranges::any_of(table, [&](const Words& words) {
    return words.first == first && IsListed(second, words.second);
  });
}

bool IsNodeWord(std::string_view word) {
  if (word.size() > 3 && word.ends_with('s') && word != "address") word.remove_suffix(1);
  return IsListed(word,
                  "id node vertex name end endpoint parent child next neighbor neighbour peer "
                  "host device router switch site bus station stop city airport address ip "
                  "person user friend follower employee manager author actor sender receiver "
                  "gene protein interactor participant item movie product paper");
}

// "From Node ID" and "source_name" come down to "from" and "source".
std::string_view WithoutFillers(std::string_view word) {
  for (const std::string_view filler : {"id", "name", "label", "node", "vertex"}) {
    if (word.size() > filler.size() && word.ends_with(filler)) word.remove_suffix(filler.size());
  }
  return word;
}

// Of several columns for the second end, the one named like the first: to_id goes with from_id.
std::optional<Ends> FindEndsNamed(const std::vector<std::string>& names, const Words& words) {
  const auto source = std::ranges::find(names, words.first, WithoutFillers);
  if (source == names.end()) return std::nullopt;
  std::optional<Ends> ends;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string_view core = WithoutFillers(names[column]);
    if (!IsListed(core, words.second)) continue;
    const bool is_alike = names[column].substr(core.size()) == source->substr(words.first.size());
    if (!ends || is_alike) ends = {static_cast<std::size_t>(source - names.begin()), column};
    if (is_alike) break;
  }
  return ends;
}

// Where two lists of words differ, if they do so in one place only.
std::optional<std::size_t> OnlyDifference(const std::vector<std::string>& a,
                                          const std::vector<std::string>& b) {
  if (a.size() != b.size() || a == b) return std::nullopt;
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  if (!std::equal(in_a + 1, a.end(), in_b + 1)) return std::nullopt;
  return static_cast<std::size_t>(in_a - a.begin());
}

}  // namespace

std::vector<std::string> WordsOf(std::string_view cell) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : cell) {
    if (IsDigit(c) || IsLetter(c)) {
      const bool goes_on =
          IsDigit(c) ? IsDigit(before) : IsLetter(before) && (c >= 'a' || before < 'a');
      if (!goes_on) words.emplace_back();
      words.back() += Lowercase({&c, 1});
    }
    before = c;
  }
  return words;
}

bool HasNodeWord(std::string_view cell) { return std::ranges::any_of(WordsOf(cell), IsNodeWord); }

bool IsKeyWord(std::string_view cell) {
  return IsListed(HeaderWord(cell), "id node nodeid vertex name label key code");
}

std::optional<Ends> FindNamedEnds(const Row& header) {
  std::vector<std::string> names(header.cells.size());
  std::ranges::transform(header.cells, names.begin(), HeaderWord);
  for (const Words& words : kSureWords) {
    if (const auto ends = FindEndsNamed(names, words)) return ends;
  }
  return std::nullopt;
}

std::vector<PairedColumns> FindPairedColumns(const Row& header) {
  std::vector<std::vector<std::string>> names(std::min(header.cells.size(), kMaxHeaderColumns));
  for (std::size_t column = 0; column < names.size(); ++column)
    names[column] = WordsOf(header[column]);
  std::vector<PairedColumns> pairs;
  for (std::size_t source = 0; source < names.size(); ++source) {
    for (std::size_t target = 0; target < names.size(); ++target) {
      const auto place = OnlyDifference(names[source], names[target]);
      if (!place) continue;
      std::vector<std::string> stem = names[source];
      const std::string first = stem[*place];
      const bool has_end_words = ArePaired(kEndWords, first, names[target][*place]);
      if (!has_end_words && !ArePaired(kPairWords, first, names[target][*place])) continue;
      // V1, V2 and V3 only count the columns.
      const auto is_in_series = [&](const auto& other) {
        return OnlyDifference(stem, other) == place;
      };
      if (IsDigits(first) && std::ranges::count_if(names, is_in_series) > 1) continue;
      stem.erase(stem.begin() + static_cast<std::ptrdiff_t>(*place));
      pairs.push_back(
          {{source, target}, stem.empty() ? has_end_words : std::ranges::all_of(stem, IsNodeWord)});
    }
  }
  return pairs;
}

}  // namespace stillwood::internal
