// One reader to a format. Each takes the whole input, and throws `ReadError` at the first fault.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "io/src/formats/format.h"
#include "io/src/graphs/findings.h"
#include "io/src/graphs/listing.h"
#include "stillwood/io/events_file.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Detects the format unless `options` names it, and builds the simple graph.
// `wanted` says which attributes are to be collected, and gets them.
GraphFile ReadGraphFile(std::unique_ptr<ByteSource> bytes, std::string_view path,
                        const ReadOptions& options, const Limits& limits = {},
                        Findings* wanted = nullptr);

// Builds the simple graph, and takes the notes.
GraphFile FileOfListing(Listing listing, Findings& found);

// One of the options that only a table can use, if any is set.
std::optional<std::string_view> TableFlag(const ReadOptions& options);

// For a file with no signature.
Format GuessFormat(TextInput& input, Findings& found, std::string_view path,
                   const ReadOptions& options);

// Of the edges `listed`, those that are neither loops nor `kept` were repeats.
void NoteDroppedEdges(std::uint64_t listed, std::uint64_t loops, std::uint64_t kept,
                      Findings& found);

EventsFile ParseEvents(TextInput& input, const GraphFile& file);

using Reader = Listing(TextInput& input, Findings& found);
Reader ReadDimacs, ReadGraph6, ReadMatrixMarket, ReadMetis, ReadPajek, ReadStp;
Listing ReadTsplib(TextInput& input, Findings& found, std::optional<double> radius);
// Null for tables and TSPLIB, which take options.
Reader* ReaderOf(Format format);

// These formats have no banner, but so strict a shape that `start`, some whole lines, gives them
// away.
bool LooksLikeGraph6(std::string_view start);
bool LooksLikeMetis(TextInput start);

}  // namespace stillwood::internal
