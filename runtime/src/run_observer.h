// Sees every change to the registers of a run, under any daemon. Traces are made by one.
#pragma once

#include <span>

#include "stillwood/daemon.h"
#include "stillwood/event.h"
#include "stillwood/internal/machine.h"

namespace stillwood::internal {

// Is called by one thread at a time. The machines are still, and have the same graph unless events
// change it, but need not be the same object.
class RunObserver {
 public:
  // Before the state that they leave.
  virtual void OnEvents(const Burst& /*events*/) {}
  // At the start, and again after each burst of events.
  virtual void OnState(const Machine& machine) = 0;
  virtual void OnStep(std::span<const Move> moves, const Machine& after) = 0;

 protected:
  ~RunObserver() = default;
};

}  // namespace stillwood::internal
