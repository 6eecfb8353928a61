// Reads a graph from a file in any of the formats of docs/formats.md.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "stillwood/graph.h"
#include "stillwood/io/node_names.h"

namespace stillwood {

// x, y and z, with y upwards. In the plane, z is 0.
using Position = std::array<double, 3>;

struct GraphFile {
  // Numbered in the order of the names if all are non-negative integers, else of first appearance.
  Graph graph;
  NodeNames names;
  // Indexed by node. Empty if the file gives no positions; all NaN for a node that lacks one.
  std::vector<Position> positions = {};
  // What was assumed, ignored or dropped, a line each, for showing to the user.
  std::vector<std::string> notes = {};
};

// Whatever is left empty is worked out from the file. Messages call each field by its flag, which
// is its name after "--".
struct ReadOptions {
  // A name from docs/formats.md, such as edges, csv, positions, metis or graphml.
  std::string format = {};
  // The file holds positions, and nodes at most this far apart are linked. For latitude and
  // longitude it is in km.
  std::optional<double> radius = {};
  // Any name that iconv knows, such as "windows-1250".
  std::string encoding = {};
  // The number of lines to pass over at the top of the file.
  std::size_t skip = 0;

  // Polled on the calling thread, for each 256 KiB of the file.
  std::function<bool()> should_stop = {};

  // The rest apply to tables.

  // Whether the first row is a header (column names, or counts) rather than data.
  std::optional<bool> header = {};
  // One character, "tab" or "space".
  std::string separator = {};
  // By header name or by number from 1: "SOURCE,TARGET", or for positions "NAME,X,Y[,Z]".
  std::string columns = {};
  // The characters that start a comment line, or "none".
  std::string comments = {};
  // The words that stand for no node in a table of edges, between commas, or "none".
  std::string missing = {};
  // The sheet of a workbook, by name or by number from 1.
  std::string sheet = {};

  // In any format, the weight of an edge that comes several times: "min", "max" or "sum". If this
  // is empty, its weights must agree.
  std::string repeats = {};
};

// Reads `path`, or standard input if it is "-". A message names the file, the line and the cause:
//   kNotFound           the file cannot be opened or read
//   kInvalidArgument    it is malformed or ambiguous, or an option is wrong
//   kResourceExhausted  it is past a limit, or memory ran out
//   kCancelled          `should_stop` said so
// Thread-safe. Parallel work runs in the caller's TBB arena.
absl::StatusOr<GraphFile> ReadGraph(const std::string& path, const ReadOptions& options = {});

struct WeightedGraphFile {
  GraphFile file;
  // In the order of file.graph.Edges(). Each is finite.
  std::vector<double> weights = {};
};

// As ReadGraph, with the attribute or column `weight` of each edge. If that is empty, it is the
// file's usual weight, or with a radius the distance. An edge without one is an error.
absl::StatusOr<WeightedGraphFile> ReadWeightedGraph(const std::string& path,
                                                    const ReadOptions& options = {},
                                                    const std::string& weight = "");

}  // namespace stillwood
