#include "io/src/guess/guess.h"

#include <deque>
#include <map>
#include <set>

#include "io/src/guess/candidate.h"

namespace stillwood::internal {
namespace {

// A reading needs more than this many points to be plausible. To be taken it must lead this figure,
// and every reading that gives another graph, by the margin.
constexpr double kPlausible = 4;
constexpr double kMargin = 2;
constexpr std::size_t kMaxAdvice = 6;
// These are tried only where no other splits a row, and are never taken unasked.
constexpr std::string_view kRareSeparators = "-:>/=_";

std::string NameOfSeparator(char separator) {
  return separator == kBlanks ? "space" : separator == '\t' ? "tab" : Quoted({&separator, 1});
}

// Of a row that blanks have split, as in "a, b" or "a | b".
bool HasPaddedSeparator(const Row& row) {
  return row.quoted_cells % 2 == 0 &&
         (IsListed(row[1], "; | ,") || row[0].find_last_of(";|,") + 1 == row[0].size());
}

class Guesser {
 public:
  Guesser(TextInput& input, Format format, ReadOptions options)
      : input_(input), format_(format), options_(std::move(options)) {
    const bool is_special = format > Format::kLatLon && !options_.format.empty();
    if (is_special && (options_.radius || !options_.columns.empty()))
      FailAt(0, options_.radius ? "--radius" : "--columns", " does not apply to the format ",
             NameOf(format));
    if (options_.radius && format != Format::kLatLon) format_ = Format::kPositions;
    is_known_ = is_special || format_ == Format::kPositions || format_ == Format::kLatLon;
    if (const auto given = TakeGivenSeparator(input, options_)) options_.separator = *given;
  }

  Reading Guess(Findings& found) && {
    while (samples_.empty()) TakeSamples();
    for (Sample& sample : samples_) is_known_ ? ListKnownKind(sample) : ListAnyKind(sample);
    // This fails on names that no row has.
    if (ranked_.empty() && !is_known_) ChosenColumns(options_.columns, {});
    if (ranked_.empty()) return {format_, samples_[0].table.separator()};
    std::set<std::uint64_t> graphs;
    std::erase_if(ranked_,
                  [&](auto& entry) { return !graphs.insert(entry.second.fingerprint).second; });

    const Candidate& best = ranked_.begin()->second;
    const double rival =
        std::max(ranked_.size() > 1 ? std::next(ranked_.begin())->first : 0, kPlausible);
    const bool wins =
        best.standing == Candidate::Standing::kSound && best.points >= rival + kMargin;
    if (!wins && !is_known_ && options_.columns.empty()) Refuse(best);
    const auto splits_otherwise = [&](auto& entry) {
      return entry.first > kPlausible && entry.second.sample != best.sample;
    };
    if (std::ranges::any_of(ranked_, splits_otherwise))
      found.Note("assumed that ", NameOfSeparator(best.reading.separator),
                 " separates the columns; --separator overrides");
    for (const std::string& note : best.notes) found.Note(note);
    return best.reading;
  }

 private:
  const Sample& TakeSample(char separator) {
    ReadOptions options = options_;
    options.separator = separator;
    return samples_.emplace_back(input_, options);
  }

  // One for each separator that splits some row. None if the first lines are all comments.
  void TakeSamples() {
    const auto try_each = [&](std::string_view separators) {
      for (const char separator : options_.separator.empty() ? separators : "") {
        if (input_.Peek().find(separator) == std::string_view::npos && separator != kBlanks)
          continue;
        const Table& table = TakeSample(separator).table;
        if ((!table.head_error() && std::ranges::all_of(table.head(), &Row::is_bare)) ||
            (separator == kBlanks && Mostly(table.head(), HasPaddedSeparator)))
          samples_.pop_back();
      }
    };
    // In SIF one tab anywhere makes blanks a part of names.
    try_each(format_ != Format::kSif                              ? kSeparators
             : input_.Peek().find('\t') == std::string_view::npos ? " "
                                                                  : "\t");
    if (!samples_.empty()) return;
    const Sample& only = TakeSample(options_.separator.empty() ? kBlanks : options_.separator[0]);
    if (only.rows.empty() && !only.is_whole && !only.table.head_error()) {
      input_.Skip(only.input.line() - input_.line(), input_.Peek().size());
      return samples_.clear();
    }
    if (options_.columns.empty() && !is_known_) try_each(kRareSeparators);
  }

  void Add(std::vector<Candidate> candidates) {
    for (Candidate& candidate : candidates) {
      if (options_.separator.empty() && !candidate.sample->rows.empty() &&
          kRareSeparators.find(candidate.reading.separator) != std::string_view::npos)
        candidate.Doubt(*candidate.sample->rows[0].text,
                        "no row has two names, unless the separator is an unusual one");
      // Where there are tabs too, only a sound reading by blanks is a rival.
      if (candidate.standing != Candidate::Standing::kSound && candidate.sample->joins_tabs)
        candidate.Add(-8);
      ranked_.emplace(candidate.points, std::move(candidate));
    }
  }

