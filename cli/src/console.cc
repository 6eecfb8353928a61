#include "cli/src/console.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <iostream>

#include "absl/strings/str_format.h"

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

bool Interrupted() { return interrupted_at_ms != 0; }

}  // namespace

Console::~Console() { ClearProgress(); }

void Console::Start() {
  deferring = true;
  start_ = std::chrono::steady_clock::now();
}

double Console::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Console::MustStop() const {
  return Interrupted() || (options_.timeout && seconds() >= *options_.timeout);
}

void Console::Stopped(const char* flag) {
  const std::string limit = Anywhere(MustStop()) ? "--timeout" : flag;
  Note("stopped by " + (Anywhere(Interrupted()) ? "an interrupt" : limit));
}

bool Console::WantsProgress() const { return isatty(STDERR_FILENO) != 0; }

void Console::ShowProgress(const jobs::Headway& headway) {
  constexpr double kPause = 0.15;
  if (seconds() < shown_at_ + kPause || !WantsProgress()) return;
  shown_at_ = seconds();
  std::string unit = headway.units;
  unit.pop_back();
  std::cerr << absl::StrFormat(
      "\r%.1f s, %s%s%s\033[K", shown_at_, jobs::Counted(headway.count, unit),
      headway.degree ? ", degree " + internal::Grouped(*headway.degree) : "", headway.more);
}

void Console::ClearProgress() const {
  if (shown_at_ != 0) std::cerr << "\r\033[K";
}

void Console::Tell(std::string_view label, std::string_view text) {
  ClearProgress();
  std::cerr << label << ": " << text << '\n';
}

void Console::Show(const jobs::Report& report) {
  Print([&](std::ostream& out) { out << (options_.json ? report.Json() : report.Text()); });
}

void Console::Print(absl::FunctionRef<void(std::ostream&)> write) {
  ClearProgress();
  write(std::cout);
}

ExitStatus Fail(const absl::Status& error) {
  std::cerr << "error: " << error.message() << '\n';
  if (absl::IsCancelled(error)) return ExitStatus::kStopped;
  return absl::IsInternal(error) ? ExitStatus::kRejected : ExitStatus::kBadInput;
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

}  // namespace stillwood::cli
