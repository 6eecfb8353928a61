#include "cli/src/commands/commands.h"
#include "cli/src/inputs.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::cli {

ExitStatus VerifyCommand(const VerifyArguments& arguments) {
  const GraphFile file = LoadGraph(arguments.graph);
  const Report report = ReportVerdict(file, ReadTree(arguments.tree_path, file));
  Print(report, arguments.json);
  return report.IsTrue("accepted") ? ExitStatus::kDone : ExitStatus::kRejected;
}

}  // namespace stillwood::cli
