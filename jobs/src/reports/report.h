// A job's result, gathered once and printed either as a summary or as one JSON object.
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "io/src/text/words.h"

namespace stillwood::internal::jobs {

class Report {
 public:
  // A line of the summary.
  void Say(std::string label, std::string text) {
    lines_.emplace_back(std::move(label), std::move(text));
  }

  // A JSON member, inside the object `group` if that is not empty.
  template <class T>
  void Set(std::string key, const T& value, std::string group = "") {
    members_.push_back({std::move(group), std::move(key), ToValue(value)});
  }

  // Whole lines that follow the summary.
  void Append(const std::string& text) { appendix_ += text; }

  const auto& lines() const { return lines_; }

  // Each ends with a line end.
  std::string Text() const;
  std::string Json() const;

 private:
  friend struct ReportJson;

  using Value = std::variant<std::nullptr_t, bool, std::uint64_t, double, std::string,
                             std::vector<std::string>, std::vector<Report>>;
  struct Member {
    std::string group;
    std::string key;
    Value value;
  };

  template <class T>
  static Value ToValue(const T& value) {
    if constexpr (requires { value.has_value(); }) {
      return value ? ToValue(*value) : nullptr;
    } else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      return static_cast<std::uint64_t>(value);
    } else {
      return value;
    }
  }

  std::vector<std::pair<std::string, std::string>> lines_;
  std::string appendix_;
  std::vector<Member> members_;
};

// "1 node", "1,024 nodes"
std::string Counted(std::uint64_t number, const std::string& noun);

}  // namespace stillwood::internal::jobs
