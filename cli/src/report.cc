#include "cli/src/report.h"

#include <iomanip>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/src/console.h"

namespace stillwood::cli {

void Report::Print(bool json) const {
  ShowProgress("");
  if (!json) {
    for (const auto& [label, text] : lines_) {
      std::cout << std::left << std::setw(13) << label << text << '\n';
    }
    return;
  }
  nlohmann::ordered_json object = nlohmann::ordered_json::object();
  for (const Member& member : members_) {
    nlohmann::ordered_json& owner = member.group.empty() ? object : object[member.group];
    std::visit([&](const auto& value) { owner[member.key] = value; }, member.value);
  }
  std::cout << object.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace)
            << '\n';
}

std::string Counted(std::uint64_t number, const std::string& noun) {
  return Grouped(number) + " " + noun + (number == 1 ? "" : "s");
}

}  // namespace stillwood::cli
