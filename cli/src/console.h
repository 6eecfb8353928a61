// Standard output and error, the exit status, the clock of --timeout, and Ctrl-C.
#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "jobs/src/jobs.h"

namespace stillwood::cli {

namespace jobs = internal::jobs;
using jobs::ExitStatus;

// The flags that are no part of a job's request.
struct CommandOptions {
  bool json = false;
  std::optional<double> timeout;
  // Reading is parallel too, and this covers it. 0 is no limit.
  int threads = 0;
  bool mpi = false;
  double link_timeout = 30;
};

class Console : public jobs::Caller {
 public:
  explicit Console(const CommandOptions& options) : options_(options) {}
  ~Console() override;

  // From now on the first Ctrl-C only asks the job to stop, so that its results can be saved.
  void Start() override;
  bool MustStop() const override;
  void Stopped(const char* flag) override;
  // Only on a terminal, and at most a few times a second.
  bool WantsProgress() const override;
  void ShowProgress(const jobs::Headway& headway) override;
  void Tell(std::string_view label, std::string_view text) override;
  void Show(const jobs::Report& report) override;
  void Print(absl::FunctionRef<void(std::ostream&)> write) override;

 protected:
  // Whether it is true in any process of the job.
  virtual bool Anywhere(bool here) const { return here; }

 private:
  double seconds() const;
  void ClearProgress() const;

  CommandOptions options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double shown_at_ = 0;
};

// Prints the error and returns the status that goes with it.
ExitStatus Fail(const absl::Status& error);

// From now on Ctrl-C ends the program with kStopped.
void HandleInterrupts();

}  // namespace stillwood::cli
