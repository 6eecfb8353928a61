// One reader to a format. Each takes the whole input, and throws `ReadError` at the first fault.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "io/src/formats/format.h"
#include "io/src/graphs/listing.h"
#include "io/src/text/text_input.h"
#include "stillwood/io/events_file.h"
#include "stillwood/io/graph_file.h"

namespace stillwood::internal {

// Detects the format unless `options` names it, and builds the simple graph.
// `attributes` says which are wanted, and gets them.
GraphFile ReadGraphFile(std::unique_ptr<ByteSource> bytes, std::string_view path,
                        const ReadOptions& options, const Limits& limits = {},
                        Attributes* attributes = nullptr);

// Builds the simple graph, and takes the input's notes.
GraphFile FileOfListing(Listing listing, TextInput& input);

// One of the options that only a table can use, if any is set.
std::optional<std::string_view> TableFlag(const ReadOptions& options);

// For a file with no signature.
Format GuessFormat(TextInput& input, std::string_view path, const ReadOptions& options);

// Of the edges `listed`, those that are neither loops nor `kept` were repeats.
void NoteDroppedEdges(std::uint64_t listed, std::uint64_t loops, std::uint64_t kept,
                      TextInput& input);

EventsFile ParseEvents(TextInput& input, const GraphFile& file);

Listing ReadDimacs(TextInput& input);
Listing ReadGraph6(TextInput& input);
Listing ReadMatrixMarket(TextInput& input);
Listing ReadMetis(TextInput& input);
Listing ReadPajek(TextInput& input);
Listing ReadStp(TextInput& input);
Listing ReadTsplib(TextInput& input, std::optional<double> radius);

// These formats have no banner, but so strict a shape that `start`, some whole lines, gives them
// away.
bool LooksLikeGraph6(std::string_view start);
bool LooksLikeMetis(std::string_view start);

}  // namespace stillwood::internal
