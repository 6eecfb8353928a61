set(STILLWOOD_COMPONENT io)

stillwood_library(io ROOT runtime
  SOURCES
    events_file.cc
    graph_file.cc
    tree_file.cc
    whole_file.cc
    internal/byte_source.cc
    internal/cells.cc
    internal/coordinates.cc
    internal/dimacs.cc
    internal/document.cc
    internal/dot.cc
    internal/dot_outline.cc
    internal/draft.cc
    internal/drawing/components.cc
    internal/drawing/labels.cc
    internal/drawing/legend.cc
    internal/drawing/placement.cc
    internal/drawing/spread.cc
    internal/drawing/springs.cc
    internal/drawing/stress_layout.cc
    internal/drawing/svg.cc
    internal/drawing/tree_svg.cc
    internal/edge_columns.cc
    internal/edge_table.cc
    internal/encoding.cc
    internal/format.cc
    internal/gml.cc
    internal/graph6.cc
    internal/graphml.cc
    internal/hcp.cc
    internal/json.cc
    internal/matrix_market.cc
    internal/metis.cc
    internal/name_column.cc
    internal/named_graph.cc
    internal/numbered_graph.cc
    internal/pajek.cc
    internal/point_tree.cc
    internal/position_table.cc
    internal/resolve_tree.cc
    internal/table.cc
    internal/text_input.cc
    internal/text_table.cc
    internal/tree_csv.cc
    internal/tree_documents.cc
    internal/words.cc
  PUBLIC stillwood::graph absl::status absl::statusor
  PRIVATE absl::flat_hash_map absl::flat_hash_set TBB::tbb ZLIB::ZLIB LibLZMA::LibLZMA pugixml::pugixml
          nlohmann_json::nlohmann_json PkgConfig::cgraph)
