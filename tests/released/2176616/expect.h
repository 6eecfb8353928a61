#pragma once

#include <cstdlib>
#include <iostream>

inline void ExpectAt(bool holds, const char* text, int line) {
  if (holds) return;
  std::cerr << "line " << line << ": " << text << '\n';
  std::abort();
}

#define EXPECT(...) ExpectAt(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)
