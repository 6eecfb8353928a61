#include "catalog/src/protocols.h"
#include "cli/src/program.h"

int main(int argc, char** argv) {
  namespace cli = stillwood::cli;
  return cli::RunProgram(
      {.name = "stillwood",
       .description = "Self-stabilizing protocols, and certified minimum-degree spanning trees.",
       .protocols = stillwood::internal::BuiltInProtocols(),
       .mpi = stillwood::internal::LinkedMpi(),
       .mdst = cli::jobs::MdstJob,
       .verify = cli::jobs::VerifyJob,
       .soak = cli::jobs::SoakJob},
      argc, argv);
}
