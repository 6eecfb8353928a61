#include "catalog/src/protocols.h"
#include "cli/src/program.h"

int main(int argc, char** argv) {
  namespace cli = stillwood::cli;
  return cli::RunProgram(
      {.name = "stillwood",
       .description = "Self-stabilizing protocols, and certified minimum-degree spanning trees.",
       .protocols = stillwood::internal::BuiltInProtocols(),
       .on_ranks = stillwood::internal::kRankCommands,
       .mdst = cli::MdstCommand,
       .verify = cli::VerifyCommand,
       .soak = cli::SoakCommand},
      argc, argv);
}
