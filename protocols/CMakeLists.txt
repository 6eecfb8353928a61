stillwood_library(tree_and_lead PUBLIC stillwood::runtime)
stillwood_library(examples PUBLIC stillwood::runtime)
stillwood_library(switching SOURCES retarget.cc switching.cc PUBLIC stillwood::tree_and_lead)
stillwood_library(nca SOURCES nca_label.cc PUBLIC stillwood::tree_and_lead)
stillwood_library(min_degree
  SOURCES min_degree.cc fr/*.cc
  PUBLIC stillwood::nca stillwood::switching absl::inlined_vector)
