// Lists the registers that a node may start with.
#pragma once

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "stillwood/internal/check/model.h"

namespace stillwood::internal::check {

// Before `keep` is asked. Any number that is too large to list stands for all of them.
std::uint64_t CountRegisters(const Domain& domain, const Machine& machine, Node v);

// Always in the same order, and with zeros wherever there is no live field. Fails if there are
// none, or too many to list.
absl::Status ForEachRegister(const Domain& domain, const Machine& machine, Node v,
                             absl::FunctionRef<void(const std::byte*)> visit);

}  // namespace stillwood::internal::check
