// Readings as an adjacency matrix: with labels along the top, down the side, both or neither.
#include <set>

#include "io/src/guess/candidate.h"

namespace stillwood::internal {
namespace {

struct MatrixSample {
  const Cell& At(std::size_t i, std::size_t j) const {
    return rows[i][j + (reading.has_row_names ? 1 : 0)];
  }

  // Labels are distinct, and those down the side are among any along the top. R's read.csv turns
  // the column "7" into "X7".
  bool HasSoundLabels() const {
    std::set<std::string_view> labels;
    for (const SampleRow& row : rows) labels.insert(row[0].text);
    if (reading.has_row_names && labels.size() < rows.size()) return false;
    if (!reading.has_header) return !reading.has_row_names || !ValueInMatrix(top[0].text);
    labels.clear();
    labels.insert(top.text->cells.end() - static_cast<std::ptrdiff_t>(reading.size),
                  top.text->cells.end());
    const auto is_labelled = [&](auto& row) {
      return labels.contains(row[0].text) || labels.contains(Concat('X', row[0].text));
    };
    // A word in the corner that the diagonal repeats is part of it, as "inf" is.
    const bool is_diagonal =
        reading.size < top.width() && !top[0].text.empty() && !rows.empty() && &top[0] == &At(0, 0);
    return labels.size() == reading.size && !labels.contains("") && !is_diagonal &&
           (!reading.has_row_names || std::ranges::all_of(rows, is_labelled));
  }

  // Two rows of two numbers are two edges, unless the user says otherwise.
  bool IsAllowed(const ReadOptions& options, bool is_chosen) const {
    const bool has_words = reading.has_header && (reading.has_row_names || !top[1].is_number());
    const std::size_t least_size = is_chosen ? 1 : has_words ? 2 : 3;
    return reading.size >= least_size && options.header != !reading.has_header && HasSoundLabels();
  }

  // Whether it is square, as far as the sample goes, with values everywhere off the diagonal.
  bool Fits(bool is_whole) const {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!reading.FitsMatrix(*rows[i].text)) return false;
      for (std::size_t j = 0; j < reading.size; ++j) {
        if (!At(i, j).is_number() && !ValueInMatrix(At(i, j).text) &&
            (i != j || &At(i, j) != &At(0, 0)))
          return false;
      }
    }
    return !rows.empty() && (is_whole ? rows.size() == reading.size : rows.size() <= reading.size);
  }

  void Weigh(bool is_named, Candidate& candidate) const {
    bool has_only_bits = true;
    bool is_symmetric = true;
    bool has_even_diagonal = true;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      has_even_diagonal = has_even_diagonal && At(i, i).name == At(0, 0).name;
      for (std::size_t j = 0; j < reading.size; ++j) {
        is_symmetric = is_symmetric && (j >= i || At(i, j).value == At(j, i).value);
        has_only_bits = has_only_bits && (At(i, j).value == 0 || At(i, j).value == 1);
      }
    }
    const auto size = static_cast<double>(reading.size);
    const bool is_regular = has_even_diagonal && is_symmetric;
    // pandas numbers both the rows and the columns of a few edges.
    const bool has_labels = reading.has_header && reading.has_row_names &&
                            (!top[1].is_number() || is_regular || size > 3);
    const double points = (has_even_diagonal ? std::min(3 * size, 12.0) : 0) +
                          (is_symmetric ? std::min(size * (size - 1) / 2, 8.0) : 0) +
                          (is_regular ? 4 : 0) +
                          (has_only_bits ? std::min(4 * size - 4, 12.0) : 0) +
                          (has_labels ? 12 : 0) + (is_named ? 8 : 0);
    // Few tables of edges are as wide as they are long, unless they are small.
    if (points > 0 || size > 4) candidate.Add(points + std::min(2 * size, 14.0));
    if (points == 0)
      candidate.Doubt(*top.text, "this may be an adjacency matrix, or a list of edges");
    // A symmetric matrix with a blank diagonal has the same values along its top and down its side.
    if (has_labels && is_regular && &top[0] == &At(0, 0) && top[1].value > 1 && !has_only_bits)
      candidate.Object(4, *top.text, "the first row may hold labels, or values",
                       Candidate::Standing::kDoubtful);
  }

  const Reading& reading;
  const SampleRow& top;
  std::span<const SampleRow> rows;
};

}  // namespace

std::vector<Candidate> ListMatrices(const Sample& sample, const ReadOptions& options,
                                    bool is_named) {
  const bool is_chosen = is_named && !options.format.empty();
  std::vector<Candidate> candidates;
  for (std::size_t titles = 0;
       titles <= (options.header ? 0 : kMaxTitles) && titles < sample.rows.size(); ++titles) {
    const SampleRow& top = sample.rows[titles];
    const std::size_t width = top.width();
    for (const auto& [has_header, has_row_names, size] : {std::tuple(true, true, width - 1),
                                                          {true, true, width},
                                                          {false, false, width},
                                                          {true, false, width},
                                                          {false, true, width - 1}}) {
      Candidate candidate = {
          &sample,
          {Format::kMatrix, sample.table.separator(), titles, has_header, has_row_names, size},
          has_header ? "a matrix with labels along its top" : "a matrix"};
      const MatrixSample matrix = {candidate.reading, top,
                                   std::span(sample.rows).subspan(candidate.reading.start())};
      if (!matrix.IsAllowed(options, is_chosen)) continue;
      // If the user says that it is a matrix, its reader names the row that does not fit.
      const bool fits = matrix.Fits(sample.is_whole);
      if (fits) matrix.Weigh(is_named, candidate);
      candidate.Add(-2 * static_cast<double>(titles));
      candidate.fingerprint =
          4 * top.text->line + 2 * std::uint64_t{has_header} + std::uint64_t{has_row_names};
      if (!is_chosen)
        candidate.notes = {"took this for an adjacency matrix; --columns 1,2 reads it as edges"};
      if (fits || is_chosen) candidates.push_back(std::move(candidate));
    }
    // A title has no row of numbers, unless it is a count of the nodes.
    if (width > 1 && top[0].is_number() && top[width - 1].is_number()) break;
  }
  return candidates;
}

}  // namespace stillwood::internal
