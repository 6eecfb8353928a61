#include "stillwood/generate.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "graph/src/generate/points.h"
#include "jobs/src/jobs.h"

namespace stillwood::internal::jobs {
namespace {

void PrintEdges(const Graph& graph, std::ostream& out) {
  // An edge list can name a lone node only by a loop.
  if (graph.edge_count() == 0) out << "0 0\n";
  std::string lines;
  for (Node u = 0; u < graph.node_count() && out; ++u) {
    lines.clear();
    for (const Node v : graph.neighbors(u)) {
      if (u < v) absl::StrAppend(&lines, u, " ", v, "\n");
    }
    out << lines;
  }
}

void PrintPoints(std::span<const PlanePoint> points, std::ostream& out) {
  out << "node,x,y\n";
  for (Node v = 0; v < points.size() && out; ++v) {
    out << absl::StrFormat("%d,%.17g,%.17g\n", v, points[v].x, points[v].y);
  }
}

}  // namespace

Result GenerateJob(const GenerateRequest& request, Caller& caller) {
  if (request.positions && !request.family.starts_with("geometric")) {
    Refuse("only the geometric family has positions");
  }
  const Graph graph = ValueOrRaise(Generate(request.family, request.nodes, request.seed));
  caller.Print([&](std::ostream& out) {
    request.positions
        ? PrintPoints(GeometricPoints(request.nodes, request.seed, request.family), out)
        : PrintEdges(graph, out);
  });
  return {};
}

}  // namespace stillwood::internal::jobs
