#include "cli/src/watch.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/src/console.h"

namespace stillwood::cli {

Watch::Watch(std::optional<double> timeout) : timeout_(timeout) { DeferInterrupts(); }

double Watch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Watch::MustStop() const { return Interrupted() || (timeout_ && seconds() >= *timeout_); }

void Watch::NoteStop(const char* other_limit) const {
  ShowProgress("");
  const char* const limit = MustStop() ? "--timeout" : other_limit;
  Note(absl::StrCat("stopped by ", Interrupted() ? "an interrupt" : limit));
}

void Watch::Show(const std::function<std::string()>& progress) {
  constexpr double kPause = 0.15;
  if (seconds() < shown_at_ + kPause) return;
  shown_at_ = seconds();
  if (ShowsProgress()) ShowProgress(absl::StrFormat("%.1f s, %s", shown_at_, progress()));
}

}  // namespace stillwood::cli
