// Collects, while a graph is read, the text of the attributes that a caller wants of its edges and
// nodes. attribute_values.h turns them into numbers.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "stillwood/graph.h"

namespace stillwood::internal {

// What formats that name no attributes give an edge, and what a radius gives it.
inline constexpr std::string_view kWeight = "weight";
inline constexpr std::string_view kDistance = "distance";

// Of one edge or node, by name in lower case.
using AttributeTexts = std::map<std::string, std::string, std::less<>>;

// What becomes of an edge that comes several times.
enum class Repeats : std::uint8_t { kMustAgree, kMin, kMax, kSum };

// Takes `ReadOptions::repeats`.
Repeats ParseRepeats(std::string_view option);

struct Attribute {
  struct Text {
    std::string text;
    std::uint64_t line = 0;
  };

  // How to ask for another one.
  std::string Advice() const;

  // The file's name for it, in lower case.
  std::string name;
  bool of_edges = true;
  // The protocol's name for it. Empty for the weight of a tree.
  std::string parameter = {};
  // One for each edge or node, as the file lists them. None if the format has no attributes.
  std::vector<Text> texts = {};
};

struct Attributes {
  bool Wants(std::string_view name) const;
  bool WantsOfEdges() const;

  // A reader that calls these does so for each edge or node of its listing, in order.
  void AddEdge(const AttributeTexts& texts, std::uint64_t line) { Add(true, texts, line); }
  void AddNode(const AttributeTexts& texts, std::uint64_t line) { Add(false, texts, line); }
  void Add(bool of_edges, const AttributeTexts& texts, std::uint64_t line);
  void AddWeight(std::string_view text, std::uint64_t line) {
    if (!wanted.empty()) AddEdge({{std::string(kWeight), std::string(text)}}, line);
  }

  // For an edge that was held back.
  void MoveLastToFront();

  // `arcs` has each edge from both ends. Keeps one of the two, unless the values of some differ.
  void DropMirrors(std::vector<Edge>& arcs);

  std::vector<Attribute> wanted = {};
  Repeats repeats = Repeats::kMustAgree;
  // What the texts belong to. Without `nodes`, those of nodes are by number.
  std::vector<Edge> edges = {};
  std::vector<Node> nodes = {};
  // Whether the file has weights, wanted or not.
  bool has_weights = false;
};

}  // namespace stillwood::internal
