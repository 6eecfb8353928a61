#include "io/src/tables/columns.h"

#include <algorithm>

namespace stillwood::internal {
namespace {

// No header is searched past this many columns, since the search is quadratic.
constexpr std::size_t kMaxHeaderColumns = 100;

// Words for the two ends. The first list leaves no doubt, and is in the order of preference. The
// last also pairs things that are no nodes.
constexpr std::string_view kSureEnds =
    "source/target source/destination source/dest from/to src/dst src/dest src/tgt src/trg "
    "origin/destination origin/dest node/parent child/parent node1/node2 vertex1/vertex2 id1/id2 "
    "id/parent";
constexpr std::string_view kLikelyEnds =
    "source/sink subject/object sender/recipient sender/receiver tail/head local/remote local/peer "
    "init/term u/v i/j";
constexpr std::string_view kOtherPairs = "start/end left/right a/b a/z f/t 0/1 1/2";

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
std::optional<Ends> FindEndsNamed(const std::vector<std::string>& names, std::string_view first,
                                  std::string_view second) {
  const auto source = std::ranges::find(names, first, WithoutFillers);
  if (source == names.end()) return std::nullopt;
  std::optional<Ends> ends;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string_view core = WithoutFillers(names[column]);
    if (core != second) continue;
    const bool is_alike = names[column].substr(core.size()) == source->substr(first.size());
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

std::size_t FindNamedColumn(std::string_view name, const Row& header) {
  return header.Find([lower = Lowercase(name)](auto cell) { return Lowercase(cell) == lower; });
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

bool NamesMeasure(std::string_view cell) {
  const auto is_measure = [](const std::string& word) {
    return IsListed(word,
                    "x y lat latitude lon lng longitude date time timestamp year valid weight");
  };
  return std::ranges::any_of(WordsOf(cell), is_measure);
}

bool IsKeyWord(std::string_view cell) {
  return IsListed(HeaderWord(cell), "id node nodeid vertex name label key code");
}

bool IsIndexWord(std::string_view cell) {
  return cell.empty() || IsListed(HeaderWord(cell), "unnamed0 index edge edgeid link linkid");
}

std::optional<Ends> FindNamedEnds(const Row& header) {
  std::vector<std::string> names(header.cells.size());
  std::ranges::transform(header.cells, names.begin(), HeaderWord);
  for (std::string_view pairs = kSureEnds; !pairs.empty();) {
    std::string_view second = TakeWord(pairs);
    const std::string_view first = TakeUntil(second, '/');
    if (const auto ends = FindEndsNamed(names, first, second)) return ends;
  }
  return std::nullopt;
}

std::vector<PairedColumns> FindPairedColumns(const Row& header) {
  std::vector<std::vector<std::string>> names(std::min(header.cells.size(), kMaxHeaderColumns));
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (!ParseReal(header[column])) names[column] = WordsOf(header[column]);
  }
  std::vector<PairedColumns> pairs;
  for (std::size_t source = 0; source < names.size(); ++source) {
    for (std::size_t target = 0; target < names.size(); ++target) {
      const auto place = OnlyDifference(names[source], names[target]);
      if (!place) continue;
      std::vector<std::string> stem = names[source];
      const std::string words = Concat(stem[*place], '/', names[target][*place]);
      const bool are_ends = IsListed(words, kSureEnds) || IsListed(words, kLikelyEnds);
      if (!are_ends && !IsListed(words, kOtherPairs)) continue;
      // V1, V2 and V3 only count the columns.
      const auto is_in_series = [&](const auto& other) {
        return OnlyDifference(stem, other) == place;
      };
      if (IsDigit(words[0]) && std::ranges::count_if(names, is_in_series) > 1) continue;
      stem.erase(stem.begin() + static_cast<std::ptrdiff_t>(*place));
      pairs.push_back(
          {{source, target}, stem.empty() ? are_ends : std::ranges::all_of(stem, IsNodeWord)});
    }
  }
  return pairs;
}

bool NamesNodes(const Row& header) {
  return FindNamedEnds(header) ||
         std::ranges::any_of(FindPairedColumns(header), &PairedColumns::names_nodes);
}

std::vector<std::size_t> FindColumns(std::string_view columns, const Row& header) {
  std::vector<std::size_t> found;
  while (!columns.empty()) {
    const std::string_view name = Trim(TakeUntil(columns, ','));
    const auto number = ParseUnsigned(name);
    // Column 0 wraps round to `kNone`.
    const std::size_t column = number ? *number - 1 : FindNamedColumn(name, header);
    if (!number && column == CellSplitter::kNone)
      FailAt(0, "--columns names ", Quoted(name), ", but no header has such a column");
    if (std::ranges::count(found, column) > 0) FailAt(0, "--columns repeats ", Quoted(name));
    found.push_back(column);
  }
  return found;
}

std::optional<std::size_t> FindRowNaming(std::string_view columns, std::span<const Row> head) {
  std::vector<std::string_view> names;
  while (!columns.empty()) {
    const std::string_view name = Trim(TakeUntil(columns, ','));
    if (!IsDigits(name)) names.push_back(name);
  }
  for (std::size_t index = 0; index < head.size() && !names.empty(); ++index) {
    const auto is_there = [&](auto name) {
      return FindNamedColumn(name, head[index]) != CellSplitter::kNone;
    };
    if (std::ranges::all_of(names, is_there)) return index;
  }
  return std::nullopt;
}

Ends ChosenColumns(std::string_view columns, const Row& header) {
  const std::vector<std::size_t> found = FindColumns(columns, header);
  if (found.size() != 2 || std::ranges::count(found, CellSplitter::kNone) > 0) {
    FailAt(0, "--columns takes SOURCE,TARGET, by name or by number from 1, not ", Quoted(columns));
  }
  return {found[0], found[1]};
}

}  // namespace stillwood::internal
