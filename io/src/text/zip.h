// The files in a zip archive, unpacked by libarchive.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "io/src/text/byte_source.h"

namespace stillwood::internal {

// By path in lower case, those that are `wanted`. The archive and they may each take up
// `max_bytes`.
std::map<std::string, std::string> Unzip(ByteSource& archive,
                                         const std::function<bool(std::string_view path)>& wanted,
                                         std::size_t max_bytes);

}  // namespace stillwood::internal
