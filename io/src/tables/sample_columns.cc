#include "io/src/tables/sample_columns.h"

#include <utility>

#include "io/src/tables/any_table.h"
#include "io/src/tables/edge_table.h"

namespace stillwood::internal {

SampleColumns ColumnsOfSample(std::string csv) {
  const ReadOptions options = {.header = true, .separator = ",", .comments = "none"};
  TextInput input(OpenMemory(std::move(csv)));
  Findings found;
  Table table = OpenTable(input, found, Format::kCsv, options);
  if (const Format kind = KindOfTable(table, Format::kCsv, options); kind != Format::kEdges) {
    FailAt(0, "this looks like the format ", NameOf(kind), ", and not like edges");
  }
  const EdgeLayout layout = EdgeTable(table, options).layout();
  return {layout.ends.source, layout.ends.target, layout.is_named, layout.may_be_nodes};
}

}  // namespace stillwood::internal
