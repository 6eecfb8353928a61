// Runs a function of the bitcode on unknown input, along all of its paths at once.
#pragma once

#include <z3++.h>

#include <cstddef>
#include <map>
#include <string>

#include "tests/prove/translate/memory.h"
#include "tests/prove/translate/program.h"

namespace stillwood::prove {

struct Translation {
  // It is exact for every input on which the run does not stop.
  Bytes output;
  // For each reason, the inputs on which the run stops: it throws, leaves an object's bounds, or
  // does anything else that has no translation. So nothing is passed over in silence.
  std::map<std::string, z3::expr> stops;
};

// For a function `void name(const Input*, Output*)`. The output starts as zeros. The run
// stops where a loop would come to its header more than `most_iterations` times.
Translation Translate(const Program& program, const std::string& name, Bytes input,
                      std::size_t output_size, unsigned most_iterations);

}  // namespace stillwood::prove
