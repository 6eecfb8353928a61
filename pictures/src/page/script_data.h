// Writes JSON that is safe inside a <script> element: no text can put a '<' into it.
#pragma once

#include <array>
#include <concepts>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace stillwood::internal {

// Each function gives the text of one JSON value.

// Bytes that are not UTF-8 are left to the browser, which shows each as U+FFFD.
inline std::string ToJson(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string json = "\"";
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < ' ' || c == '"' || c == '\\' || c == '<') {
      json += {'\\', 'u', '0', '0', kHex[code / 16], kHex[code % 16]};
    } else {
      json += c;
    }
  }
  return json + '"';
}

std::string ToJson(std::integral auto number) { return std::to_string(number); }

template <class First, class Second>
std::string ToJson(const std::pair<First, Second>& pair) {
  return '[' + ToJson(pair.first) + ',' + ToJson(pair.second) + ']';
}

template <class Item, std::size_t Size>
std::string ToJson(const std::array<Item, Size>& items);

template <class Range, class Project = std::identity>
std::string JsonArray(const Range& items, Project project = {}) {
  std::string json = "[";
  for (const auto& item : items) {
    if (json.size() > 1) json += ',';
    json += ToJson(std::invoke(project, item));
  }
  return json + ']';
}

template <class Item, std::size_t Size>
std::string ToJson(const std::array<Item, Size>& items) {
  return JsonArray(items);
}

// Keys, and the JSON of their values.
inline std::string JsonObject(
    std::initializer_list<std::pair<std::string_view, std::string>> members) {
  std::string json = "{";
  for (const auto& [key, value] : members) {
    if (json.size() > 1) json += ",\n";
    json += ToJson(key) + ':' + value;
  }
  return json + '}';
}

}  // namespace stillwood::internal
