// A Python protocol's fields: their schema, and their values on the way to Python and back.
#pragma once

#include <memory>
#include <vector>

#include "python/src/own/call.h"

namespace stillwood::python {

// Takes a dict of Domains of _domains.py, and appends to `items` for each.
std::shared_ptr<const internal::Schema> SchemaOfFields(py::handle fields, bool has_coins,
                                                       std::vector<Items>& items);

py::object ReadField(Call& call, std::uint32_t index, Place place);

// Appends the writes that give the node's own field this value. False, perhaps with a Python error
// set, if it is outside the domain.
bool AppendWrites(Call& call, std::uint32_t index, py::handle value, Words& result);

}  // namespace stillwood::python
