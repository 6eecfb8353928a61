#include "jobs/src/reports/report.h"

#include <nlohmann/json.hpp>

#include "absl/strings/str_format.h"

namespace stillwood::internal::jobs {

std::string Report::Text() const {
  std::string summary;
  for (const auto& [label, text] : lines_)
    absl::StrAppendFormat(&summary, "%-13s%s\n", label, text);
  return summary + appendix_;
}

std::string Report::Json() const {
  nlohmann::ordered_json object = nlohmann::ordered_json::object();
  for (const Member& member : members_) {
    nlohmann::ordered_json& owner = member.group.empty() ? object : object[member.group];
    std::visit([&](const auto& value) { owner[member.key] = value; }, member.value);
  }
  return object.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

std::string Counted(std::uint64_t number, const std::string& noun) {
  return Grouped(number) + " " + noun + (number == 1 ? "" : "s");
}

}  // namespace stillwood::internal::jobs
