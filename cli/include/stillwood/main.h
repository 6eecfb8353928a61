// Gives a protocol of your own the command line of `stillwood`: run, check, campaign, worst and
// replay. Link `stillwood::main`.
//
//   int main(int argc, char** argv) { return stillwood::Main<MyProtocol>(argc, argv); }
//
// Besides `Register`, `Clean` and `Rules`, the protocol has one or both of these, static or const:
//   bool Accepts(View v)               a legal state is one in which every node accepts
//   bool Legal(const auto& network)    for what no node can tell alone
// and it may have:
//   static constexpr bool kFallsSilent = false    a run then ends at the first legal state
//   static P For(Node n)                          its constants, from the number of nodes
//   static absl::StatusOr<P> For(const Graph&)    or from the graph, which it may refuse
//   static void Specify(auto& checker)            more properties, for its Checker
//   Potential(const auto& network)                a number that each step must lower
//   static constexpr Daemon kDefaultDaemon        the one that it is written for
//   STILLWOOD_PARAMETERS and DeclareDomains       see parameters.h and domains.h
//   absl::Status CheckParameters() const          which may refuse their values
#pragma once

#include "stillwood/internal/any_protocol_of.h"
#include "stillwood/internal/linked_mpi.h"
#include "stillwood/rules.h"

namespace stillwood {

namespace internal {
// Names the protocol after the program.
int RunOwnProgram(AnyProtocol (*protocol_of)(const std::string&), const MpiSupport* mpi, int argc,
                  char** argv);
}  // namespace internal

// Returns the exit status. Unlike the rest of the library, it prints and handles Ctrl-C.
template <class P>
int Main(int argc, char** argv) {
  if constexpr (internal::KeepsContract<P>()) {
    return internal::RunOwnProgram(internal::AnyProtocolOf<P>, internal::LinkedMpi(), argc, argv);
  }
  return 0;
}

}  // namespace stillwood
