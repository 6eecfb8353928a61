#include "python/src/own/memory.h"

#include <tuple>

#include "absl/container/flat_hash_set.h"
#include "stillwood/random.h"

namespace stillwood::python {
namespace {

constexpr std::size_t kFirstTableSize = 1 << 9;
constexpr std::size_t kMostForks = 1 << 20;
constexpr std::size_t kMostResultBytes = 12 << 20;

auto KeyOf(const Question& question) {
  const auto [state, centre, port] = question.place;
  return std::tuple(question.kind, question.number, state, centre, port, question.target);
}

}  // namespace

std::size_t Memory::Learn(Fork::Link& root, absl::FunctionRef<Word(const Question&)> answer,
                          std::span<const Answered> asked, const Words& result) {
  // A function may ask in another order each time, as when it goes through a set. So the path
  // follows the tree as far as that goes, and then takes the questions that are left.
  absl::flat_hash_set<decltype(KeyOf({}))> on_path;
  const Fork* last = nullptr;
  Word last_answer = 0;
  for (const Fork* fork = root; fork != nullptr; fork = After(last, last_answer)) {
    if (fork->question.kind == Question::Kind::kResult) return 0;
    on_path.insert(KeyOf(fork->question));
    last = fork;
    last_answer = answer(fork->question);
  }

  const std::size_t before = forks_.size();
  is_full_ = is_full_ || before + asked.size() >= kMostForks || result_bytes_ >= kMostResultBytes;
  if (is_full_) return 0;
  const auto extend = [&](const Question& question, Word its_answer) {
    Fork& fork = forks_.emplace_back();
    fork.question = question;
    if (last == nullptr || IsSmall(last_answer)) {
      (last == nullptr ? root : last->next[static_cast<std::size_t>(last_answer)]) = &fork;
    } else {
      if (2 * ++edge_count_ > tables_.back().size()) Grow();
      Add(tables_.back(), last, last_answer, &fork);
    }
    last = &fork;
    last_answer = its_answer;
  };
  for (const auto& [question, its_answer] : asked) {
    if (on_path.insert(KeyOf(question)).second) extend(question, its_answer);
  }
  extend({.target = &results_.emplace_back(result)}, 0);
  result_bytes_ += 2 * sizeof(Words) + result.size() * sizeof(Word);
  return forks_.size() - before;
}

[[gnu::noinline]] std::pair<Memory::Edge*, const Fork*> Memory::PlaceOf(Edges& edges,
                                                                        const Fork* from,
                                                                        Word answer) {
  const std::uint64_t key = static_cast<std::uint64_t>(answer) * 0x9e3779b97f4a7c15;
  for (std::size_t i = Random::Mix(key + reinterpret_cast<std::uintptr_t>(from));; ++i) {
    Edge& edge = edges[i & (edges.size() - 1)];
    const Fork* const to = edge.to.load(std::memory_order_acquire);
    if (to == nullptr || (edge.from == from && edge.answer == answer)) return {&edge, to};
  }
}

void Memory::Add(Edges& edges, const Fork* from, Word answer, const Fork* to) {
  Edge& edge = *PlaceOf(edges, from, answer).first;
  edge.from = from;
  edge.answer = answer;
  edge.to.store(to, std::memory_order_release);
}

void Memory::Grow() {
  const Edges* const old = edges_;
  Edges& edges = tables_.emplace_back(old == nullptr ? kFirstTableSize : 4 * old->size());
  for (const Edge& edge : old == nullptr ? std::span<const Edge>() : *old) {
    if (edge.to != nullptr) Add(edges, edge.from, edge.answer, edge.to);
  }
  edges_.store(&edges, std::memory_order_release);
}

}  // namespace stillwood::python
