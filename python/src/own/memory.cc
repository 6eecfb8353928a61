#include "python/src/own/memory.h"

#include <tuple>

#include "absl/container/flat_hash_set.h"

namespace stillwood::python {
namespace {

constexpr int kFirstTableBits = 9;
constexpr std::size_t kMostEdges = 1 << 20;
constexpr std::size_t kMostResultBytes = 12 << 20;

auto KeyOf(const Question& question) {
  const auto [state, centre, port] = question.place;
  return std::tuple(question.kind, question.number, state, centre, port, question.target);
}

}  // namespace

std::size_t Memory::Learn(std::uint32_t function, absl::FunctionRef<Word(const Question&)> answer,
                          std::span<const Answered> asked, const Words& result) {
  // A function may ask in another order each time, as when it goes through a set. So the path
  // follows the tree as far as that goes, and then takes the questions that are left.
  absl::flat_hash_set<decltype(KeyOf({}))> on_path;
  std::uint32_t parent = kRoots;
  Word last_answer = function;
  while (const Edge* const edge = tables_.back().Find(parent, last_answer)) {
    if (edge->next.kind == Question::Kind::kResult) return 0;
    on_path.insert(KeyOf(edge->next));
    parent = edge->child;
    last_answer = answer(edge->next);
  }

  is_full_ = last_node_ + asked.size() >= kMostEdges || result_bytes_ >= kMostResultBytes;
  if (is_full_) return 0;
  while (2 * (last_node_ + asked.size()) > tables_.back().edges.size()) Grow();
  const std::uint32_t before = last_node_;
  for (const auto& [question, its_answer] : asked) {
    if (!on_path.insert(KeyOf(question)).second) continue;
    tables_.back().Add(parent, last_answer, ++last_node_, question);
    parent = last_node_;
    last_answer = its_answer;
  }
  tables_.back().Add(parent, last_answer, ++last_node_, {.target = &results_.emplace_back(result)});
  result_bytes_ += 2 * sizeof(Words) + result.size() * sizeof(Word);
  return last_node_ - before;
}

void Memory::Table::Add(std::uint32_t parent, Word answer, std::uint32_t child,
                        const Question& next) {
  std::size_t i = First(parent, answer);
  while (edges[i].parent.load(std::memory_order_relaxed) != kUnused) i = After(i);
  edges[i].child = child;
  edges[i].answer = answer;
  edges[i].next = next;
  edges[i].parent.store(parent, std::memory_order_release);
}

void Memory::Grow() {
  const Table* const old = table_;
  Table& table = tables_.emplace_back(kFirstTableBits + 2 * static_cast<int>(tables_.size()));
  for (const Edge& edge : old == nullptr ? std::span<const Edge>() : old->edges) {
    if (edge.parent != kUnused) table.Add(edge.parent, edge.answer, edge.child, edge.next);
  }
  table_.store(&table, std::memory_order_release);
}

}  // namespace stillwood::python
