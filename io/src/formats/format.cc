#include "io/src/formats/format.h"

#include <algorithm>
#include <array>
#include <string>

#include "io/src/formats/readers.h"
#include "io/src/graphs/document.h"
#include "io/src/text/scanner.h"

namespace stillwood::internal {
namespace {

template <DocumentParser Parse>
Listing ReadDocument(TextInput& input, Findings& found) {
  return ListDocument(Parse(input, found), input.limits(), found);
}

struct FormatEntry {
  // Its name, and then any other extensions.
  std::string_view names;
  Reader* read = nullptr;
};

// Indexed by `Format`.
constexpr auto kFormats = std::to_array<FormatEntry>({
    {"edges edgelist el"},
    {"csv xlsx"},
    {"tsv tab"},
    {"positions xy xyz"},
    {"latlon"},
    {"adjlist adj"},
    {"matrix"},
    {"sif"},
    {"metis graph chaco", ReadMetis},
    {"mtx mm matrix-market", ReadMatrixMarket},
    {"dimacs gr col clq pace", ReadDimacs},
    {"tsplib hcp tsp vrp"},
    {"stp", ReadStp},
    {"sndlib", ReadDocument<ParseSndlib>},
    {"pajek net paj", ReadPajek},
    {"graph6 g6 sparse6 s6 digraph6 d6", ReadGraph6},
    {"gml", ReadDocument<ParseGml>},
    {"graphml xml", ReadDocument<ParseXml>},
    {"gexf", ReadDocument<ParseXml>},
    {"dot gv", ReadDocument<ParseDot>},
    {"json cyjs", ReadDocument<ParseJson>},
});
static_assert(kFormats.size() == static_cast<std::size_t>(Format::kJson) + 1);

std::optional<Format> FindFormat(std::string_view word) {
  for (std::size_t index = 0; index < kFormats.size(); ++index) {
    if (IsListed(word, kFormats[index].names)) return static_cast<Format>(index);
  }
  return std::nullopt;
}

// With the comments of all formats but DIMACS.
std::string_view SkipFiller(std::string_view text) { return WithoutFiller(text, {"#", "%", "//"}); }

// The functions below take text in lower case that starts with no filler.

bool IsGml(std::string_view text) {
  text = WithoutFiller(text, {"#", "%", "//", "creator", "version", "comment"});
  return text.starts_with("graph") && SkipFiller(text.substr(5)).starts_with('[');
}

// "[strict] graph|digraph [NAME] {", where NetworkX's edge lists would have "graph other {}".
bool IsDot(std::string_view text) {
  if (text.starts_with("strict")) text = SkipFiller(text.substr(6));
  if (text.starts_with("di")) text.remove_prefix(2);
  if (!text.starts_with("graph")) return false;
  text = SkipFiller(text.substr(5));
  if (text.starts_with('"')) {
    text.remove_prefix(1);
    TakeUntil(text, '"');
  } else {
    text.remove_prefix(std::min(text.find_first_of(" \t\n{,;"), text.size()));
  }
  text = SkipFiller(text);
  return text.starts_with('{') && !StartsWithAny(text, {"{}", "{'"});
}

bool IsDimacs(std::string_view text) {
  text = WithoutFiller(text, {"#", "%", "//", "c"});
  std::string_view line = TakeUntil(text, '\n');
  return TakeWord(line) == "p" &&
         IsOneOf(TakeWord(line), {"edge", "edges", "col", "sp", "max", "min", "asn", "mat", "tw",
                                  "td", "tdp", "tww", "ds", "cep", "cnf"}) &&
         IsDigits(TakeWord(line)) && IsDigits(TakeWord(line));
}

bool IsTsplib(std::string_view text) {
  const auto has = [text](std::string_view word) { return text.find(word) != text.npos; };
  return StartsWithAny(text, {"name", "type", "comment", "dimension"}) && has("dimension") &&
         (has("edge_data_") || has("edge_weight_") || has("node_coord_"));
}

bool IsJson(std::string_view text) {
  if (!StartsWithAny(text, {"{", "["})) return false;
  const std::string_view inside = SkipFiller(text.substr(1));
  return text[0] == '{' ? inside.starts_with('"') : StartsWithAny(inside, {"[", "{"});
}

bool IsStp(std::string_view text) {
  std::string_view line = TakeUntil(text, '\n');
  const std::string_view first = TakeWord(line);
  return first == "33d32945" ||
         (first == "section" && IsOneOf(Trim(line), {"graph", "comment", "comments"}));
}

}  // namespace

std::string_view NameOf(Format format) {
  std::string_view names = kFormats[static_cast<std::size_t>(format)].names;
  return TakeWord(names);
}

Reader* ReaderOf(Format format) { return kFormats[static_cast<std::size_t>(format)].read; }

Format FormatFromName(std::string_view name) {
  if (const auto format = FindFormat(Lowercase(name))) return *format;
  std::string known;
  for (auto [names, read] : kFormats) known += Concat(known.empty() ? "" : ", ", TakeWord(names));
  FailAt(0, "--format takes one of ", known, "; not ", Quoted(name));
}

Format FormatFromExtension(std::string_view path) {
  return FindFormat(Extension(path, /*through_compression=*/true)).value_or(Format::kEdges);
}

std::optional<Format> FormatFromSignature(std::string_view start) {
  const std::string lower = Lowercase(start.substr(0, 4 * kBlockBytes));
  const std::string_view text = SkipFiller(lower);
  if (Unwrapped(lower, "% \t\n").starts_with("matrixmarket")) return Format::kMatrixMarket;
  if (StartsWithAny(text, {"<?xml", "<graphml", "<!", "<html", "<gexf", "<network "}))
    return Format::kGraphMl;
  if (StartsWithAny(text, {"*vertices", "*network"})) return Format::kPajek;
  if (StartsWithAny(text, {">>graph6<<", ">>sparse6<<", ">>digraph6<<"})) return Format::kGraph6;
  if (text.starts_with("?sndlib")) return Format::kSndlib;
  if (IsStp(text)) return Format::kStp;
  if (IsGml(text)) return Format::kGml;
  if (IsDot(text)) return Format::kDot;
  if (IsDimacs(text)) return Format::kDimacs;
  if (IsTsplib(text)) return Format::kTsplib;
  if (IsJson(text)) return Format::kJson;
  return std::nullopt;
}

}  // namespace stillwood::internal
