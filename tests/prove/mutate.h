// Random registers, on which the translation is compared with the native rules.
#pragma once

#include "stillwood/random.h"
#include "tests/prove/task.h"

namespace stillwood::prove {

// Changes each field that is not pinned, with one chance in `odds`.
World Mutated(World world, const Task& task, std::uint32_t odds, Random& random);

}  // namespace stillwood::prove
