#include "stillwood/io/tree_file.h"

#include <algorithm>

#include "stillwood/io/internal/catch_read_errors.h"
#include "stillwood/io/internal/format.h"
#include "stillwood/io/internal/tree_formats.h"
#include "stillwood/io/whole_file.h"

namespace stillwood {
namespace {

using TreeWriter = void (*)(std::ostream&, const GraphFile&, const Tree&);

absl::StatusOr<TreeWriter> WriterFor(const std::string& path) {
  const std::string extension = internal::Extension(path, /*through_compression=*/false);
  if (extension == "csv") return internal::WriteCsvTree;
  if (extension == "json") return internal::WriteJsonTree;
  if (extension == "graphml") return internal::WriteGraphMlTree;
  if (extension == "dot" || extension == "gv") return internal::WriteDotTree;
  return absl::InvalidArgumentError("cannot write " + path +
                                    ": a tree file must end in .csv, .json, .graphml, .dot or .gv");
}

bool Fits(const Tree& tree, const GraphFile& file) {
  const Node count = file.names.size();
  const auto is_node_or_none = [count](Node v) { return v < count || v == kNoNode; };
  return tree.parent.size() == count && std::ranges::all_of(tree.parent, is_node_or_none) &&
         (tree.bad.empty() || tree.bad.size() == count) &&
         (file.positions.empty() || file.positions.size() == count);
}

}  // namespace

Tree internal::ReadTreeFile(TextInput& input, std::string_view path, const GraphFile& file) {
  const Spelling unchanged = [](const std::string& name) { return name; };
  switch (FormatFromSignature(input.Peek()).value_or(FormatFromExtension(path))) {
    case Format::kDot:
      return ResolveTree(ParseDot(input), file.names, SpellForDot);
    case Format::kGraphMl:
      return ResolveTree(ParseGraphMl(input), file.names, unchanged);
    case Format::kJson:
      return ResolveTree(ParseJson(input), file.names, unchanged);
    default:
      return ResolveTree(ParseCsvTree(input), file.names, SpellForCsv);
  }
}

absl::StatusOr<Tree> ReadTree(const std::string& path, const GraphFile& file) {
  return internal::CatchReadErrors(path, [&] {
    internal::TextInput input(internal::OpenFile(path));
    return internal::ReadTreeFile(input, path, file);
  });
}

absl::Status WriteTree(const std::string& path, const GraphFile& file, const Tree& tree) {
  const auto writer = WriterFor(path);
  if (!writer.ok()) return writer.status();
  if (!Fits(tree, file)) {
    return absl::InvalidArgumentError("cannot write " + path +
                                      ": the tree and the graph have different nodes");
  }
  return WriteWholeFile(path, [&](std::ostream& out) { (*writer)(out, file, tree); });
}

absl::Status CheckTreePath(const std::string& path) {
  const auto writer = WriterFor(path);
  return writer.ok() ? CheckWritable(path) : writer.status();
}

}  // namespace stillwood
