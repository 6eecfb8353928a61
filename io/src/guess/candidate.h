// A reading of a table, with the evidence for and against it. docs/formats.md lists the points.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "io/src/guess/sample.h"
#include "io/src/tables/reading.h"

namespace stillwood::internal {

// A title is a line or two of prose. Anything more is the preamble of a format, and may matter.
inline constexpr std::size_t kMaxTitles = 4;

struct Candidate {
  // A doubtful reading loses data or rests on a toss-up, so it is advised but never taken. One that
  // is ruled out is not even advised, but still stands in the way of those with fewer points.
  enum class Standing : std::uint8_t { kSound, kDoubtful, kRuledOut };

  void Add(double gain) {
    points += gain;
    points_in_favor += std::max(gain, 0.0);
  }
  // The cause of the gravest objection is kept for the refusal.
  void Object(double loss, const Row& row, const std::string& why, Standing to = Standing::kSound) {
    points -= loss;
    standing = std::max(standing, to);
    const double gravity = loss + 7 * static_cast<double>(to);
    if (gravity > gravest) std::tie(gravest, line, cause) = std::tie(gravity, row.line, why);
  }
  void Doubt(const Row& row, const std::string& why) { Object(0, row, why, Standing::kDoubtful); }
  void RuleOut(const Row& row, const std::string& why) { Object(0, row, why, Standing::kRuledOut); }

  const Sample* sample;
  Reading reading;
  // Completes "reads ...".
  std::string meaning = {};
  // For the user, if it is taken.
  std::vector<std::string> notes = {};
  // Equal for readings that give the same graph.
  std::uint64_t fingerprint = 0;
  double points = 0;
  double points_in_favor = 0;
  Standing standing = Standing::kSound;
  double gravest = 0;
  std::uint64_t line = 0;
  std::string cause = {};
};

// The graph that a reading makes of its sample.
struct Links {
  // A node on its own has a null `target`.
  struct Link {
    const Cell* source;
    const Cell* target;
    const Row* row;
  };

  void Add(const Cell& source, const Cell& target, const SampleRow& row);
  // Whether the two ends spell their names alike, and whether any numbers there are of like size.
  bool AreAlike() const;
  bool AreNear() const;
  // Fills in the figures below, and gives the points that any kind of reading can earn.
  void Weigh(Candidate& candidate, const ReadOptions& options);

  std::vector<Link> edges;
  std::vector<Link> lone;
  // How often each name is a source, and a target, of an edge that is no loop.
  absl::flat_hash_map<const Cell*, std::pair<std::size_t, std::size_t>> uses;
  std::size_t loops = 0;
  // Edges that came before, in the same direction and in the other.
  std::size_t repeats = 0;
  std::size_t mirrors = 0;
  // The share of the names that come at both ends.
  double overlap = 0;
};

// A reading for each place where the edges may start, with the usual columns and no points yet.
std::vector<Candidate> ListStarts(const Sample& sample, const ReadOptions& options);

// The readings of each kind. `is_named` if the extension or `options` name that kind.
std::vector<Candidate> ListEdges(const Candidate& start, const ReadOptions& options);
std::vector<Candidate> ListAdjacency(Sample& sample, std::size_t titles, const ReadOptions& options,
                                     bool is_named);
std::vector<Candidate> ListMatrices(const Sample& sample, const ReadOptions& options,
                                    bool is_named);

}  // namespace stillwood::internal
