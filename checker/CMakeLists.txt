stillwood_library(check
  SOURCES *.cc
  PUBLIC stillwood::runtime absl::function_ref
  PRIVATE absl::str_format absl::strings)
