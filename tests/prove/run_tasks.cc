#include "tests/prove/run_tasks.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <map>
#include <string>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "tests/prove/attempt.h"

namespace stillwood::prove {
namespace {

struct Tally {
  int tasks = 0;
  int ended = 0;
  int failed = 0;
  double seconds = 0;
};

void Print(const std::string& text) { std::cout << text << std::flush; }

void PrintFailure(const Task& task, const std::string& why) {
  std::string edges;
  for (const auto& [u, v] : task.shape.edges) absl::StrAppend(&edges, " ", u + 1, "-", v + 1);
  const std::string pin = task.pin
                              ? absl::StrFormat(", all with %s=%s", std::string(task.pin->field),
                                                std::string(task.pin->value))
                              : "";
  Print(absl::StrCat(task.title, ", edges", edges.empty() ? " none" : edges, pin, ": ", why,
                     why.ends_with('\n') ? "" : "\n"));
}

[[noreturn]] void RunChild(const Program& program, const Task& task, unsigned seconds) {
  const rlimit time = {seconds, seconds + 1};
  const rlimit no_core = {0, 0};
  try {
    if (setrlimit(RLIMIT_CPU, &time) != 0 || setrlimit(RLIMIT_CORE, &no_core) != 0) {
      throw std::system_error(errno, std::generic_category(), "setrlimit");
    }
    const std::string remark = Attempt(program, task);
    if (!remark.empty()) Print(absl::StrCat("        ", task.title, ": ", remark, "\n"));
    std::_Exit(EXIT_SUCCESS);
  } catch (const std::exception& error) {
    PrintFailure(task, error.what());
    std::_Exit(EXIT_FAILURE);
  }
}

const char* WordFor(Aim aim) {
  return aim == Aim::kProve ? "proved" : aim == Aim::kFindFault ? "found" : "agrees";
}

// Returns whether the task succeeded.
bool AwaitOne(std::map<pid_t, const Task*>& running, std::map<std::string, Tally>& tallies) {
  int status = 0;
  rusage usage = {};
  const pid_t child = wait4(-1, &status, 0, &usage);
  if (child < 0) throw std::system_error(errno, std::generic_category(), "wait4");
  const Task& task = *running.extract(child).mapped();
  if (WIFSIGNALED(status)) {
    PrintFailure(task, WTERMSIG(status) == SIGXCPU
                           ? "undecided, since its time ran out"
                           : absl::StrCat("undecided, since it died of signal ", WTERMSIG(status)));
  }
  Tally& tally = tallies[task.title];
  tally.failed += status == 0 ? 0 : 1;
  for (const timeval time : {usage.ru_utime, usage.ru_stime}) {
    tally.seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  }
  if (++tally.ended == tally.tasks) {
    Print(absl::StrFormat("%-7s %-52s %4d %-6s %7.1f s\n",
                          tally.failed == 0 ? WordFor(task.aim) : "FAILED", task.title, tally.tasks,
                          tally.tasks == 1 ? "task" : "tasks", tally.seconds));
  }
  return status == 0;
}

}  // namespace

int RunTasks(const Program& program, const std::vector<Task>& tasks, unsigned jobs,
             unsigned seconds) {
  std::map<std::string, Tally> tallies;
  for (const Task& task : tasks) ++tallies[task.title].tasks;
  std::map<pid_t, const Task*> running;
  int failures = 0;
  for (auto next = tasks.begin(); next != tasks.end() || !running.empty();) {
    if (next == tasks.end() || running.size() == jobs) {
      failures += AwaitOne(running, tallies) ? 0 : 1;
      continue;
    }
    const pid_t child = fork();
    if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
    if (child == 0) RunChild(program, *next, seconds);
    running[child] = &*next++;
  }
  return failures;
}

}  // namespace stillwood::prove
