// Runs each task in a process of its own, which bounds its time and frees its terms.
#pragma once

#include <vector>

#include "tests/prove/task.h"
#include "tests/prove/translate/program.h"

namespace stillwood::prove {

// Prints a line for each title, and why any task failed. Returns how many did. A task that uses
// more than `seconds` of a processor is undecided, which is a failure.
int RunTasks(const Program& program, const std::vector<Task>& tasks, unsigned jobs,
             unsigned seconds);

}  // namespace stillwood::prove
