set(STILLWOOD_COMPONENT none)
stillwood_library(catalog
  SOURCES *.cc
  PUBLIC stillwood::examples stillwood::generate stillwood::mdst stillwood::min_degree
         stillwood::workbench absl::strings)
