stillwood_library(bounds SOURCES bounds/*.cc PUBLIC stillwood::graph)
stillwood_library(verify
  SOURCES describe_bound.cc problem.cc verify.cc verify_bound.cc
  PUBLIC stillwood::graph
  PRIVATE stillwood::bounds absl::strings)
stillwood_library(sequential
  SOURCES depth/*.cc sequential/*.cc weight/*.cc
  PUBLIC stillwood::graph
  PRIVATE stillwood::bounds absl::inlined_vector absl::strings)
stillwood_library(mdst
  SOURCES conclude.cc exact.cc mdst.cc minimize.cc
  PUBLIC stillwood::runtime stillwood::verify
  PRIVATE stillwood::min_degree stillwood::sequential absl::strings)
stillwood_link_optional(stillwood_mdst exact)

stillwood_library(no_exact SOURCES no_exact.cc PUBLIC stillwood::graph)
if(TARGET CaDiCaL::CaDiCaL)
  set(STILLWOOD_COMPONENT exact)
  stillwood_library(exact SOURCES exact/*.cc PUBLIC stillwood::graph PRIVATE CaDiCaL::CaDiCaL)
endif()
