// Keeps the ghosts equal to the registers that they copy. In an exchange, a rank sends each of its
// peers one message, which holds the words that have changed since the last.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "cluster/src/engine/engine_stats.h"
#include "cluster/src/engine/shard.h"

namespace stillwood::internal::mpi {

// All its memory is taken at the start, so that nothing can fail while an exchange is under way.
class Halo {
 public:
  // The most registers that one exchange carries from one rank.
  static constexpr std::size_t kMostChanges = 1 << 14;

  // Not collective.
  explicit Halo(Shard& shard);

  // Copies whole registers to all ghosts. Is not counted as traffic.
  void Refresh();

  // Call before the register of the frontier node becomes `next`.
  void Publish(Slot slot, const std::byte* next) { Append(slot, next, machine_.register_at(slot)); }

  // An exchange is Start, then Poll until it returns true, then Finish, which updates the ghosts.
  void Start();
  bool Poll();
  void Finish(absl::FunctionRef<void(Slot)> ghost_changed);
  // All three, for a rank that has nothing to do meanwhile.
  void Exchange(absl::FunctionRef<void(Slot)> ghost_changed);

  // What this rank has sent. One without peers takes part in no exchange.
  Traffic traffic() const { return traffic_; }

 private:
  // Both ends list the registers that they share in order of identity, and name one by its place.
  struct Peer {
    int rank = 0;
    std::vector<Slot> ghosts = {};
    std::uint32_t copies = 0;
    std::unique_ptr<std::byte[]> in = {};
    std::unique_ptr<std::byte[]> out = {};
    std::size_t out_size = 0;
  };
  struct Copy {
    std::uint32_t peer;
    std::uint32_t place;
  };

  std::size_t Capacity(std::size_t registers) const;
  // Without `before`, all words count as changed.
  void Append(Slot slot, const std::byte* next, const std::byte* before);

  const World& world_;
  Machine& machine_;
  std::size_t register_size_;
  std::vector<Peer> peers_;
  // For each frontier node, where its copies are.
  std::vector<std::size_t> first_copy_;
  std::vector<Copy> copies_;
  std::vector<std::byte> patch_;
  // The receives of all peers, then their sends.
  std::vector<MPI_Request> requests_;
  std::vector<MPI_Status> statuses_;
  bool arrived_ = false;
  Traffic traffic_;
};

}  // namespace stillwood::internal::mpi
