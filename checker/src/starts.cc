#include "checker/src/starts.h"

#include <algorithm>
#include <bit>

#include "absl/strings/str_cat.h"

namespace stillwood::internal::check {
namespace {

constexpr std::uint64_t kMostRegisters = std::uint64_t{1} << 24;

// The values of one field in a domain.
class FieldRange {
 public:
  FieldRange(const Field& field, Node node_count, Count most) : field_(field) {
    switch (field.kind) {
      case FieldKind::kFlag:
        size_ = 2;
        break;
      case FieldKind::kByte:
        size_ = std::min<Count>(most, 255) + 1;
        break;
      case FieldKind::kEnum:
        size_ = field.enumerators.size();
        break;
      case FieldKind::kId:
      case FieldKind::kCount:
        size_ = std::uint64_t{field.kind == FieldKind::kId ? node_count : most} + 2;
        ends_with_none_ = true;
        break;
      case FieldKind::kBitString:
        const int bits = std::min(static_cast<int>(std::bit_width(most)), field.Bits(node_count));
        size_ = std::uint64_t{1} << bits;
        shift_ = 128 - std::max(bits, 1);
    }
  }

  std::uint64_t size() const { return size_; }

  void Write(std::uint64_t index, std::byte* reg) const {
    const bool none = ends_with_none_ && index + 1 == size_;
    field_.Write(reg, none ? kNoCount : absl::uint128{index} << shift_);
  }

 private:
  const Field& field_;
  std::uint64_t size_ = 0;
  int shift_ = 0;
  bool ends_with_none_ = false;
};

absl::StatusOr<std::vector<RegisterNumber>> RegistersIn(const Domain& domain, Node v,
                                                        const AnyNetwork& network,
                                                        StateSpace& space) {
  const Schema& schema = MachineOf(network).schema();
  std::vector<FieldRange> ranges;
  std::uint64_t count = 1;
  for (const Field& field : schema.fields) {
    count *= ranges.emplace_back(field, network.node_count(), domain.most).size();
    if (count > kMostRegisters) {
      return absl::InvalidArgumentError(
          absl::StrCat("the domain has over ", kMostRegisters,
                       " values of one register; take samples, or give starts"));
    }
  }
  LargeArray<std::byte> reg(schema.register_size);
  std::fill_n(reg.data(), schema.register_size, std::byte{0});
  std::vector<RegisterNumber> kept;
  for (std::uint64_t code = 0; code < count; ++code) {
    std::uint64_t rest = code;
    for (const FieldRange& range : ranges) {
      range.Write(rest % range.size(), reg.data());
      rest /= range.size();
    }
    if (domain.keep(v, reg.data())) kept.push_back(space.NumberOf(reg.data()));
  }
  if (kept.empty()) {
    return absl::InvalidArgumentError(absl::StrCat("the domain keeps no register of node ", v));
  }
  return kept;
}

}  // namespace

absl::StatusOr<Starts> Starts::Of(const Model& model, const AnyNetwork& network,
                                  StateSpace& space) {
  const std::size_t register_size = MachineOf(network).schema().register_size;
  Starts starts;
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
      absl::StatusOr<std::vector<RegisterNumber>> kept = RegistersIn(domain, v, network, space);
      if (!kept.ok()) return kept.status();
      product.push_back(*std::move(kept));
    }
  }
  if (starts.empty()) return absl::InvalidArgumentError("there is no start to check from");
  return starts;
}

Row Starts::Take() {
  const Product& product = products_[product_];
  Row row = {};
  for (Node v = 0; v < product.size(); ++v) row[v] = product[v][digits_[v]];
  Node v = 0;
  while (v < product.size() && ++digits_[v] == product[v].size()) digits_[v++] = 0;
  if (v == product.size()) ++product_;
  return row;
}

}  // namespace stillwood::internal::check
