// The evidence that a reading gives a real graph, whatever its kind.
#include "absl/container/flat_hash_set.h"
#include "io/src/guess/candidate.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

// Two unrelated columns of small numbers share names too, but then some rows have the same in both.
void WeighSharedNames(Links& links, Candidate& candidate) {
  std::size_t shared = 0;
  std::size_t pairs_with_one_name = 0;
  bool shares_text = false;
  for (const auto& [name, uses] : links.uses) {
    if (uses.first == 0 || uses.second == 0) continue;
    ++shared;
    pairs_with_one_name += uses.first * uses.second;
    shares_text = shares_text || !name->is_number();
  }
  links.overlap = Share(shared, links.uses.size());
  candidate.Add(4 * links.overlap + (shares_text ? 4 : 0));
  const double loops_by_chance = Share(pairs_with_one_name, links.edges.size());
  candidate.Add(std::clamp(loops_by_chance - 3 * static_cast<double>(links.loops), -3.0, 6.0));
  candidate.Add(-Share(links.repeats, links.edges.size()));
}

// Names such as 1.2 show themselves by coming at both ends. Dates do that by chance.
void WeighCells(const Links& links, Candidate& candidate) {
  double loss = 0;
  const Links::Link* first = nullptr;
  for (const Links::Link& link : links.edges) {
    for (const Cell* cell : {link.source, link.target}) {
      if (cell->kind < CellKind::kFraction || cell->kind == CellKind::kText) continue;
      const auto [as_source, as_target] = links.uses.at(cell->name);
      const bool is_shared = as_source > 0 && as_target > 0;
      loss += cell->kind == CellKind::kDate
                  ? 20
                  : (is_shared ? 0 : 6) + (link.row->cells.size() > 3 ? 4 : 0);
      if (first == nullptr) first = &link;
    }
  }
  if (first == nullptr) return;
  candidate.Object(loss / static_cast<double>(links.edges.size()), *first->row,
                   Concat(Quoted(first->source->text), " and ", Quoted(first->target->text),
                          " do not both look like names of nodes"));
}

// A wrong separator leaves the right one inside some names, and tears quotes apart.
void WeighSeparator(const Links& links, Candidate& candidate) {
  const Reading& reading = candidate.reading;
  const std::string_view stronger = kSeparators.substr(0, kSeparators.find(reading.separator));
  const auto holds = [](const Links::Link& link, const Cell* cell, std::string_view separators) {
    return cell->text.find_first_of(separators) != std::string_view::npos &&
           link.row->quoted_cells == 0 && BracketedLength(cell->text) == 0;
  };
  std::size_t holders = 0;
  for (const Links::Link& link : links.edges) {
    for (const Cell* cell : {link.source, link.target})
      holders += !cell->is_number() && holds(link, cell, stronger) ? 1U : 0U;
    if (link.row->first_misquoted_cell <= std::max(reading.ends.source, reading.ends.target))
      candidate.RuleOut(*link.row, "a quote is not closed where its cell ends");
  }
  // As the comma is in "Avon,UK Bude,UK".
  const bool is_part_of_names = holders == 2 * links.edges.size() && links.AreAlike();
  holders += CountIf(links.lone, [&](const Links::Link& node) {
    return (links.edges.empty() || node.row->is_bare()) && holds(node, node.source, kSeparators);
  });
  // Between words, a tab is seldom just a blank.
  const bool joins_tabs = candidate.sample->joins_tabs && CountIf(links.edges, [](auto& link) {
                                                            return !link.source->is_number();
                                                          }) > 0;
  const double faults =
      Share(is_part_of_names ? 0 : holders, links.edges.size() + links.lone.size());
  candidate.Object(8 * (joins_tabs ? 1 : faults), *candidate.sample->rows[0].text,
                   "the rows do not split alike; is the separator right?");
}

}  // namespace

void Links::Add(const Cell& source, const Cell& target, const SampleRow& row) {
  if (source.empty() != target.empty())
    lone.push_back({source.empty() ? &target : &source, nullptr, row.text});
  if (source.empty() || target.empty()) return;
  edges.push_back({&source, &target, row.text});
  uses[source.name].first += source.name == target.name ? 0 : 1;
  uses[target.name].second += source.name == target.name ? 0 : 1;
}

bool Links::AreAlike() const {
  absl::flat_hash_set<const Cell*> shapes;
  for (const Link& link : edges) shapes.insert(link.source->shape);
  const auto is_alike = [&](const Link& link) { return shapes.contains(link.target->shape); };
  return !edges.empty() && 3 * CountIf(edges, is_alike) >= edges.size();
}

bool Links::AreNear() const {
  const auto range_of = [this](const Cell* Link::* end) {
    const auto [least, most] =
        std::ranges::minmax(edges, {}, [end](auto& link) { return (link.*end)->value; });
    return std::pair((least.*end)->value, (most.*end)->value);
  };
  const auto [a, b] = range_of(&Link::source);
  const auto [c, d] = range_of(&Link::target);
  return std::max(a, c) - std::min(b, d) <= 1 + std::max(b - a, d - c);
}

void Links::Weigh(Candidate& candidate, const ReadOptions& options) {
  const auto hash = [](const Cell* cell) {
    return Random::Mix(std::hash<std::string_view>()(cell->name->text));
  };
  absl::flat_hash_set<std::pair<const Cell*, const Cell*>> seen;
  for (const auto& [source, target, row] : edges) {
    candidate.fingerprint += Random::Mix(hash(source) + hash(target));
    if (source->name == target->name) {
      ++loops;
    } else if (!seen.emplace(source->name, target->name).second) {
      ++repeats;
    } else if (seen.contains({target->name, source->name})) {
      ++mirrors;
    }
  }
  for (const Link& node : lone)
    candidate.fingerprint += uses.contains(node.source->name) ? 0 : hash(node.source);
  if (AreAlike() && AreNear()) candidate.Add(2);
  WeighSharedNames(*this, candidate);
  if (options.columns.empty()) WeighCells(*this, candidate);
  if (options.separator.empty() && !candidate.sample->rows.empty())
    WeighSeparator(*this, candidate);
}

}  // namespace stillwood::internal
