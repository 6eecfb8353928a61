// Carries out one task.
#pragma once

#include <string>

#include "tests/prove/task.h"
#include "tests/prove/translate/program.h"

namespace stillwood::prove {

// Returns a remark, which may be empty. If the task's aim is not met, it throws why.
std::string Attempt(const Program& program, const Task& task);

}  // namespace stillwood::prove
