// Feeds the readers arbitrary bytes. They must throw `ReadError` or give a graph, and a tree of
// that graph must read back as it was written. $STILLWOOD_FUZZ lists the readers to try on each
// input: names of formats, "sheet" (of a workbook), "weights", "tree", "events", "trace", or
// "detect" (the default).
#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/attribute_values.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/trees/tree_formats.h"
#include "tests/io/workbooks.h"
#include "workbench/src/trace/trace_file.h"

namespace stillwood::internal {
namespace {

// Low, so that inputs reach them and stay quick.
constexpr Limits kLimits = {.nodes = 5000,
                            .unlisted_nodes = 200,
                            .edges = 20'000,
                            .edges_within_radius = 5000,
                            .edges_between_groups = 5000,
                            .file_bytes = 1 << 20,
                            .document_bytes = 1 << 16,
                            .line_bytes = 1 << 16,
                            .name_bytes = 200,
                            .columns = 100,
                            .lines_in_cell = 10,
                            .nesting = 10};

// The length of the input picks among the options, so that a sample stays valid as it is.
ReadOptions OptionsFor(std::string_view reader, std::size_t length) {
  ReadOptions options{.format =
                          IsListed(reader, "detect sheet weights") ? "" : std::string(reader)};
  if (IsListed(reader, "positions latlon tsplib") && length % 3 != 0)
    options.radius = static_cast<double>(length % 5);
  if (reader == "weights" && length % 2 == 0) options.repeats = "sum";
  if (!IsListed(reader, "positions edges matrix adjlist")) return options;
  if (length % 7 == 1) options.header = length % 2 == 0;
  if (length % 11 == 1) options.columns = length % 2 == 0 ? "3,1" : "x,y";
  if (length % 13 == 1) options.comments = "none";
  return options;
}

// A `ReadError` escapes from here, and so counts as a crash.
void CheckTreeReadsBack(const GraphFile& file, std::size_t choice) {
  constexpr std::array kWriters = {WriteCsvTree, WriteDotTree, WriteGraphMlTree, WriteJsonTree};
  Tree tree;
  for (Node v = 0; v < file.names.size(); ++v) {
    tree.parent.push_back(v == 0 ? kNoNode : v / 2);
    tree.bad.push_back(v % 2 == 0);
  }
  std::ostringstream out;
  kWriters[choice % kWriters.size()](out, file, tree);
  const std::string text = std::move(out).str();
  TextInput input(OpenMemory(text));
  if (ReadTreeFile(input, "-", file) != tree) std::abort();
}

// A sink may count on every number being in range.
class RangeCheck final : public TraceSink {
 public:
  void Open(const GraphFile& file, const TraceHeader& header) override {
    nodes_ = file.graph.node_count();
    header_ = header;
  }
  void Start(Node v, std::span<const std::string> values) override {
    if (v >= nodes_ || values.size() != header_.fields.size()) std::abort();
  }
  void Step(std::span<const TraceMove> moves) override {
    // A burst may have any number of events, but a node moves or is corrupted only once.
    const auto changes = std::ranges::count_if(moves, [](auto& move) { return !move.event; });
    if (moves.empty() || changes > nodes_) std::abort();
    for (const TraceMove& move : moves) {
      if (move.node >= nodes_ || move.rule >= std::ssize(header_.rules)) std::abort();
      if (!move.changes.empty() && move.changes.back().first >= header_.fields.size()) std::abort();
    }
  }
  void Close(const TraceSummary& /*summary*/) override {}

 private:
  Node nodes_ = 0;
  TraceHeader header_;
};

void TryOtherFile(std::string_view reader, std::string_view bytes) {
  TextInput input(OpenMemory(std::string(bytes)), "", kLimits);
  const std::array<Edge, 3> edges = {{{0, 1}, {1, 2}, {3, 4}}};
  GraphFile file = {*Graph::FromEdges(6, edges), ConsecutiveNames(1, 6)};
  if (reader == "tree") {
    if (ReadTreeFile(input, "-", file).parent.size() != file.names.size()) std::abort();
  } else if (reader == "events") {
    const GraphFile after = ParseEvents(input, file).after;
    if (after.names.size() != after.graph.node_count()) std::abort();
  } else {
    RangeCheck sink;
    ParseTrace(input, file, sink);
  }
}

void CheckWeights(const Attributes& attributes, GraphFile& file) {
  const std::size_t listed = attributes.wanted[0].texts.size();
  if (listed != 0 && listed != attributes.edges.size()) std::abort();
  if (RealWeights(attributes, file).size() != file.graph.edge_count()) std::abort();
  WholeValues(attributes, file);
}

void Try(std::string_view reader, std::string_view bytes) {
  GraphFile file;
  try {
    if (IsListed(reader, "tree events trace")) return TryOtherFile(reader, bytes);
    // No changed byte would get past a zip archive's checksums.
    std::string text(bytes);
    if (reader == "sheet") text = stillwood::Workbook({{"A", text}});
    Findings found;
    if (reader == "weights")
      found.attributes.wanted = {{"weight", true, "weight"}, {"x", false, "x"}};
    file = ReadGraphFile(OpenMemory(std::move(text)), "-", OptionsFor(reader, bytes.size()),
                         kLimits, &found);
    if (reader == "weights") CheckWeights(found.attributes, file);
  } catch (const ReadError& error) {
    if (!IsUtf8(error.what()) || std::string_view(error.what()).starts_with("--format"))
      std::abort();
    return;
  }
  if (file.names.size() != file.graph.node_count()) std::abort();
  if (file.names.size() <= 20) CheckTreeReadsBack(file, bytes.size());
}

}  // namespace
}  // namespace stillwood::internal

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment.
  static const char* const chosen = std::getenv("STILLWOOD_FUZZ");
  for (std::string_view readers = chosen == nullptr ? "detect" : chosen; !readers.empty();) {
    stillwood::internal::Try(stillwood::internal::TakeUntil(readers, ','), {data, size});
  }
  return 0;
}
