stillwood_library(verify SOURCES verify.cc PUBLIC stillwood::graph PRIVATE absl::strings)
stillwood_library(sequential SOURCES sequential/*.cc PUBLIC stillwood::graph PRIVATE absl::strings)
stillwood_library(mdst
  SOURCES mdst.cc
  PUBLIC stillwood::runtime stillwood::verify
  PRIVATE stillwood::min_degree stillwood::sequential absl::strings)
