// Parses the text of a JSON file, piece by piece.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "io/src/text/text_input.h"

namespace stillwood::internal {

// Is offered each value as it ends, with the path of the list or object that holds it, and its key
// there. The root's path is "", and "/a/#" is that of an item in the list under "a". A value that
// it takes is left out of what holds it, so the document is never in memory whole.
using TakeJson =
    std::function<bool(std::string_view path, std::string_view key, const nlohmann::json& value)>;

// With null for Python's NaN and Infinity.
std::string ReadJsonText(TextInput& input);

// Accepts comments.
void ParseJsonText(std::string_view text, const Limits& limits, const TakeJson& take);

}  // namespace stillwood::internal
