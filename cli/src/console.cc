#include "cli/src/console.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <iostream>

namespace stillwood::cli {
namespace {

std::atomic<bool> deferring = false;
// On the monotonic clock, or 0.
std::atomic<std::int64_t> interrupted_at_ms = 0;

// timeout(1), mpirun and job schedulers send one request as several signals, to the process and to
// its group. Only a key press, which comes from the kernel, always counts.
void OnInterrupt(int signal, siginfo_t* cause, void* /*context*/) {
  constexpr std::int64_t kOneRequestMs = 1000;
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = 1 + now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first_ms = 0;
  const bool is_repeat = !interrupted_at_ms.compare_exchange_strong(first_ms, now_ms);
  const bool is_key = signal == SIGINT && cause->si_code == SI_KERNEL;
  const bool insists =
      is_repeat && (is_key || (signal != SIGXCPU && now_ms - first_ms > kOneRequestMs));
  if (!deferring || insists) std::_Exit(static_cast<int>(ExitStatus::kStopped));
}

}  // namespace

ExitStatus StatusOf(internal::Ending ending) {
  if (ending == internal::Ending::kStopped) return ExitStatus::kStopped;
  return ending == internal::Ending::kLegal ? ExitStatus::kDone : ExitStatus::kRejected;
}

void Print(const Report& report, bool json) {
  ShowProgress("");
  std::cout << (json ? report.Json() : report.Text());
}

void Note(std::string_view text) { std::cerr << "note: " << text << '\n'; }

ExitStatus Fail(const absl::Status& error) {
  ShowProgress("");
  std::cerr << "error: " << error.message() << '\n';
  if (absl::IsCancelled(error)) return ExitStatus::kStopped;
  return absl::IsInternal(error) ? ExitStatus::kRejected : ExitStatus::kBadInput;
}

bool ShowsProgress() { return isatty(STDERR_FILENO) != 0; }

void ShowProgress(std::string_view text) {
  if (ShowsProgress()) std::cerr << '\r' << text << "\033[K" << std::flush;
}

void HandleInterrupts() {
  struct sigaction action = {};
  action.sa_sigaction = OnInterrupt;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGXCPU}) sigaction(signal, &action, nullptr);
  // Under nohup it stays ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  // A write past `ulimit -f` then fails like any other.
  std::signal(SIGXFSZ, SIG_IGN);
}

void DeferInterrupts() { deferring = true; }

bool Interrupted() { return interrupted_at_ms != 0; }

}  // namespace stillwood::cli
