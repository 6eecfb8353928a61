#include <iostream>

#include "cli/commands.h"
#include "stillwood/generate.h"
#include "stillwood/internal/print_graph.h"

namespace stillwood::cli {

ExitStatus GenerateCommand(const GenerateArguments& arguments) {
  if (arguments.positions && arguments.family != "geometric") {
    return Fail(absl::InvalidArgumentError("only the geometric family has positions"));
  }
  const absl::StatusOr<Graph> graph = Generate(arguments.family, arguments.nodes, arguments.seed);
  if (!graph.ok()) return Fail(graph.status());
  if (arguments.positions) {
    internal::PrintPoints(internal::GeometricPoints(arguments.nodes, arguments.seed), std::cout);
  } else {
    internal::PrintEdges(*graph, std::cout);
  }
  return ExitStatus::kDone;
}

}  // namespace stillwood::cli
