#include "cluster/src/engine/halo.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "cluster/src/engine/patch.h"
#include "cluster/src/mpi/idle_wait.h"

namespace stillwood::internal::mpi {

Halo::Halo(Shard& shard)
    : world_(shard.world()),
      machine_(shard.machine()),
      register_size_(machine_.schema().register_size),
      patch_(LongestPatch(register_size_)) {
  constexpr std::uint32_t kStranger = std::numeric_limits<std::uint32_t>::max();
  const Layout& layout = shard.layout();
  std::vector<std::uint32_t> peer_of(world_.size(), kStranger);
  for (Slot slot = layout.first_ghost(); slot < layout.node_count(); ++slot) {
    const std::size_t rank = shard.owner_of_ghost(slot);
    if (peer_of[rank] == kStranger) {
      peer_of[rank] = static_cast<std::uint32_t>(peers_.size());
      peers_.push_back({.rank = static_cast<int>(rank)});
    }
    peers_[peer_of[rank]].ghosts.push_back(slot);
  }
  std::vector<Slot> last_copied(peers_.size(), kNoNode);
  for (Slot slot = layout.first_frontier(); slot < layout.first_ghost(); ++slot) {
    first_copy_.push_back(copies_.size());
    for (const Link link : layout.links(slot)) {
      if (link.slot < layout.first_ghost()) continue;
      const std::uint32_t peer = peer_of[shard.owner_of_ghost(link.slot)];
      if (std::exchange(last_copied[peer], slot) == slot) continue;
      copies_.push_back({peer, peers_[peer].copies++});
    }
  }
  first_copy_.push_back(copies_.size());
  // The pages of a buffer cost nothing until a message reaches them.
  for (Peer& peer : peers_) {
    peer.in = std::make_unique_for_overwrite<std::byte[]>(Capacity(peer.ghosts.size()));
    peer.out = std::make_unique_for_overwrite<std::byte[]>(Capacity(peer.copies));
  }
  requests_.resize(2 * peers_.size());
  statuses_.resize(2 * peers_.size());
}

std::size_t Halo::Capacity(std::size_t registers) const {
  return std::min(registers, kMostChanges) * (kLongestNumber + patch_.size());
}

void Halo::Refresh() {
  const Layout& layout = machine_.layout();
  Slot next = layout.first_frontier();
  while (world_.Any(next < layout.first_ghost())) {
    for (std::size_t i = 0; i < kMostChanges && next < layout.first_ghost(); ++i, ++next) {
      Append(next, machine_.register_at(next), nullptr);
    }
    Exchange([](Slot) {});
  }
  traffic_ = {};
}

void Halo::Exchange(absl::FunctionRef<void(Slot)> ghost_changed) {
  Start();
  for (IdleWait idle_wait; !Poll();) idle_wait.Wait();
  Finish(ghost_changed);
}

void Halo::Append(Slot slot, const std::byte* next, const std::byte* before) {
  std::byte* patch_end = patch_.data();
  PutPatch(patch_end, before, next, register_size_);
  const std::size_t index = slot - machine_.layout().first_frontier();
  for (std::size_t i = first_copy_[index]; i < first_copy_[index + 1]; ++i) {
    Peer& peer = peers_[copies_[i].peer];
    std::byte* out = &peer.out[peer.out_size];
    PutNumber(out, copies_[i].place);
    out = std::copy(patch_.data(), patch_end, out);
    peer.out_size = static_cast<std::size_t>(out - peer.out.get());
  }
}

void Halo::Start() {
  for (std::size_t i = 0; i < peers_.size(); ++i) {
    Peer& peer = peers_[i];
    MPI_Irecv(peer.in.get(), static_cast<int>(Capacity(peer.ghosts.size())), MPI_BYTE, peer.rank, 0,
              MPI_COMM_WORLD, &requests_[i]);
    MPI_Isend(peer.out.get(), static_cast<int>(peer.out_size), MPI_BYTE, peer.rank, 0,
              MPI_COMM_WORLD, &requests_[peers_.size() + i]);
    traffic_.bytes += std::exchange(peer.out_size, 0);
  }
  arrived_ = peers_.empty();
  if (!peers_.empty()) ++traffic_.exchanges;
}

bool Halo::Poll() {
  if (arrived_) return true;
  int done = 0;
  MPI_Testall(static_cast<int>(requests_.size()), requests_.data(), &done, statuses_.data());
  arrived_ = done != 0;
  return arrived_;
}

void Halo::Finish(absl::FunctionRef<void(Slot)> ghost_changed) {
  for (std::size_t i = 0; i < peers_.size(); ++i) {
    int size = 0;
    MPI_Get_count(&statuses_[i], MPI_BYTE, &size);
    const std::byte* in = peers_[i].in.get();
    for (const std::byte* const end = in + size; in != end;) {
      const Slot ghost = peers_[i].ghosts[TakeNumber(in)];
      TakePatch(in, machine_.register_at(ghost), register_size_);
      ghost_changed(ghost);
    }
  }
}

}  // namespace stillwood::internal::mpi
