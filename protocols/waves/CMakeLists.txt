stillwood_library(waves PUBLIC stillwood::tree_and_lead)
