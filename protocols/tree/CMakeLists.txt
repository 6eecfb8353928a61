stillwood_library(tree_and_lead PUBLIC stillwood::runtime)
