// The front end that asked for a job: the command line, one of its MPI ranks, or Python.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "jobs/src/reports/report.h"
#include "stillwood/graph.h"

namespace stillwood::internal::jobs {

struct Headway {
  std::uint64_t count;
  // A plural that ends in s, such as "moves".
  const char* units;
  std::optional<Node> degree = {};
  // The rest of a line of progress.
  std::string more = {};
};

// A caller that needs only the job's Result overrides only MustStop.
class Caller {
 public:
  virtual ~Caller() = default;

  // The long work begins now, and so does any time limit.
  virtual void Start() {}
  // Thread-safe.
  virtual bool MustStop() const = 0;
  // The job has ended early: because of MustStop, or else at the limit of this flag.
  virtual void Stopped(const char* /*flag*/) {}

  virtual bool WantsProgress() const { return false; }
  // From any thread, but only one at a time.
  virtual void ShowProgress(const Headway& /*headway*/) {}
  // A remark, under a label such as "note".
  virtual void Tell(std::string_view /*label*/, std::string_view /*text*/) {}
  // Comes before any file is written: a long run's figures matter even if the disk is full.
  virtual void Show(const Report& /*report*/) {}
  // For a job whose answer is a table, and has no file to go to.
  virtual void Print(absl::FunctionRef<void(std::ostream&)> /*write*/) {}

  void Note(std::string_view text) { Tell("note", text); }
  std::function<bool()> should_stop() const {
    return [this] { return MustStop(); };
  }
};

}  // namespace stillwood::internal::jobs
