// Storage for the arrays that engines read at random, on huge pages where the system has them.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>

namespace stillwood::internal {

// Aligned to a cache line at least, and released with std::free. Throws std::bad_alloc.
void* AllocateLarge(std::size_t bytes);

// Of fixed size and not initialized, so that the threads that fill it also fault its pages in.
template <class T>
class LargeArray {
 public:
  static_assert(std::is_trivially_copyable_v<T>);

  LargeArray() = default;
  explicit LargeArray(std::size_t size)
      : items_(static_cast<T*>(AllocateLarge(size * sizeof(T)))) {}

  T* data() { return items_.get(); }
  const T* data() const { return items_.get(); }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }

 private:
  struct Free {
    void operator()(T* items) const { std::free(items); }
  };

  std::unique_ptr<T, Free> items_;
};

}  // namespace stillwood::internal
