// The formats of a graph file, and how each is recognized.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace stillwood::internal {

enum class Format : std::uint8_t {
  kEdges,
  kCsv,
  kTsv,
  kPositions,
  kLatLon,
  kAdjacencyList,
  kMatrix,
  kSif,
  kMetis,
  kMatrixMarket,
  kDimacs,
  kTsplib,
  kStp,
  kSndlib,
  kPajek,
  kGraph6,
  kGml,
  kGraphMl,
  kGexf,
  kDot,
  kJson,
};

inline bool IsTable(Format format) { return format <= Format::kSif; }

std::string_view NameOf(Format format);

// Takes a format's extensions as well as its name. Throws if it is neither.
Format FormatFromName(std::string_view name);

// An edge list, unless the extension says otherwise.
Format FormatFromExtension(std::string_view path);

// For formats that announce themselves. `start` is some whole lines.
std::optional<Format> FormatFromSignature(std::string_view start);

}  // namespace stillwood::internal
