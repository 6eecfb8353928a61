// Standard output and error, the exit status, and Ctrl-C.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cli/src/reports/report.h"
#include "workbench/src/raise.h"
#include "workbench/src/run_protocol.h"

namespace stillwood::cli {

enum class ExitStatus : std::uint8_t { kDone = 0, kRejected = 1, kBadInput = 2, kStopped = 3 };

using internal::Raise;
using internal::RaiseIfError;
using internal::ValueOrRaise;

// Ends the command with status 2.
[[noreturn]] inline void Refuse(const std::string& why) { Raise(absl::InvalidArgumentError(why)); }

ExitStatus StatusOf(internal::Ending ending);

void Print(const Report& report, bool json);
void Note(std::string_view text);

// Prints the error and returns the status that goes with it.
ExitStatus Fail(const absl::Status& error);

bool ShowsProgress();
// Rewrites the progress line. Empty text takes it away.
void ShowProgress(std::string_view text);

// From now on Ctrl-C ends the program with kStopped.
void HandleInterrupts();
// From now on the first Ctrl-C only makes Interrupted() true, so that results can be saved.
void DeferInterrupts();
bool Interrupted();

}  // namespace stillwood::cli
