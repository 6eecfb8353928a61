// stillwood.View: a node as a Python function sees it. Each read is a question of the current call.
#pragma once

#include <optional>
#include <vector>

#include "python/src/own/call.h"

namespace stillwood::python {

inline constexpr const char* kOutlivedItsCall =
    "a view, a network or coins can be used only in the call that got them";

struct Sight {
  std::uint64_t serial;
  Place place;
  // For a node that is out of sight: the offset of the pointer at `place` that leads to it.
  std::optional<std::uint32_t> pointer = {};
};

py::object NewView(const Sight& sight);

std::vector<Attribute> AttributesOf(const internal::Schema& schema,
                                    const internal::AnyProtocol& protocol);
// Null if there is none of that name.
const Attribute* FindAttribute(const Rules& rules, PyObject* name);

// A view, or None.
py::object FollowPointer(Call& call, Place place, std::uint32_t offset);
// Empty unless it is a view of a neighbour of the call's node.
std::optional<Word> PortOfNeighbor(const Call& call, py::handle view);

}  // namespace stillwood::python
