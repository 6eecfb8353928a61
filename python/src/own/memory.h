// Remembers what functions gave, by what they read.
//
// A function learns of the network only by asking questions, and its result follows from the
// answers. So each function has a decision tree: an inner node is the next question, an edge an
// answer, and a leaf the result. Whatever it reads is in the key, be that an identity, a port, a
// weight or a coin, and two views share a result if they differ only in what it does not read.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "stillwood/graph.h"

namespace stillwood::python {

using Word = std::int64_t;
using Words = std::vector<Word>;

// In place of a port.
inline constexpr std::uint32_t kSelf = 0xFFFFFFFF;

// A node, as a function knows it.
struct Place {
  // 1 for the state after a step.
  std::uint32_t state = 0;
  // In a function of the whole network, the node whose view this is part of.
  Node centre = kNoNode;
  std::uint32_t port = kSelf;
};

struct Question {
  enum class Kind : std::uint8_t {
    // None is left, and `target` is the result.
    kResult,
    // Of the register, at the offset `number`.
    kWord,
    kStoredId,
    kPointer,
    // Of the parameter `number`. A named node is found as if by a pointer, once for the whole view.
    kNamedNode,
    kConstant,
    kIdentity,
    kDegree,
    // The move's draw of index `place.port`, which is below `number`.
    kToss,
    kChoice,
    kNodeCount,
    // Of the Function `target`, over all nodes.
    kSum,
  };

  Kind kind = Kind::kResult;
  std::uint32_t number = 0;
  Place place = {};
  const void* target = nullptr;
};

struct Answered {
  Question question;
  Word answer;
};

// A node of a decision tree.
struct Fork {
  using Link = std::atomic<const Fork*>;
  static constexpr std::size_t kSmallAnswers = 4;

  Question question;
  // Where the answers from 0 lead. Memory has the edges of the others.
  mutable std::array<Link, kSmallAnswers> next = {};
};

// Holds all trees, which only grow. Any threads may call Find, without a lock, while one at a time
// calls Learn. It takes at most 150 MB, and then learns no more.
class Memory {
 public:
  Memory() { Grow(); }

  // Null if the tree has no leaf for the answers.
  const Words* Find(const Fork::Link& root, const auto& answer) const {
    const Fork* fork = root.load(std::memory_order_acquire);
    while (fork != nullptr && fork->question.kind != Question::Kind::kResult) {
      fork = After(fork, answer(fork->question));
    }
    return fork == nullptr ? nullptr : static_cast<const Words*>(fork->question.target);
  }

  // Returns how many forks that took.
  std::size_t Learn(Fork::Link& root, absl::FunctionRef<Word(const Question&)> answer,
                    std::span<const Answered> asked, const Words& result);

  bool is_full() const { return is_full_; }

 private:
  struct Edge {
    // Written last, and once.
    Fork::Link to = nullptr;
    const Fork* from = nullptr;
    Word answer = 0;
  };
  // A hash table, at most half full.
  using Edges = std::vector<Edge>;

  static bool IsSmall(Word answer) {
    return static_cast<std::size_t>(answer) < Fork::kSmallAnswers;
  }
  // That edge and where it leads, or else the free place for it and null.
  static std::pair<Edge*, const Fork*> PlaceOf(Edges& edges, const Fork* from, Word answer);

  const Fork* After(const Fork* fork, Word answer) const {
    if (!IsSmall(answer))
      return PlaceOf(*edges_.load(std::memory_order_acquire), fork, answer).second;
    return fork->next[static_cast<std::size_t>(answer)].load(std::memory_order_acquire);
  }
  static void Add(Edges& edges, const Fork* from, Word answer, const Fork* to);
  void Grow();

  std::atomic<Edges*> edges_ = nullptr;
  // A reader may still be in an earlier one.
  std::deque<Edges> tables_;
  std::size_t edge_count_ = 0;
  std::deque<Fork> forks_;
  std::deque<Words> results_;
  std::size_t result_bytes_ = 0;
  bool is_full_ = false;
};

}  // namespace stillwood::python
