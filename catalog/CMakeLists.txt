file(GLOB sources CONFIGURE_DEPENDS src/*.cc)
add_library(stillwood_catalog STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(stillwood_catalog PUBLIC
  stillwood::examples stillwood::generate stillwood::mdst stillwood::min_degree
  stillwood::workbench absl::strings)
set_target_properties(stillwood_catalog PROPERTIES POSITION_INDEPENDENT_CODE ON)
stillwood_target(stillwood_catalog)
