// Messages between all ranks, for the work before and after a run. They travel in batches, so the
// memory that they take is bounded even if all of them go to one rank.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "cluster/src/mpi/world.h"

namespace stillwood::internal::mpi {

template <class T>
class Outbox {
 public:
  explicit Outbox(const World& world)
      : by_rank_(world.size()),
        room_(std::clamp<std::size_t>((1 << 22) / world.size(), 1 << 10, 1 << 16)) {}

  void Send(std::size_t rank, const T& message) {
    by_rank_[rank].push_back(message);
    ++size_;
  }

  bool full() const { return size_ >= room_; }

  ItemsByRank<T> Take() {
    ItemsByRank<T> by_rank;
    by_rank.items.reserve(std::exchange(size_, 0));
    for (std::vector<T>& messages : by_rank_) {
      by_rank.items.insert(by_rank.items.end(), messages.begin(), messages.end());
      by_rank.counts.push_back(static_cast<int>(messages.size()));
      messages.clear();
    }
    return by_rank;
  }

 private:
  std::vector<std::vector<T>> by_rank_;
  std::size_t room_;
  std::size_t size_ = 0;
};

// Calls `write(outbox)` until it returns false, and `read(message)` where each message arrives.
// The messages from one rank to another keep their order.
template <class T>
void Stream(const World& world, auto write, auto read) {
  Outbox<T> outbox(world);
  bool more = true;
  do {
    while (more && !outbox.full()) more = write(outbox);
    for (const T& message : world.Alltoall(outbox.Take()).items) read(message);
  } while (world.Any(more));
}

// As Stream, with `write(i, outbox)` for each i below `count`.
template <class T>
void SendEach(const World& world, std::size_t count, auto write, auto read) {
  std::size_t next = 0;
  const auto write_next = [&](Outbox<T>& outbox) {
    if (next < count) write(next++, outbox);
    return next < count;
  };
  Stream<T>(world, write_next, read);
}

// Rank 0 gets `read(item(i))` for each i below `count`, from one rank after another.
void GatherInOrder(const World& world, std::size_t count, auto item, auto read) {
  using T = decltype(item(std::size_t{0}));
  for (std::size_t sender = 0; sender < world.size(); ++sender) {
    const auto write = [&](std::size_t i, Outbox<T>& outbox) { outbox.Send(0, item(i)); };
    SendEach<T>(world, sender == world.rank() ? count : 0, write, read);
  }
}

// The items of all ranks on rank 0, and none elsewhere.
template <class T>
std::vector<T> GatherToRoot(const World& world, const std::vector<T>& items) {
  std::vector<T> all;
  GatherInOrder(
      world, items.size(), [&](std::size_t i) -> T { return items[i]; },
      [&](const T& item) { all.push_back(item); });
  return all;
}

// For each i below `count` where `key_of(i)` is not empty, the rank `keeper(key)` works out
// `answer(key)`, and this one gets `use(i, answer)`.
void Ask(const World& world, std::size_t count, auto key_of, auto keeper, auto answer, auto use) {
  using Key = typename decltype(key_of(std::size_t{0}))::value_type;
  Outbox<Key> questions(world);
  Outbox<std::size_t> askers(world);
  std::size_t next = 0;
  do {
    for (; next < count && !questions.full(); ++next) {
      const std::optional<Key> key = key_of(next);
      if (!key) continue;
      const std::size_t rank = keeper(*key);
      questions.Send(rank, *key);
      askers.Send(rank, next);
    }
    const ItemsByRank<Key> asked = world.Alltoall(questions.Take());
    ItemsByRank<decltype(answer(Key{}))> answers = {{}, asked.counts};
    answers.items.resize(asked.items.size());
    std::ranges::transform(asked.items, answers.items.begin(), answer);
    answers = world.Alltoall(answers);
    auto reply = answers.items.begin();
    for (const std::size_t i : askers.Take().items) use(i, *reply++);
  } while (world.Any(next < count));
}

}  // namespace stillwood::internal::mpi
