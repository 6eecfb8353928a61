#include "checker/src/reachable/starts.h"

#include "checker/src/domain_registers.h"

namespace stillwood::internal::check {

absl::StatusOr<Starts> Starts::Of(const Model& model, const AnyNetwork& network,
                                  StateSpace& space) {
  const std::size_t register_size = MachineOf(network).schema().register_size;
  Starts starts;
  starts.digits_.resize(network.node_count());
  starts.row_.resize(network.node_count());
  for (const Registers& given : model.starts) {
    if (!Fits(given, network)) {
      return absl::InvalidArgumentError("a start has another number of nodes than the graph");
    }
    Product& product = starts.products_.emplace_back();
    for (Node v = 0; v < network.node_count(); ++v) {
      product.push_back({space.NumberOf(&given[v * register_size])});
    }
  }
  for (const Domain& domain : model.domains) {
    Product& product = starts.products_.emplace_back();
    for (Node v = 0; v < network.node_count(); ++v) {
      std::vector<RegisterNumber>& kept = product.emplace_back();
      absl::Status listed =
          ForEachRegister(domain, MachineOf(network), v,
                          [&](const std::byte* reg) { kept.push_back(space.NumberOf(reg)); });
      if (!listed.ok()) return listed;
    }
  }
  if (starts.empty()) return absl::InvalidArgumentError("there is no start to check from");
  return starts;
}

const Row& Starts::Take() {
  const Product& product = products_[product_];
  if (!only_.empty()) {
    std::size_t rest = only_.front();
    for (Node v = 0; v < product.size(); rest /= product[v++].size()) {
      row_[v] = product[v][rest % product[v].size()];
    }
    only_ = only_.subspan(1);
    if (only_.empty()) ++product_;
    return row_;
  }
  for (Node v = 0; v < product.size(); ++v) row_[v] = product[v][digits_[v]];
  Node v = 0;
  while (v < product.size() && ++digits_[v] == product[v].size()) digits_[v++] = 0;
  if (v == product.size()) ++product_;
  return row_;
}

}  // namespace stillwood::internal::check
