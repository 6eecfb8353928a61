// Numbers every state of exact domains, so that none has to be stored: each node's register is one
// digit, and node 0 has the lowest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "checker/src/interner.h"
#include "checker/src/node_moves.h"
#include "checker/src/states.h"
#include "stillwood/daemon.h"
#include "stillwood/network.h"

namespace stillwood::internal::check {

// Threads share one.
struct StateIndex {
  // Each node's, by digit.
  std::vector<Interner> registers;
  // What a digit of each node is worth, and last the number of states.
  std::vector<State> strides = {1};

  State size() const { return strides.back(); }
};

// One thread's place in the index.
class StateCursor {
 public:
  StateCursor(const StateIndex& index, std::shared_ptr<AnyNetwork> network, Daemon daemon);

  // The next state is the cheapest.
  void MoveTo(State state);

  // The state's registers.
  AnyNetwork& network();

  // Returns the enabled nodes. Throws as NodeMoves does.
  NodeSet FindMoves();
  // After that: appends each step that the daemon can take.
  void AppendSteps(std::vector<Step>& steps) const;

 private:
  static constexpr std::uint32_t kUnknown = ~std::uint32_t{0};

  struct Remembered {
    std::uint32_t first = 0;
    std::uint32_t count = kUnknown;
  };

  // A node's moves depend on few digits, so they are worked out once for each value of those.
  struct NodeMemory {
    // The node and its neighbours, with what their digits are worth in `known`.
    std::vector<std::pair<Node, std::uint32_t>> key;
    // Empty if that would be too large.
    std::vector<Remembered> known;
    // What moves add to a state's number, modulo 2^32.
    std::vector<State> changes;
    std::span<const State> now;
  };

  void SetDigit(Node v, RegisterNumber digit);
  Remembered WorkOutMoves(Node v);

  const StateIndex& index_;
  std::shared_ptr<AnyNetwork> network_;
  Daemon daemon_;
  Node node_count_;
  std::vector<NodeSet> neighbors_;
  NodeMoves moves_;
  std::vector<NodeMemory> memory_;
  // The nodes whose moves are not yet those of this state.
  NodeSet stale_;
  NodeSet enabled_ = 0;
  State state_ = 0;
  Row digits_;
  // What the network holds.
  Row loaded_;
};

}  // namespace stillwood::internal::check
