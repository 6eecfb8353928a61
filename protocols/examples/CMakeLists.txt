stillwood_library(examples PUBLIC stillwood::tree_and_lead)
