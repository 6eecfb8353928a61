// The columns of an edge table that hold the attributes that are wanted.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "io/src/tables/header.h"

namespace stillwood::internal {

// Each attribute's name, and its column from 0.
using AttributeColumns = std::vector<std::pair<std::string, std::size_t>>;

// By number, by header or, for the weight, as the only or the next other column. `width` is that of
// the widest row.
AttributeColumns ChooseAttributeColumns(Table& table, const Header& header, Ends ends,
                                        std::size_t width);

AttributeTexts AttributesIn(const Row& row, const AttributeColumns& columns);

}  // namespace stillwood::internal
