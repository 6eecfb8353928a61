#include "solver/src/exact.h"

namespace stillwood::internal {

absl::StatusOr<SearchResult> SearchBlock(const CappedBlock& /*block*/,
                                         const std::function<bool()>& /*should_stop*/,
                                         std::uint64_t& /*calls*/) {
  return absl::UnimplementedError("the exact algorithm needs stillwood::exact, and so CaDiCaL");
}

SearchResult SearchDepth(const DepthQuestion& /*question*/,
                         const std::function<bool()>& /*should_stop*/) {
  return {SearchResult::Outcome::kStopped};
}

}  // namespace stillwood::internal
