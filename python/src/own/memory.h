// Remembers what functions gave, by what they read.
//
// A function learns of the network only by asking questions, and its result follows from the
// answers. So each function has a decision tree: an inner node is the next question, an edge an
// answer, and a leaf the result. Whatever it reads is in the key, be that an identity, a port, a
// weight or a coin, and two views share a result if they differ only in what it does not read.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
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
    // Of the parameter `number`.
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

// The edges of all trees, in one hash table that only grows. Any threads may call Find, without a
// lock, while one at a time calls Learn. It takes at most 150 MB, and then learns no more.
class Memory {
 public:
  Memory() { Grow(); }

  // Null if the tree of this function has no leaf for the answers.
  const Words* Find(std::uint32_t function, const auto& answer) const {
    const Table& table = *table_.load(std::memory_order_acquire);
    const Edge* edge = table.Find(kRoots, function);
    while (edge != nullptr && edge->next.kind != Question::Kind::kResult) {
      edge = table.Find(edge->child, answer(edge->next));
    }
    return edge == nullptr ? nullptr : static_cast<const Words*>(edge->next.target);
  }

  // Returns how many edges that took.
  std::size_t Learn(std::uint32_t function, absl::FunctionRef<Word(const Question&)> answer,
                    std::span<const Answered> asked, const Words& result);

  bool is_full() const { return is_full_; }

 private:
  // The nodes of the trees are numbered from 2.
  static constexpr std::uint32_t kUnused = 0;
  static constexpr std::uint32_t kRoots = 1;

  struct Edge {
    // Written last, and once.
    std::atomic<std::uint32_t> parent = kUnused;
    std::uint32_t child = 0;
    Word answer = 0;
    Question next = {};
  };

  // At most half full.
  struct Table {
    explicit Table(int bits) : shift(64 - bits), edges(std::size_t{1} << bits) {}

    std::size_t First(std::uint32_t parent, Word answer) const {
      return (static_cast<std::uint64_t>(answer) * 0xbf58476d1ce4e5b9 +
              parent * 0x9e3779b97f4a7c15) >>
             shift;
    }
    std::size_t After(std::size_t i) const { return (i + 1) & (~std::size_t{0} >> shift); }

    const Edge* Find(std::uint32_t parent, Word answer) const {
      for (std::size_t i = First(parent, answer);; i = After(i)) {
        const std::uint32_t found = edges[i].parent.load(std::memory_order_acquire);
        if (found == parent && edges[i].answer == answer) return &edges[i];
        if (found == kUnused) return nullptr;
      }
    }
    void Add(std::uint32_t parent, Word answer, std::uint32_t child, const Question& next);

    int shift;
    std::vector<Edge> edges;
  };

  void Grow();

  std::atomic<const Table*> table_ = nullptr;
  // A reader may still be in an earlier one.
  std::deque<Table> tables_;
  std::deque<Words> results_;
  std::size_t result_bytes_ = 0;
  std::uint32_t last_node_ = kRoots;
  bool is_full_ = false;
};

}  // namespace stillwood::python
