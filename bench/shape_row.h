// One run of hard_bench or hub_bench, as a line of JSON.
#pragma once

#include <cstdint>
#include <iostream>
#include <string>

#include "stillwood/graph.h"

namespace stillwood::bench {

// `size` is what was asked for, and `nodes` what was built.
inline void PrintShapeRow(const std::string& name, Node size, Node nodes, std::uint64_t moves,
                          double seconds, bool silent) {
  std::cout << R"({"case": ")" << name << R"(", "size": )" << size << R"(, "nodes": )" << nodes
            << R"(, "moves": )" << moves << R"(, "seconds": )" << seconds << R"(, "silent": )"
            << std::boolalpha << silent << "}\n"
            << std::flush;
}

}  // namespace stillwood::bench
