#include "io/src/graphs/attributes.h"

#include <algorithm>

#include "io/src/graphs/listing.h"
#include "io/src/text/text_input.h"

namespace stillwood::internal {

Repeats ParseRepeats(std::string_view option) {
  if (option.empty()) return Repeats::kMustAgree;
  if (option == "min") return Repeats::kMin;
  if (option == "max") return Repeats::kMax;
  if (option == "sum") return Repeats::kSum;
  FailAt(0, "--repeats takes min, max or sum, not ", Quoted(option));
}

std::string Attribute::Advice() const {
  if (parameter.empty()) return "--weight NAME takes another attribute";
  return Concat("--set ", parameter, "=NAME takes another attribute, and =none does without");
}

bool Attributes::Wants(std::string_view name) const {
  return std::ranges::count(wanted, name, &Attribute::name) != 0;
}

bool Attributes::WantsOfEdges() const { return std::ranges::any_of(wanted, &Attribute::of_edges); }

void Attributes::Add(bool of_edges, const AttributeTexts& texts, std::uint64_t line) {
  for (Attribute& attribute : wanted) {
    if (attribute.of_edges != of_edges) continue;
    const auto text = texts.find(attribute.name);
    attribute.texts.push_back({text == texts.end() ? "" : text->second, line});
  }
}

void Attributes::MoveLastToFront() {
  for (Attribute& attribute : wanted) {
    if (!attribute.texts.empty()) std::ranges::rotate(attribute.texts, attribute.texts.end() - 1);
  }
}

void Attributes::DropMirrors(std::vector<Edge>& arcs) {
  const auto is_mirror = [](Edge arc) { return arc.u > arc.v; };
  std::uint64_t imbalance = 0;
  for (const Attribute& attribute : wanted) {
    for (std::size_t i = 0; attribute.of_edges && i < attribute.texts.size(); ++i) {
      imbalance += Imbalance({&arcs[i], 1}) * std::hash<std::string>()(attribute.texts[i].text);
    }
  }
  if (imbalance != 0) return;
  for (Attribute& attribute : wanted) {
    if (!attribute.of_edges) continue;
    std::size_t next = 0;
    std::erase_if(attribute.texts, [&](const Attribute::Text&) { return is_mirror(arcs[next++]); });
  }
  std::erase_if(arcs, is_mirror);
}

}  // namespace stillwood::internal
