// The values that a register's fields may have. Random starts, faults, bit counts and the checker
// all follow from them, and the checker and the central daemon report a move that leaves them.
// A protocol declares them in a method, so they may depend on its parameters:
//
//   void DeclareDomains(FieldDomains& domains, const Register& r) const {
//     domains.Range(r.clock, 0, period - 1);
//   }
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <vector>

#include "stillwood/internal/schema.h"

namespace stillwood {

// Each `field` is a member of the register that came with it. A domain that is empty, or does not
// fit its field, throws std::invalid_argument.
class FieldDomains {
 public:
  // Networks make these; protocols only use them.
  FieldDomains(internal::Schema& schema, const void* reg) : schema_(schema), register_(reg) {}

  // For an integer or Id, or each value in a list of them. Both ends are included. An Id can
  // always hold false identities as well: one below the real ones, one above, and one in each gap.
  void Range(const auto& field, std::integral auto least, std::integral auto most) {
    SetRange(Find(&field, sizeof(field)), {least, most, /*or_none=*/false});
  }

  // Adds the largest value of the type, which stands for none or infinity and prints as "-".
  void RangeOrNone(const auto& field, std::integral auto least, std::integral auto most) {
    SetRange(Find(&field, sizeof(field)), {least, most, /*or_none=*/true});
  }

  template <class T, std::size_t Capacity>
  void Length(const BoundedSequence<T, Capacity>& field, std::integral auto most) {
    SetLength(Find(&field, sizeof(field)), most);
  }

  // An alternative of a OneOf, whose fields can then be given domains:
  //   domains.Range(domains.Within<Probe>(r.state).reach, 0, 3);
  template <class T, class... Ts>
  const T& Within(const OneOf<Ts...>& field) {
    const auto sample = std::make_shared<OneOf<Ts...>>();
    samples_.push_back({sample, internal::OffsetIn(register_, &field), OneOf<Ts...>::kRoom});
    return sample->set(T{});
  }

 private:
  // Stands for the OneOf at `offset` in the register, with another alternative.
  struct Sample {
    std::shared_ptr<const void> one_of;
    std::size_t offset;
    std::size_t room;

    bool Has(const internal::Field& field, const void* member) const;
  };

  internal::Field& Find(const void* member, std::size_t size);
  static void SetRange(internal::Field& field, internal::ValueRange range);
  static void SetLength(internal::Field& field, absl::int128 most);

  internal::Schema& schema_;
  const void* register_;
  std::vector<Sample> samples_;
};

}  // namespace stillwood
