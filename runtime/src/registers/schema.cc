#include "stillwood/internal/schema.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace stillwood::internal {
namespace {

int TotalBits(const std::vector<Field>& fields, const auto& bits_of) {
  int bits = 0;
  for (const Field& field : fields) {
    if (field.within) continue;
    bits += bits_of(field);
    if (!field.is_tag()) continue;
    std::vector<int> widths(field.enumerators.size());
    for (const Field& part : fields) {
      if (part.IsUnder(field)) widths[part.within->tag] += bits_of(part);
    }
    bits += std::ranges::max(widths);
  }
  return bits;
}

}  // namespace

std::uint64_t Schema::CoinsOf(const std::byte* reg) const {
  std::uint64_t seed = 0;
  std::memcpy(&seed, reg + register_size - sizeof(seed), sizeof(seed));
  return seed;
}

void Schema::SetCoins(std::byte* reg, std::uint64_t seed) const {
  std::memcpy(reg + register_size - sizeof(seed), &seed, sizeof(seed));
}

const Field* Schema::Find(std::string_view name) const {
  const auto field = std::ranges::find(fields, name, &Field::name);
  return field == fields.end() ? nullptr : &*field;
}

const Field* Schema::PerNeighborField() const {
  const auto field = std::ranges::find(fields, FieldShape::kPerNeighbor, &Field::shape);
  return field == fields.end() ? nullptr : &*field;
}

int Schema::Bits(Node node_count, Node max_degree) const {
  return TotalBits(fields, [&](const Field& field) { return field.Bits(node_count, max_degree); });
}

std::optional<int> Schema::CertificateBits(Node node_count, Node max_degree) const {
  if (std::ranges::none_of(fields, &Field::in_certificate)) return std::nullopt;
  return TotalBits(fields, [&](const Field& field) {
    return field.in_certificate ? field.Bits(node_count, max_degree) : 0;
  });
}

void Schema::AddToCertificate(std::string_view name) {
  const auto field = std::ranges::find(fields, name, &Field::name);
  if (field == fields.end()) {
    throw std::invalid_argument("kCertificate names " + std::string(name) +
                                ", which is no field of the register");
  }
  field->in_certificate = true;
}

bool Schema::Equal(const std::byte* a, const std::byte* b) const {
  return std::ranges::none_of(fields, [&](const Field& f) { return f.Changed(a, b); });
}

std::string Schema::Format(const std::byte* reg, const std::byte* before,
                           std::size_t degree) const {
  std::string text;
  for (const Field& field : fields) {
    if (before == nullptr ? !field.IsLive(reg) : !field.Changed(before, reg)) continue;
    absl::StrAppend(&text, text.empty() ? "" : " ", field.name, "=", field.Format(reg, degree));
  }
  return text;
}

std::vector<std::string> SplitNames(std::string_view list) {
  return absl::StrSplit(std::string(list), absl::ByAnyChar(", "), absl::SkipEmpty());
}

const Field* ParentField(const Schema& schema) {
  for (const char* name : {"parent", "tree.parent"}) {
    const Field* const field = schema.Find(name);
    if (field != nullptr && field->names_node()) return field;
  }
  return nullptr;
}

}  // namespace stillwood::internal
