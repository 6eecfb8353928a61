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

struct ReportJson {
  static nlohmann::ordered_json Of(const auto& value) { return value; }

  static nlohmann::ordered_json Of(const std::vector<Report>& rows) {
    nlohmann::ordered_json list = nlohmann::ordered_json::array();
    for (const Report& row : rows) list.push_back(Of(row));
    return list;
  }

  static nlohmann::ordered_json Of(const Report& report) {
    nlohmann::ordered_json object = nlohmann::ordered_json::object();
    for (const Report::Member& member : report.members_) {
      nlohmann::ordered_json& owner = member.group.empty() ? object : object[member.group];
      std::visit([&](const auto& value) { owner[member.key] = Of(value); }, member.value);
    }
    return object;
  }
};

std::string Report::Json() const {
  return ReportJson::Of(*this).dump(-1, ' ', false,
                                    nlohmann::ordered_json::error_handler_t::replace) +
         '\n';
}

std::string Counted(std::uint64_t number, const std::string& noun) {
  return Grouped(number) + " " + noun + (number == 1 ? "" : "s");
}

}  // namespace stillwood::internal::jobs
