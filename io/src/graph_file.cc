#include "stillwood/io/graph_file.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/src/formats/format.h"
#include "io/src/formats/readers.h"
#include "io/src/formats/workbook.h"
#include "io/src/graphs/document.h"
#include "io/src/tables/any_table.h"
#include "io/src/text/catch_read_errors.h"

namespace stillwood {
namespace internal {
namespace {

Listing ReadAs(Format format, TextInput& input, const ReadOptions& options) {
  if (const auto flag = TableFlag(options);
      flag && !IsTable(format) && !(format == Format::kTsplib && flag == "--radius")) {
    FailAt(0, *flag, " applies to tables, not to the format ", NameOf(format));
  }
  switch (format) {
    case Format::kMetis:
      return ReadMetis(input);
    case Format::kMatrixMarket:
      return ReadMatrixMarket(input);
    case Format::kDimacs:
      return ReadDimacs(input);
    case Format::kTsplib:
      return ReadTsplib(input, options.radius);
    case Format::kStp:
      return ReadStp(input);
    case Format::kSndlib:
      return ListDocument(
          TrimFront(input.Peek()).starts_with('<') ? ParseXml(input) : ParseSndlib(input), input);
    case Format::kPajek:
      return ReadPajek(input);
    case Format::kGraph6:
      return ReadGraph6(input);
    case Format::kGml:
      return ListDocument(ParseGml(input), input);
    case Format::kGraphMl:
    case Format::kGexf:
      return ListDocument(ParseXml(input), input);
    case Format::kDot:
      return ListDocument(ParseDot(input), input);
    case Format::kJson:
      return ListDocument(ParseJson(input), input);
    default:
      return ReadTable(input, format, options);
  }
}

Listing ReadListing(TextInput& input, std::string_view path, const ReadOptions& options) {
  if (!options.format.empty()) return ReadAs(FormatFromName(options.format), input, options);
  if (const auto format = FormatFromSignature(input.Peek())) return ReadAs(*format, input, options);
  const Format guess = GuessFormat(input, path, options);
  try {
    return ReadAs(guess, input, options);
  } catch (const ReadError& error) {
    if (error.fault != Fault::kMalformed || IsTable(guess)) throw;
    FailAt(error.line, error.what(), " (read as ", NameOf(guess), "; --format chooses another)");
  }
}

GraphFile ReadText(TextInput& input, std::string_view path, const ReadOptions& options,
                   Attributes* attributes) {
  if (input.Peek().empty()) FailAt(0, "the file is empty");
  if (attributes != nullptr) input.attributes() = *attributes;
  while (input.line() < options.skip && input.NextLine()) {
  }
  Listing listing = ReadListing(input, path, options);
  if (listing.names.size() == 0) FailAt(0, "the file has no nodes");
  if (attributes != nullptr) *attributes = std::move(input.attributes());
  return FileOfListing(std::move(listing), input);
}

}  // namespace

GraphFile FileOfListing(Listing listing, TextInput& input) {
  // Cannot fail: readers keep to the limit on nodes, and number them themselves.
  Graph graph = *Graph::FromEdges(listing.names.size(), listing.edges);
  const auto loops = static_cast<std::size_t>(
      std::ranges::count_if(listing.edges, [](Edge edge) { return edge.u == edge.v; }));
  NoteDroppedEdges(listing.edges.size(), loops, graph.edge_count(), input);
  return {std::move(graph), std::move(listing.names), std::move(listing.positions),
          input.TakeNotes()};
}

std::optional<std::string_view> TableFlag(const ReadOptions& options) {
  if (options.header) return "--header";
  if (!options.separator.empty()) return "--separator";
  if (!options.columns.empty()) return "--columns";
  if (!options.comments.empty()) return "--comments";
  if (!options.missing.empty()) return "--missing";
  if (options.radius) return "--radius";
  return std::nullopt;
}

Format GuessFormat(TextInput& input, std::string_view path, const ReadOptions& options) {
  const Format format = FormatFromExtension(path);
  const bool is_open = format == Format::kEdges || format == Format::kAdjacencyList;
  if (!is_open || TableFlag(options)) return format;
  if (LooksLikeGraph6(input.Peek())) return Format::kGraph6;
  if (!LooksLikeMetis(input.Peek())) return format;
  input.Note("took this for a METIS file; --columns 1,2 reads it as an edge list");
  return Format::kMetis;
}

void NoteDroppedEdges(std::uint64_t listed, std::uint64_t loops, std::uint64_t kept,
                      TextInput& input) {
  if (loops > 0) input.Note("dropped ", Counted(loops, "self-loop"));
  if (const std::uint64_t repeats = listed - loops - kept; repeats > 0) {
    input.Note("dropped ", Counted(repeats, "repeated edge"), " (in either direction)");
  }
}

GraphFile ReadGraphFile(std::unique_ptr<ByteSource> bytes, std::string_view path,
                        const ReadOptions& options, const Limits& limits, Attributes* attributes) {
  if (options.radius && (!std::isfinite(*options.radius) || *options.radius < 0)) {
    FailAt(0, "--radius takes a number from 0 up, not ", Shortest(*options.radius));
  }
  auto source = std::make_unique<PeekedSource>(std::move(bytes));
  if (!IsZipArchive(source->first())) {
    if (!options.sheet.empty()) FailAt(0, "--sheet applies to .xlsx workbooks");
    TextInput input(std::move(source), options.encoding, limits);
    return ReadText(input, path, options, attributes);
  }
  Sheet sheet = ReadSheet(*source, options.sheet, limits);
  TextInput input(OpenMemory(std::move(sheet.text)), "UTF-8", limits);
  if (!sheet.note.empty()) input.Note(sheet.note);
  ReadOptions as_text = options;
  if (as_text.separator.empty() && sheet.has_columns) as_text.separator = "tab";
  return ReadText(input, "sheet.tsv", as_text, attributes);
}

}  // namespace internal

absl::StatusOr<GraphFile> ReadGraph(const std::string& path, const ReadOptions& options) {
  return internal::CatchReadErrors(path, [&] {
    return internal::ReadGraphFile(Cancellable(internal::OpenFile(path), options.should_stop), path,
                                   options);
  });
}

}  // namespace stillwood
