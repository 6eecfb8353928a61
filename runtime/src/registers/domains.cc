#include "stillwood/domains.h"

#include <sstream>
#include <stdexcept>

namespace stillwood {
namespace {

[[noreturn]] void RefuseDomain(const internal::Field& field, const auto&... cause) {
  std::ostringstream text;
  ((text << "the domain of " << field.name << ' ') << ... << cause);
  throw std::invalid_argument(text.str());
}

}  // namespace

bool FieldDomains::Sample::Has(const internal::Field& field, const void* member) const {
  const auto* const bytes = static_cast<const std::byte*>(one_of.get());
  const internal::Alternative held = {offset + room, static_cast<std::uint8_t>(bytes[room])};
  return field.within == held && bytes + (field.offset - offset) == member;
}

internal::Field& FieldDomains::Find(const void* member, std::size_t size) {
  const auto* const reg = static_cast<const std::byte*>(register_);
  for (internal::Field& field : schema_.fields) {
    if (field.size != size) continue;
    if (field.IsLive(reg) && reg + field.offset == member) return field;
    for (const Sample& sample : samples_) {
      if (sample.Has(field, member)) return field;
    }
  }
  throw std::invalid_argument(
      "a domain is declared for something that is no field of the register; for a field of a "
      "OneOf, use FieldDomains::Within");
}

void FieldDomains::SetRange(internal::Field& field, internal::ValueRange range) {
  using enum internal::FieldKind;
  if (field.kind != kInteger && field.kind != kCount && field.kind != kByte && field.kind != kId) {
    RefuseDomain(field, "cannot be a range, since it holds no numbers");
  }
  if (range.most < range.least) RefuseDomain(field, "is empty: ", range.least, " to ", range.most);
  const internal::ValueRange limits = field.Limits();
  if (range.least < limits.least || range.most + (range.or_none ? 1 : 0) > limits.most) {
    RefuseDomain(field, "does not fit its type: ", range.least, " to ", range.most);
  }
  field.range = range;
}

void FieldDomains::SetLength(internal::Field& field, absl::int128 most) {
  if (most < 0 || most > field.most_items) {
    RefuseDomain(field, "has up to ", most, " values, but there is room for ", field.most_items);
  }
  field.most_items = static_cast<std::size_t>(most);
}

}  // namespace stillwood
