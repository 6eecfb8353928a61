#include "checker/src/domain_registers.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "checker/src/unused_bytes.h"
#include "runtime/src/registers/item_domain.h"

namespace stillwood::internal::check {
namespace {

constexpr std::uint64_t kMostRegisters = std::uint64_t{1} << 24;

std::uint64_t Capped(absl::uint128 count) {
  return static_cast<std::uint64_t>(std::min<absl::uint128>(count, kMostRegisters + 1));
}

// The values of a whole field at one node. Shorter lists come first.
class FieldValues {
 public:
  FieldValues(const Field& field, const Layout& layout, Slot slot, const Domain& domain)
      : field_(field),
        items_(field, layout, slot, domain.most, domain.is_whole),
        radix_(Capped(items_.size())) {
    const std::size_t longest =
        field.shape == FieldShape::kPerNeighbor ? layout.links(slot).size() : field.most_items;
    shortest_ = field.shape == FieldShape::kSequence ? 0 : longest;
    for (std::size_t length = shortest_; length <= longest; ++length) {
      size_ = Capped(size_ + CountOfLength(length));
    }
  }

  std::uint64_t size() const { return size_; }

  void Write(std::uint64_t index, std::byte* reg) const {
    std::size_t length = shortest_;
    while (index >= CountOfLength(length)) index -= CountOfLength(length++);
    field_.SetLength(reg, length);
    for (std::size_t item = 0; item < length; ++item, index /= radix_) {
      field_.Write(reg, items_.At(index % radix_), item);
    }
  }

 private:
  std::uint64_t CountOfLength(std::size_t length) const {
    std::uint64_t count = 1;
    for (; length > 0; --length) count = Capped(absl::uint128{count} * radix_);
    return count;
  }

  const Field& field_;
  ItemDomain items_;
  std::uint64_t radix_;
  std::size_t shortest_ = 0;
  std::uint64_t size_ = 0;
};

// The values of all the fields of a register, or of one alternative of a OneOf, at one node.
class StructValues {
 public:
  StructValues(const Machine& machine, Node v, const Domain& domain,
               std::optional<Alternative> within = {}) {
    for (const Field& field : machine.schema().fields) {
      if (field.within != within) continue;
      Member member = {
          .values = FieldValues(field, machine.layout(), machine.layout().slot_of(v), domain)};
      if (!field.is_tag()) member.size = member.values.size();
      for (std::size_t tag = 0; tag < field.default_rooms.size(); ++tag) {
        member.alternatives.emplace_back(machine, v, domain,
                                         Alternative{field.offset, static_cast<std::uint8_t>(tag)});
        member.size = Capped(member.size + member.alternatives.back().size());
      }
      size_ = Capped(absl::uint128{size_} * member.size);
      members_.push_back(std::move(member));
    }
  }

  std::uint64_t size() const { return size_; }

  void Write(std::uint64_t index, std::byte* reg) const {
    for (const Member& member : members_) {
      member.Write(index % member.size, reg);
      index /= member.size;
    }
  }

 private:
  // A field, or a whole OneOf. The values of that are those of each alternative in turn.
  struct Member {
    FieldValues values;
    std::vector<StructValues> alternatives = {};
    std::uint64_t size = 0;

    void Write(std::uint64_t index, std::byte* reg) const {
      if (alternatives.empty()) return values.Write(index, reg);
      std::size_t tag = 0;
      while (index >= alternatives[tag].size()) index -= alternatives[tag++].size();
      values.Write(tag, reg);
      alternatives[tag].Write(index, reg);
    }
  };

  std::vector<Member> members_;
  std::uint64_t size_ = 1;
};

}  // namespace

std::uint64_t CountRegisters(const Domain& domain, const Machine& machine, Node v) {
  return StructValues(machine, v, domain).size();
}

absl::Status ForEachRegister(const Domain& domain, const Machine& machine, Node v,
                             absl::FunctionRef<void(const std::byte*)> visit) {
  const StructValues values(machine, v, domain);
  if (values.size() > kMostRegisters) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the domain has over ", kMostRegisters,
        " values of one register; declare narrower domains, take samples, or give starts"));
  }
  const UnusedBytes unused(machine.schema());
  LargeArray<std::byte> reg(machine.schema().register_size);
  std::fill_n(reg.data(), machine.schema().register_size, std::byte{0});
  bool kept_any = false;
  for (std::uint64_t code = 0; code < values.size(); ++code) {
    values.Write(code, reg.data());
    unused.Clear(reg.data());
    if (domain.keep && !domain.keep(v, reg.data())) continue;
    visit(reg.data());
    kept_any = true;
  }
  if (kept_any) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the domain keeps no register of node ", v));
}

}  // namespace stillwood::internal::check
