#include "cli/src/console.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <iostream>

namespace stillwood::cli {
namespace {

std::atomic<bool> deferring = false;
std::atomic<bool> interrupted = false;

void OnInterrupt(int /*signal*/) {
  if (!deferring || interrupted.exchange(true)) std::_Exit(static_cast<int>(ExitStatus::kStopped));
}

}  // namespace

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
  std::signal(SIGINT, OnInterrupt);
  std::signal(SIGTERM, OnInterrupt);
}

void DeferInterrupts() { deferring = true; }

bool Interrupted() { return interrupted; }

}  // namespace stillwood::cli
