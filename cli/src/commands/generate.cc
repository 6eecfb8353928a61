#include "stillwood/generate.h"

#include <iostream>

#include "cli/src/commands/commands.h"
#include "graph/src/generate/print_graph.h"

namespace stillwood::cli {

ExitStatus GenerateCommand(const GenerateArguments& arguments) {
  if (arguments.positions && arguments.family != "geometric") {
    Refuse("only the geometric family has positions");
  }
  const Graph graph = ValueOrRaise(Generate(arguments.family, arguments.nodes, arguments.seed));
  if (arguments.positions) {
    internal::PrintPoints(internal::GeometricPoints(arguments.nodes, arguments.seed), std::cout);
  } else {
    internal::PrintEdges(graph, std::cout);
  }
  return ExitStatus::kDone;
}

}  // namespace stillwood::cli