  void Add(const Sample& sample, Format kind, double points) {
    Add({{.sample = &sample,
          .reading = {kind, sample.table.separator()},
          .points = points,
          .points_in_favor = points}});
  }

  // For positions, the best separator gives the most rows two numbers.
  void ListKnownKind(Sample& sample) {
    if (format_ == Format::kMatrix) return Add(ListMatrices(sample, options_, true));
    if (format_ == Format::kAdjacencyList) return Add(ListAdjacency(sample, 0, options_, true));
    const auto has_point = [](auto& row) { return CountIf(row.cells, &Cell::is_number) > 1; };
    Add(sample, format_, Share(CountIf(sample.rows, has_point), sample.rows.size()));
  }

  void ListAnyKind(Sample& sample) {
    const std::span<const Row> head = sample.table.head();
    if (NamesColumns(options_.columns) && !FindRowNaming(options_.columns, head)) return;
    const std::vector<Candidate> starts = ListStarts(sample, options_);
    for (const Candidate& start : starts) Add(ListEdges(start, options_));
    if (!options_.columns.empty() || head.empty()) return;
    Add(ListMatrices(sample, options_, format_ == Format::kMatrix));
    if (options_.format == "edges") return;
    const bool has_pairs =
        std::ranges::all_of(sample.rows, [](auto& row) { return row.width() == 2; });
    if (format_ == Format::kSif && !NamesNodes(head[0]) && !has_pairs) Add(sample, format_, 40);

    // A header of lists has no name for each neighbour.
    const Reading& top = starts[0].reading;
    const bool is_named = format_ == Format::kAdjacencyList;
    if (!top.has_header || is_named || head[top.titles].cells.size() <= 2) {
      Add(ListAdjacency(sample, 0, options_, is_named));
      if (top.start() > 0 && !options_.header)
        Add(ListAdjacency(sample, top.start(), options_, is_named));
    }
    // Positions have a header that names axes, or fractions where an edge would have its target.
    const std::vector<SampleRow> rows = sample.Data(top.start(), 1);
    const bool has_fractions =
        std::ranges::all_of(rows, [](auto& row) { return row[1].is_number(); }) &&
        std::ranges::any_of(rows, [](auto& row) { return row[1].kind == CellKind::kFraction; });
    const bool has_axes = std::ranges::any_of(head.first(top.start()), NamesAxes);
    if ((has_axes || has_fractions) && std::ranges::none_of(head.first(top.start()), NamesNodes))
      Add(sample, Format::kPositions, has_axes ? 14 : 6);
  }

  std::string FlagsOf(const Candidate& candidate) const {
    const Reading& reading = candidate.reading;
    const std::span<const Row> rows = candidate.sample->table.head().subspan(reading.titles);
    const bool is_edges = reading.format == Format::kEdges;
    const bool has_counts =
        is_edges && RowsOfCounts(rows) > 0 && rows[0].cells.size() < reading.least_width;
    const bool is_plain =
        samples_.size() == 1 && kSeparators.find(reading.separator) != std::string_view::npos;
    return Concat(
        is_plain ? "" : Concat("--separator ", NameOfSeparator(reading.separator), ' '),
        reading.titles == 0 ? "" : Concat("--skip ", rows[0].line - 1, ' '),
        reading.has_header || has_counts ? "--header yes " : "--header no ",
        is_edges ? ColumnsFlag(reading.ends) : Concat("--format ", NameOf(reading.format)));
  }

  [[noreturn]] void Refuse(const Candidate& best) const {
    std::vector<Advice> advice;
    const Candidate* likeliest = &best;
    const bool is_tied = best.points >= kPlausible + kMargin;
    for (const auto& [points, other] : ranked_) {
      // If none is good enough, the cause is what spoke against the one with the most in its
      // favour.
      if (!is_tied && other.points_in_favor > likeliest->points_in_favor) likeliest = &other;
      if (points > std::max(kPlausible, best.points - 2 * kMargin) && advice.size() < kMaxAdvice &&
          other.standing != Candidate::Standing::kRuledOut && !other.meaning.empty() &&
          !other.sample->SplitsNames())
        advice.push_back({FlagsOf(other), other.meaning});
    }
    const Table& table = likeliest->sample->table;
    if (table.head_error()) throw ReadError(*table.head_error());
    if (likeliest->cause.empty() || (is_tied && best.standing == Candidate::Standing::kSound))
      throw table.Refusal(table.head()[0].line, "no one reading of the rows is clearly the best",
                          advice);
    throw table.Refusal(likeliest->line, likeliest->cause, advice);
  }

  TextInput& input_;
  Format format_;
  ReadOptions options_;
  // Whether the options say that it is a matrix, lists, SIF or positions.
  bool is_known_ = false;
  std::deque<Sample> samples_;
  // By points, and of equals in the order listed.
  std::multimap<double, Candidate, std::greater<>> ranked_;
};

}  // namespace

Reading GuessReading(TextInput& input, Findings& found, Format format, const ReadOptions& options) {
  return Guesser(input, format, options).Guess(found);
}

}  // namespace stillwood::internal
