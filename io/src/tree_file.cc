#include "stillwood/io/tree_file.h"

#include <algorithm>
#include <functional>

#include "graph/src/forest/forest.h"
#include "io/src/formats/format.h"
#include "io/src/text/catch_read_errors.h"
#include "io/src/text/words.h"
#include "io/src/trees/tree_formats.h"
#include "stillwood/io/whole_file.h"

namespace stillwood {
namespace {

using TreeWriter = std::function<void(std::ostream&, const GraphFile&, const Tree&)>;

bool IsFigure(const std::string& path) {
  return internal::Extension(path, /*through_compression=*/false) == "svg";
}

absl::StatusOr<TreeWriter> WriterFor(const std::string& path, const FigureOptions& figure = {}) {
  const std::string extension = internal::Extension(path, /*through_compression=*/false);
  if (extension == "csv") return internal::WriteCsvTree;
  if (extension == "json") return internal::WriteJsonTree;
  if (extension == "graphml") return internal::WriteGraphMlTree;
  if (extension == "dot" || extension == "gv") return internal::WriteDotTree;
  if (extension == "svg") {
    return [figure](std::ostream& out, const GraphFile& file, const Tree& tree) {
      internal::WriteSvgTree(out, file, tree, figure);
    };
  }
  return absl::InvalidArgumentError(
      "cannot write " + path +
      ": a tree file must end in .csv, .json, .graphml, .dot, .gv or .svg");
}

absl::Status CheckSize(const std::string& path, const Graph& graph) {
  using internal::kMaxSvgEdges, internal::kMaxSvgNodes, internal::Grouped;
  if (!IsFigure(path) ||
      (graph.node_count() <= kMaxSvgNodes && graph.edge_count() <= kMaxSvgEdges)) {
    return absl::OkStatus();
  }
  return absl::ResourceExhaustedError(internal::Concat(
      "cannot write ", path, ": a picture holds at most ", Grouped(kMaxSvgNodes), " nodes and ",
      Grouped(kMaxSvgEdges), " edges, and this graph has ", Grouped(graph.node_count()), " and ",
      Grouped(graph.edge_count()), "; the other tree formats have no limit"));
}

bool Fits(const Tree& tree, const GraphFile& file) {
  const Node count = file.names.size();
  const auto is_node_or_none = [count](Node v) { return v < count || v == kNoNode; };
  return tree.parent.size() == count && std::ranges::all_of(tree.parent, is_node_or_none) &&
         (tree.bad.empty() || tree.bad.size() == count) &&
         (file.positions.empty() || file.positions.size() == count);
}

}  // namespace

Tree internal::ReadTreeFile(TextInput& input, std::string_view path, const GraphFile& file,
                            std::span<const Node> roots) {
  if (input.Peek().starts_with("<svg ") || Extension(path, /*through_compression=*/true) == "svg") {
    FailAt(0,
           "a picture cannot be read as a tree; write the tree as .csv, .json, .graphml or .dot");
  }
  const Spelling unchanged = [](const std::string& name) { return name; };
  Findings unused;
  switch (FormatFromSignature(input.Peek()).value_or(FormatFromExtension(path))) {
    case Format::kDot:
      return ResolveTree(ParseDot(input, unused), file.names, SpellForDot, roots);
    case Format::kGraphMl:
      return ResolveTree(ParseXml(input, unused), file.names, unchanged, roots);
    case Format::kJson:
      return ResolveTree(ParseJson(input, unused), file.names, unchanged, roots);
    default:
      return ResolveTree(ParseCsvTree(input), file.names, SpellForCsv, roots);
  }
}

absl::StatusOr<Tree> ReadTree(const std::string& path, const GraphFile& file) {
  return ReadTree(path, file, {});
}

absl::StatusOr<Tree> ReadTree(const std::string& path, const GraphFile& file,
                              std::span<const Node> roots) {
  if (std::ranges::any_of(roots, [&](Node v) { return v >= file.names.size(); }))
    return absl::InvalidArgumentError("a root is not in the graph");
  return internal::CatchReadErrors(path, [&] {
    internal::TextInput input(internal::OpenFile(path));
    return internal::ReadTreeFile(input, path, file, roots);
  });
}

absl::Status WriteTree(const std::string& path, const GraphFile& file, const Tree& tree) {
  return WriteTree(path, file, tree, {});
}

absl::Status WriteTree(const std::string& path, const GraphFile& file, const Tree& tree,
                       const FigureOptions& figure) {
  const auto writer = WriterFor(path, figure);
  if (!writer.ok()) return writer.status();
  if (absl::Status fits = internal::CheckTreeLayout(path, figure.layout); !fits.ok()) return fits;
  if (absl::Status size = CheckSize(path, file.graph); !size.ok()) return size;
  const bool lacks_graph = IsFigure(path) && file.graph.node_count() != file.names.size();
  if (lacks_graph || !Fits(tree, file)) {
    return absl::InvalidArgumentError("cannot write " + path +
                                      ": the tree and the graph have different nodes");
  }
  if (figure.layout == TreeLayout::kLayered &&
      std::ranges::count(internal::TopsOf(tree.parent), kNoNode) != 0) {
    return absl::InvalidArgumentError("cannot draw " + path +
                                      " in layers: the parents form a loop");
  }
  return WriteWholeFile(path, [&](std::ostream& out) { (*writer)(out, file, tree); });
}

absl::Status internal::CheckTreeLayout(const std::string& path, TreeLayout layout) {
  if (layout == TreeLayout::kNetwork || IsFigure(path)) return absl::OkStatus();
  return absl::InvalidArgumentError("a layered drawing needs a tree file that ends in .svg");
}

absl::Status CheckTreePath(const std::string& path) {
  const auto writer = WriterFor(path);
  return writer.ok() ? CheckWritable(path) : writer.status();
}

absl::Status CheckTreePath(const std::string& path, const Graph& graph) {
  absl::Status status = CheckTreePath(path);
  return status.ok() ? CheckSize(path, graph) : status;
}

}  // namespace stillwood
