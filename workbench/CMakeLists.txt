set(STILLWOOD_COMPONENT io)

stillwood_library(story ROOT workbench
  PUBLIC stillwood::io)

add_subdirectory(stillwood/internal/pictures)
