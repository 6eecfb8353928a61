// Works out how to read a table: lists the readings that its first rows allow, gives each points
// for the evidence, and takes the one that clearly wins. docs/formats.md has the rule in full.
#pragma once

#include "io/src/tables/reading.h"

namespace stillwood::internal {

// `format` is what the option or the file's extension says. Takes no row from `input`. If no
// reading wins, throws a ReadError that gives the flags of those that are plausible.
Reading GuessReading(TextInput& input, Findings& found, Format format, const ReadOptions& options);

}  // namespace stillwood::internal
