stillwood_library(tree_and_lead ROOT protocols
  PUBLIC stillwood::runtime)

stillwood_library(examples ROOT protocols
  PUBLIC stillwood::runtime)

stillwood_library(switching ROOT protocols
  SOURCES stillwood/retarget.cc stillwood/switching.cc
  PUBLIC stillwood::tree_and_lead)

stillwood_library(nca ROOT protocols
  SOURCES stillwood/nca_label.cc
  PUBLIC stillwood::tree_and_lead)

stillwood_library(min_degree ROOT protocols
  SOURCES
    stillwood/min_degree.cc
    stillwood/internal/fr/lead.cc
    stillwood/internal/fr/threshold.cc
  PUBLIC stillwood::nca stillwood::switching absl::inlined_vector)
