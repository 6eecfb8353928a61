// TSPLIB: "KEY : VALUE" lines, then sections of edges up to a closing -1, or of coordinates.
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/src/formats/readers.h"
#include "io/src/graphs/numbered_graph.h"
#include "io/src/points/link_points.h"

namespace stillwood::internal {
namespace {

constexpr std::string_view kTsplibComments = "%#";

// Reads numbers wherever the lines break. An edge list pairs them up; an adjacency list gives a
// node and then its neighbours, up to a -1 of their own.
void ReadSection(TextInput& input, bool adjacency, NumberedGraph& graph) {
  Node from = kNoNode;
  while (auto line = input.NextContentLine(kTsplibComments)) {
    for (auto word = TakeWord(*line); !word.empty(); word = TakeWord(*line)) {
      if (from == kNoNode) {
        if (word == "-1" || Lowercase(word) == "eof") return;
        from = graph.ParseNode(word);
      } else if (adjacency && word == "-1") {
        from = kNoNode;
      } else {
        graph.AddEdge(from, graph.ParseNode(word));
        if (!adjacency) from = kNoNode;
      }
    }
    if (!adjacency && from != kNoNode) input.Fail("an edge lacks its second node");
  }
  input.Fail("the file is cut short: the edges do not end with -1");
}

// Of DDD.MM, in which TSPLIB gives degrees and minutes.
double Degrees(double value) { return std::trunc(value) + (value - std::trunc(value)) * 100 / 60; }

class TsplibReader {
 public:
  TsplibReader(TextInput& input, Findings& found, std::optional<double> radius)
      : input_(input), found_(found), radius_(radius) {}

  Listing Read() && {
    while (const auto line = input_.NextContentLine(kTsplibComments)) ReadKeyword(*line);
    if (!has_edges_ && !has_points_) {
      input_.Fail("the file ends without an EDGE_DATA_SECTION or a NODE_COORD_SECTION");
    }
    if (has_edges_ && radius_)
      FailAt(0, "--radius applies to positions, but this file lists edges");
    Listing listing = std::move(*graph_).Finish();
    if (has_edges_) return listing;
    if (!std::ranges::all_of(listing.positions, IsSomewhere)) FailAt(0, "a node has two positions");
    LinkPoints(listing, SurfaceOfPoints(listing), radius_, input_.limits(), found_.attributes);
    return listing;
  }

 private:
  void ReadKeyword(std::string_view line) {
    std::string lower = Lowercase(line);
    std::ranges::replace(lower, ':', ' ');
    std::string_view value = lower;
    const std::string_view key = TakeWord(value);
    value = Trim(value);
    if (key == "dimension" && !graph_) {
      graph_.emplace(input_, found_, TakeCount(input_, value, "nodes"));
    } else if (key == "edge_data_format") {
      adjacency_ = value == "adj_list";
      if (!adjacency_ && value != "edge_list") input_.Fail("expected EDGE_LIST or ADJ_LIST");
    } else if (key == "edge_weight_type") {
      metric_ = value;
    } else if (key.ends_with("_section") || key == "fixed_edges") {
      if (!graph_) input_.Fail("DIMENSION must come before ", Quoted(line));
      ReadAnySection(key);
    } else if (IsDigit(line[0]) && !is_in_other_section_ && (has_edges_ || has_points_)) {
      input_.Fail("found ", Quoted(line), " after the end of the section");
    }
  }

  void ReadAnySection(std::string_view key) {
    is_in_other_section_ = false;
    if (key == "edge_data_section") {
      ReadSection(input_, adjacency_, *graph_);
      has_edges_ = true;
    } else if (key == "node_coord_section" || (key == "display_data_section" && !has_points_)) {
      ReadPoints();
    } else if (key.starts_with("fixed_edges")) {
      Findings unused;
      NumberedGraph ignored(input_, unused, input_.limits().nodes);
      ReadSection(input_, /*adjacency=*/false, ignored);
      found_.Note("the fixed edges are not forced into the tree");
    } else if (key == "edge_weight_section") {
      input_.Fail("this gives a distance for every pair of nodes, and so lists no graph");
    } else {
      is_in_other_section_ = true;
    }
  }

  void ReadPoints() {
    has_points_ = true;
    for (Node count = 0; count < graph_->node_count(); ++count) {
      auto line = input_.NextContentLine(kTsplibComments);
      if (!line || !IsDigit(line->front()))
        CheckCount(graph_->header_line(), graph_->node_count(), count, "position");
      const Node number = graph_->ParseNode(TakeWord(*line));
      Position point = {};
      for (std::size_t axis = 0; axis < point.size() && (axis < 2 || !line->empty()); ++axis) {
        point[axis] = ParseCoordinate(TakeWord(*line), input_.line(), axis + 1);
      }
      graph_->Place(number, point);
    }
    found_.NoteUnendedLastLine(input_);
  }

  Surface SurfaceOfPoints(Listing& listing) const {
    if (metric_.starts_with("man") || metric_.starts_with("max")) {
      FailAt(0, "distances of the type ", Quoted(metric_), " are not supported");
    }
    if (metric_ == "att")
      found_.Note("took plain distances, which are 3.16 times those of the type ATT");
    if (metric_ != "geo" && metric_ != "geom") return Surface::kFlat;
    for (Position& point : listing.positions) {
      if (metric_ == "geo") point = {Degrees(point[0]), Degrees(point[1]), 0};
      CheckLatLon(point, 0);
    }
    return Surface::kGlobe;
  }

  TextInput& input_;
  Findings& found_;
  std::optional<double> radius_;
  std::optional<NumberedGraph> graph_;
  std::string metric_;
  bool adjacency_ = false;
  bool has_edges_ = false;
  bool has_points_ = false;
  bool is_in_other_section_ = false;
};

}  // namespace

Listing ReadTsplib(TextInput& input, Findings& found, std::optional<double> radius) {
  return TsplibReader(input, found, radius).Read();
}

}  // namespace stillwood::internal
