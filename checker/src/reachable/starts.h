// A model's starts, one at a time, since a domain may hold more of them than a search can.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "checker/src/reachable/state_space.h"
#include "stillwood/internal/check/model.h"

namespace stillwood::internal::check {

class Starts {
 public:
  // Fails if there is no start, a start does not fit, or a domain has too many registers to list.
  static absl::StatusOr<Starts> Of(const Model& model, const AnyNetwork& network,
                                   StateSpace& space);

  // Of a model that has one domain: takes only the starts with these places in it.
  void KeepOnly(std::span<const State> places) { only_ = places; }

  bool empty() const { return product_ == products_.size(); }
  // Valid until the next call.
  const Row& Take();

 private:
  // The registers that each node may have. A given start offers one.
  using Product = std::vector<std::vector<RegisterNumber>>;

  std::vector<Product> products_;
  std::span<const State> only_;
  std::size_t product_ = 0;
  std::vector<std::size_t> digits_;
  Row row_;
};

}  // namespace stillwood::internal::check
