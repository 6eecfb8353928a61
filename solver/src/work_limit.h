// How much a search may do. It counts steps and not time, so that a result repeats exactly.
#pragma once

#include <cstdint>
#include <functional>

namespace stillwood::internal {

class WorkLimit {
 public:
  // Keeps a reference to the function, which stays true once it has been.
  WorkLimit(std::int64_t steps, const std::function<bool()>& should_stop)
      : left_(steps), should_stop_(should_stop) {}

  std::int64_t left() const { return left_; }
  void Spend(std::size_t steps) { left_ -= static_cast<std::int64_t>(steps); }
  bool IsStopped() const { return should_stop_ && should_stop_(); }
  bool IsReached() const { return left_ <= 0 || IsStopped(); }

 private:
  std::int64_t left_;
  const std::function<bool()>& should_stop_;
};

}  // namespace stillwood::internal
