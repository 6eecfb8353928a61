// The clock of a long command: its --timeout, Ctrl-C, and its line of progress.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace stillwood::cli {

class Watch {
 public:
  // From now on the first Ctrl-C only asks the command to stop.
  explicit Watch(std::optional<double> timeout);

  double seconds() const;

  // Thread-safe.
  bool MustStop() const;
  std::function<bool()> AsCallback() const {
    return [watch = *this] { return watch.MustStop(); };
  }

  // Says what stopped the command: Ctrl-C, --timeout, or else this flag.
  void NoteStop(const char* other_limit) const;

  // At most a few times a second, and only on a terminal.
  void Show(const std::function<std::string()>& progress);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> timeout_;
  double shown_at_ = 0;
};

}  // namespace stillwood::cli
