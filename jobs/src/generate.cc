#include "stillwood/generate.h"

#include "graph/src/generate/print_graph.h"
#include "jobs/src/jobs.h"

namespace stillwood::internal::jobs {

Result GenerateJob(const GenerateRequest& request, Caller& caller) {
  if (request.positions && request.family != "geometric") {
    Refuse("only the geometric family has positions");
  }
  const Graph graph = ValueOrRaise(Generate(request.family, request.nodes, request.seed));
  caller.Print([&](std::ostream& out) {
    request.positions ? PrintPoints(GeometricPoints(request.nodes, request.seed), out)
                      : PrintEdges(graph, out);
  });
  return {};
}

}  // namespace stillwood::internal::jobs
