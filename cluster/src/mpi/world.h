// The ranks of one MPI job, and what they do together.
//
// Everything in cluster/ that takes a World, or something that holds one, is collective: all
// ranks call it, in the same order. A rank that fails throws, wherever it is. Each collective
// operation begins with AgreeOnErrors, where the others hear of it and throw too, so all of them
// unwind to `Together`, and none is left waiting.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "workbench/src/raise.h"

namespace stillwood::internal::mpi {

class Heartbeat;

// Items for each rank, or from each rank, in the order of the ranks.
template <class T>
struct ItemsByRank {
  std::vector<T> items;
  std::vector<int> counts;
};

// Starts MPI and ends it, so a process has one in its life. Only the thread that made it may use
// it.
class World {
 public:
  // If another rank is silent for `link_timeout` seconds, the process ends with a message.
  explicit World(double link_timeout = 30);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  std::size_t rank() const { return rank_; }
  std::size_t size() const { return size_; }
  // Whether this is rank 0, which speaks for all.
  bool is_root() const { return rank_ == 0; }
  // This rank's part of the cores, given how many ranks share its machine.
  int default_threads() const;
  // These depend on the level of thread support that the MPI library provides.
  bool allows_threads() const { return allows_threads_; }
  bool watches_links() const { return size_ == 1 || heartbeat_ != nullptr; }

  // Runs `work`, and gives all ranks the same status: the error of the first rank that failed.
  absl::Status Together(absl::FunctionRef<void()> work) const;
  // The same within a `Together`, whose earlier failures are not taken for those of `work`.
  absl::Status Attempt(absl::FunctionRef<void()> work) const {
    AgreeOnErrors();
    return Together(work);
  }

  // Throws if another rank has failed.
  void AgreeOnErrors() const;

  std::uint64_t Sum(std::uint64_t value) const;
  // Over the ranks before this one.
  std::uint64_t SumBefore(std::uint64_t value) const;
  std::uint64_t Max(std::uint64_t value) const;
  std::uint64_t Min(std::uint64_t value) const { return ~Max(~value); }
  bool Any(bool holds) const { return Max(holds ? 1 : 0) != 0; }

  // Rank 0's vector or string.
  template <class Items>
  Items Broadcast(Items items) const {
    items.resize(Max(is_root() ? items.size() : 0));
    BroadcastBytes(std::as_writable_bytes(std::span(items)));
    return items;
  }

  template <class T>
  ItemsByRank<T> Alltoall(const ItemsByRank<T>& out) const {
    static_assert(std::is_trivially_copyable_v<T>);
    ItemsByRank<T> in = {{}, AlltoallCounts(out.counts)};
    in.items.resize(std::reduce(in.counts.begin(), in.counts.end(), std::size_t{0}));
    AlltoallItems(out.items.data(), out.counts, in.items.data(), in.counts, sizeof(T));
    return in;
  }

  // The items of all ranks, in their order.
  template <class T>
  std::vector<T> Allgather(std::span<const T> items) const {
    ItemsByRank<T> out = {{}, std::vector<int>(size_, static_cast<int>(items.size()))};
    for (std::size_t rank = 0; rank < size_; ++rank) {
      out.items.insert(out.items.end(), items.begin(), items.end());
    }
    return Alltoall(out).items;
  }

 private:
  // The first rank that has failed, or size().
  int FirstFailure(bool failed) const;
  void BroadcastBytes(std::span<std::byte> bytes) const;
  std::vector<int> AlltoallCounts(const std::vector<int>& counts) const;
  void AlltoallItems(const void* out, const std::vector<int>& out_counts, void* in,
                     const std::vector<int>& in_counts, std::size_t item_size) const;

  std::size_t rank_ = 0;
  std::size_t size_ = 0;
  int ranks_on_machine_ = 0;
  bool allows_threads_ = false;
  std::unique_ptr<Heartbeat> heartbeat_;
};

}  // namespace stillwood::internal::mpi
