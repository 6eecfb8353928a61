// Flags that take a number, one of some names, or a list of either.
#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <limits>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "cli/src/flags.h"

namespace stillwood::cli {

template <class Value>
struct FlagKind {
  // How the help shows a value.
  std::string shown;
  // Throws a std::invalid_argument that says what was wanted.
  std::function<Value(const std::string&)> parse;
};

// Plain decimals only. CLI11's own conversion reads 010 as eight and -1 as a huge number.
template <class Number>
FlagKind<Number> NumberFrom(Number least, Number most = std::numeric_limits<Number>::max()) {
  return {"N", [=](const std::string& text) {
            Number value{};
            const char* const end = text.data() + text.size();
            const auto [stop, error] = std::from_chars(text.data(), end, value);
            if (error == std::errc() && stop == end && least <= value && value <= most)
              return value;
            std::ostringstream wanted;
            wanted << "a " << (std::is_integral_v<Number> ? "whole " : "") << "number from "
                   << least << " to " << most;
            throw std::invalid_argument(wanted.str());
          }};
}

// The choices are pairs of a name and a value.
template <class Choices, class Value = Choices::value_type::second_type>
FlagKind<Value> OneOf(const Choices& choices) {
  std::string names;
  for (const auto& choice : choices) names.append(names.empty() ? "" : "|").append(choice.first);
  return {names, [=](const std::string& text) {
            for (const auto& [name, value] : choices) {
              if (name == text) return value;
            }
            throw std::invalid_argument("one of " + names);
          }};
}

template <class Value>
FlagKind<std::vector<Value>> ListOf(const FlagKind<Value>& item) {
  return {item.shown + ",...", [=](const std::string& text) {
            std::vector<Value> values;
            for (const absl::string_view part : absl::StrSplit(text, ',')) {
              try {
                values.push_back(item.parse(std::string(part)));
              } catch (const std::invalid_argument& wanted) {
                throw std::invalid_argument(std::string("a list with commas, each item ") +
                                            wanted.what());
              }
            }
            return values;
          }};
}

template <class Value>
CLI::Option* AddFlagCalling(const Command& command, const std::string& name, const auto& use,
                            const FlagKind<Value>& kind, const std::string& help) {
  const auto parse = [=](const std::string& text) {
    try {
      use(kind.parse(text));
    } catch (const std::invalid_argument& wanted) {
      throw CLI::ValidationError(name, "'" + text + "' is not " + wanted.what());
    }
  };
  return command.app.add_option_function<std::string>(name, parse, help)->type_name(kind.shown);
}

template <class Value>
CLI::Option* AddFlag(const Command& command, const std::string& name, auto& target,
                     const FlagKind<Value>& kind, const std::string& help) {
  return AddFlagCalling(
      command, name, [&target](Value value) { target = std::move(value); }, kind, help);
}

}  // namespace stillwood::cli
