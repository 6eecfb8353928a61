// One line of a trace. Whatever is missing or of the wrong kind is a `ReadError` that says so.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "io/src/text/text_input.h"

namespace stillwood::internal {

// A value on the line that `input` read last. Keeps references to both.
class TraceValue {
 public:
  TraceValue(const nlohmann::json& json, std::string_view name, const TextInput& input)
      : json_(json), name_(name), input_(input) {}

  bool Has(const char* key) const { return json_.is_object() && json_.contains(key); }
  bool is_null() const { return json_.is_null(); }

  TraceValue operator[](const char* key) const {
    if (!Has(key)) input_.Fail(name_, " lacks \"", key, "\"");
    return {json_[key], key, input_};
  }

  const std::string& Text() const {
    if (!json_.is_string()) input_.Fail(name_, " must be text");
    return json_.get_ref<const std::string&>();
  }

  std::uint64_t Whole(std::uint64_t least, std::uint64_t most) const {
    const std::uint64_t value = json_.is_number_unsigned() ? json_.get<std::uint64_t>() : 0;
    if (json_.is_number_unsigned() && least <= value && value <= most) return value;
    if (least == most) input_.Fail(name_, " must be ", least, " here");
    input_.Fail(name_, " must be a whole number from ", least, " to ", most);
  }

  std::int64_t Integer() const {
    if (!json_.is_number_integer() || json_ > INT64_MAX)
      input_.Fail(name_, " must be a whole number");
    return json_.get<std::int64_t>();
  }

  double Real() const {
    if (!json_.is_number()) input_.Fail(name_, " must be a number");
    return json_.get<double>();
  }

  std::vector<TraceValue> Items() const {
    if (!json_.is_array()) input_.Fail(name_, " must be a list");
    std::vector<TraceValue> items;
    for (const nlohmann::json& item : json_) items.emplace_back(item, name_, input_);
    return items;
  }

  std::vector<TraceValue> Items(std::size_t count) const {
    std::vector<TraceValue> items = Items();
    if (items.size() != count) input_.Fail(name_, " must be a list of ", count);
    return items;
  }

  void ForEachMember(const auto& visit) const {
    if (!json_.is_object()) input_.Fail(name_, " must be an object");
    for (auto member = json_.begin(); member != json_.end(); ++member) {
      visit(member.key(), TraceValue(*member, "a value", input_));
    }
  }

 private:
  const nlohmann::json& json_;
  std::string_view name_;
  const TextInput& input_;
};

}  // namespace stillwood::internal
