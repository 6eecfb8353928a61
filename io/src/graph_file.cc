#include "stillwood/io/graph_file.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/src/formats/format.h"
#include "io/src/formats/readers.h"
#include "io/src/formats/workbook.h"
#include "io/src/graphs/attribute_values.h"
#include "io/src/guess/guess.h"
#include "io/src/text/catch_read_errors.h"

namespace stillwood {
namespace internal {
namespace {

Listing ReadAs(Format format, TextInput& input, Findings& found, const ReadOptions& options) {
  if (const auto flag = TableFlag(options);
      flag && !IsTable(format) && !(format == Format::kTsplib && flag == "--radius")) {
    FailAt(0, *flag, " applies to tables, not to the format ", NameOf(format));
  }
  if (format == Format::kTsplib) return ReadTsplib(input, found, options.radius);
  if (!IsTable(format)) return ReaderOf(format)(input, found);
  return ReadTable(input, found, GuessReading(input, found, format, options), options);
}

Listing ReadListing(TextInput& input, Findings& found, std::string_view path,
                    const ReadOptions& options) {
  if (!options.format.empty()) return ReadAs(FormatFromName(options.format), input, found, options);
  if (const auto format = FormatFromSignature(input.Peek()))
    return ReadAs(*format, input, found, options);
  const Format guess = GuessFormat(input, found, path, options);
  try {
    return ReadAs(guess, input, found, options);
  } catch (const ReadError& error) {
    if (error.code != absl::StatusCode::kInvalidArgument || IsTable(guess)) throw;
    FailAt(error.line, error.what(), " (read as ", NameOf(guess), "; --format chooses another)");
  }
}

GraphFile ReadText(TextInput& input, Findings& found, std::string_view path,
                   const ReadOptions& options) {
  if (input.Peek().empty()) FailAt(0, "the file is empty");
  while (input.line() < options.skip && input.NextLine()) {
  }
  Listing listing = ReadListing(input, found, path, options);
  if (listing.names.size() == 0) FailAt(0, "the file has no nodes");
  found.NoteEncoding(input);
  return FileOfListing(std::move(listing), found);
}

}  // namespace

GraphFile FileOfListing(Listing listing, Findings& found) {
  // Cannot fail: readers keep to the limit on nodes, and number them themselves.
  Graph graph = *Graph::FromEdges(listing.names.size(), listing.edges);
  const auto loops = static_cast<std::size_t>(
      std::ranges::count_if(listing.edges, [](Edge edge) { return edge.u == edge.v; }));
  NoteDroppedEdges(listing.edges.size(), loops, graph.edge_count(), found);
  if (found.attributes.WantsOfEdges()) found.attributes.edges = std::move(listing.edges);
  return {std::move(graph), std::move(listing.names), std::move(listing.positions),
          std::move(found.notes)};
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

Format GuessFormat(TextInput& input, Findings& found, std::string_view path,
                   const ReadOptions& options) {
  const Format format = FormatFromExtension(path);
  const bool is_open = format == Format::kEdges || format == Format::kAdjacencyList;
  if (!is_open || TableFlag(options)) return format;
  if (LooksLikeGraph6(input.Peek())) return Format::kGraph6;
  if (!LooksLikeMetis(input.Preview())) return format;
  found.Note("took this for a METIS file; --columns 1,2 reads it as an edge list");
  return Format::kMetis;
}

void NoteDroppedEdges(std::uint64_t listed, std::uint64_t loops, std::uint64_t kept,
                      Findings& found) {
  if (loops > 0) found.Note("dropped ", Counted(loops, "self-loop"));
  if (const std::uint64_t repeats = listed - loops - kept; repeats > 0) {
    found.Note(found.attributes.repeats == Repeats::kMustAgree ? "dropped " : "merged ",
               Counted(repeats, "repeated edge"), " (in either direction)");
  }
}

GraphFile ReadGraphFile(std::unique_ptr<ByteSource> bytes, std::string_view path,
                        const ReadOptions& options, const Limits& limits, Findings* wanted) {
  Findings unwanted;
  Findings& found = wanted == nullptr ? unwanted : *wanted;
  found.attributes.repeats = ParseRepeats(options.repeats);
  if (options.radius && (!std::isfinite(*options.radius) || *options.radius < 0)) {
    FailAt(0, "--radius takes a number from 0 up, not ", Shortest(*options.radius));
  }
  auto source = std::make_unique<PeekedSource>(std::move(bytes));
  if (!IsZipArchive(source->first())) {
    if (!options.sheet.empty()) FailAt(0, "--sheet applies to .xlsx workbooks");
    TextInput input(std::move(source), options.encoding, limits);
    return ReadText(input, found, path, options);
  }
  Sheet sheet = ReadSheet(*source, options.sheet, limits);
  TextInput input(OpenMemory(std::move(sheet.text)), "UTF-8", limits);
  if (!sheet.note.empty()) found.Note(sheet.note);
  ReadOptions as_text = options;
  if (as_text.separator.empty() && sheet.has_columns) as_text.separator = "tab";
  try {
    return ReadText(input, found, "sheet.tsv", as_text);
  } catch (const ReadError& error) {
    if (std::string_view(error.what()).find(kNoResult) == std::string_view::npos) throw;
    FailAt(error.line,
           "a formula has no saved result; open the workbook in a spreadsheet, and save it");
  }
}

}  // namespace internal

absl::StatusOr<GraphFile> ReadGraph(const std::string& path, const ReadOptions& options) {
  return internal::CatchReadErrors(path, [&] {
    return internal::ReadGraphFile(internal::OpenFile(path, options.should_stop), path, options);
  });
}

absl::StatusOr<WeightedGraphFile> ReadWeightedGraph(const std::string& path,
                                                    const ReadOptions& options,
                                                    const std::string& weight) {
  return internal::CatchReadErrors(path, [&] {
    const std::string_view usual = options.radius ? internal::kDistance : internal::kWeight;
    internal::Findings found;
    found.attributes.wanted = {{internal::Lowercase(weight.empty() ? usual : weight)}};
    WeightedGraphFile weighted = {internal::ReadGraphFile(
        internal::OpenFile(path, options.should_stop), path, options, {}, &found)};
    weighted.weights = RealWeights(found.attributes, weighted.file);
    return weighted;
  });
}

}  // namespace stillwood
