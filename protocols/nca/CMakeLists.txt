stillwood_library(nca SOURCES *.cc PUBLIC stillwood::tree_and_lead)
