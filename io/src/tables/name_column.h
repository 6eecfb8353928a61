// A column of node names in a table.
#pragma once

#include <string>
#include <string_view>

#include "io/src/tables/table.h"

namespace stillwood::internal {

// NumPy, data frames and spreadsheets may save the node 7 as 7.0 or 7e+00. If the first rows have
// only whole numbers, in this column and its partner, such a name is read as 7.
class NameColumn {
 public:
  NameColumn(Table& table, std::size_t column, std::size_t partner);

  // Valid while the row is, until the next call.
  std::string_view Read(const Row& row) {
    const std::string_view cell = row.Use(column_);
    return has_reals_ ? AsInteger(cell) : cell;
  }

 private:
  std::string_view AsInteger(std::string_view cell);

  std::size_t column_;
  bool has_reals_ = false;
  std::string integer_;
};

}  // namespace stillwood::internal
