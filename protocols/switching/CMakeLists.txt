stillwood_library(switching SOURCES *.cc PUBLIC stillwood::waves)
