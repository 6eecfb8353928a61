#include "python/src/own/values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>

#include "python/src/own/view.h"

namespace stillwood::python {
namespace {

using internal::Field;
using internal::FieldKind;
using internal::FieldShape;

constexpr Word kNoNumber = std::numeric_limits<Word>::max();

constexpr std::array<std::pair<std::string_view, FieldKind>, 5> kItemKinds = {
    {{"number", FieldKind::kInteger},
     {"flag", FieldKind::kFlag},
     {"listed", FieldKind::kEnum},
     {"identity", FieldKind::kId},
     {"neighbor", FieldKind::kPointer}}};
constexpr std::array<std::pair<std::string_view, FieldShape>, 3> kShapes = {
    {{"single", FieldShape::kSingle},
     {"sequence", FieldShape::kSequence},
     {"per_neighbor", FieldShape::kPerNeighbor}}};

// A sequence begins with its length.
std::uint32_t OffsetOf(const Field& field, std::size_t item) {
  const std::size_t first = field.shape == FieldShape::kSequence ? sizeof(Word) : 0;
  return static_cast<std::uint32_t>(field.offset + first + item * field.item_size);
}

Field FieldOf(py::handle name, py::handle domain, std::size_t offset) {
  Field field = {.name = name.cast<std::string>(),
                 .kind = Named(kItemKinds, domain.attr("kind").cast<std::string>(), "kind"),
                 .shape = Named(kShapes, domain.attr("shape").cast<std::string>(), "shape"),
                 .most_items = domain.attr("longest").cast<std::size_t>(),
                 .enumerators = domain.attr("texts").cast<std::vector<std::string>>()};
  const bool holds_nodes = field.kind == FieldKind::kId || field.kind == FieldKind::kPointer;
  field.item_size = holds_nodes ? sizeof(Id) : sizeof(Word);
  field.is_signed = field.kind == FieldKind::kInteger;
  field.size = OffsetOf(field, field.most_items);
  field.offset = offset;
  if (field.kind == FieldKind::kInteger || field.kind == FieldKind::kId) {
    field.range = {domain.attr("least").cast<Word>(), domain.attr("most").cast<Word>(),
                   domain.attr("or_none").cast<bool>()};
  }
  return field;
}

// For an int, or a float that equals one.
std::optional<Word> WholeOf(py::handle value) {
  if (PyFloat_Check(value.ptr())) {
    const double real = PyFloat_AS_DOUBLE(value.ptr());
    if (real != std::floor(real) || std::abs(real) > 0x1p53) return std::nullopt;
    return static_cast<Word>(real);
  }
  const Word whole = PyLong_AsLongLong(value.ptr());
  if (whole == -1 && PyErr_Occurred() != nullptr) return std::nullopt;
  return whole;
}

// The real identities are 1 to `last`.
std::optional<Word> StoredIdOf(py::handle value, Word last) {
  if (const std::optional<Word> whole = WholeOf(value)) {
    return *whole >= 0 && *whole <= last + 1 ? whole : std::nullopt;
  }
  if (!PyFloat_Check(value.ptr())) return std::nullopt;
  const double below = PyFloat_AS_DOUBLE(value.ptr()) - 0.5;
  const auto gaps_end = static_cast<double>(std::min<Word>(last, internal::kHalfIds));
  if (below != std::floor(below) || below < 1 || below >= gaps_end) return std::nullopt;
  return internal::kFirstHalfId + static_cast<Word>(below);
}

// A pointer gives its port.
std::optional<Word> StoredItemOf(const Call& call, const Field& field, const Items& items,
                                 py::handle value) {
  if (field.kind == FieldKind::kPointer) return PortOfNeighbor(call, value);
  if (!field.range) {
    PyObject* const index = PyDict_GetItemWithError(items.indices.ptr(), value.ptr());
    return index == nullptr ? std::nullopt : WholeOf(index);
  }
  if (value.is_none()) {
    if (!field.range->or_none) return std::nullopt;
    return field.kind == FieldKind::kId ? static_cast<Word>(kNoId) : kNoNumber;
  }
  if (field.kind == FieldKind::kId) {
    // A live network may have grown.
    const Word size = call.scene.here->machine.layout().network_size();
    return StoredIdOf(value, std::max(size, static_cast<Word>(field.range->most)));
  }
  const std::optional<Word> whole = WholeOf(value);
  return whole && *whole >= field.range->least && *whole <= field.range->most ? whole
                                                                              : std::nullopt;
}

py::object IdentityOf(Id id) {
  if (id == kNoId) return py::none();
  const std::uint64_t doubled = internal::Doubled(id);
  if (doubled % 2 == 0) return py::int_(doubled / 2);
  return py::float_(static_cast<double>(doubled) / 2);
}

py::object ReadItem(Call& call, const Field& field, const Items& items, Place place,
                    std::size_t item) {
  using Kind = Question::Kind;
  const std::uint32_t offset = OffsetOf(field, item);
  if (field.kind == FieldKind::kPointer) return FollowPointer(call, place, offset);
  if (field.kind == FieldKind::kId) {
    return IdentityOf(Id{static_cast<Node>(call.Ask({Kind::kStoredId, offset, place}))});
  }
  const Word word = call.Ask({Kind::kWord, offset, place});
  if (field.kind != FieldKind::kInteger) {
    PyObject* const value = PyTuple_GetItem(items.values.ptr(), word);
    if (value == nullptr) throw py::error_already_set();
    return py::reinterpret_borrow<py::object>(value);
  }
  if (word == kNoNumber) return py::none();
  return py::int_(word);
}

}  // namespace

std::shared_ptr<const internal::Schema> SchemaOfFields(py::handle fields, bool has_coins,
                                                       std::vector<Items>& items) {
  auto schema = std::make_shared<internal::Schema>();
  for (const auto& [name, domain] : fields.cast<py::dict>()) {
    const Field& field = schema->fields.emplace_back(FieldOf(name, domain, schema->register_size));
    schema->register_size += (field.size + sizeof(Word) - 1) / sizeof(Word) * sizeof(Word);
    items.push_back({domain.attr("values"), domain.attr("indices"), 0});
    if (domain.attr("starts_as_none").cast<bool>()) {
      items.back().first = static_cast<Word>(field.Limits().most);
    } else if (field.kind == FieldKind::kId) {
      items.back().first.reset();
    } else if (field.range) {
      items.back().first = static_cast<Word>(field.range->least);
    }
  }
  schema->has_coins = has_coins;
  schema->register_size += has_coins ? sizeof(std::uint64_t) : 0;
  return schema;
}

py::object ReadField(Call& call, std::uint32_t index, Place place) {
  if (call.hides_registers) {
    FailInPython(PyExc_AttributeError, "there are no registers to read before a clean start");
  }
  const Field& field = call.rules.schema->fields[index];
  const Items& items = call.rules.items[index];
  if (field.shape == FieldShape::kSingle) return ReadItem(call, field, items, place, 0);
  // A node does not know its neighbour's degree, and so sees all the room of its list.
  std::size_t length = field.most_items;
  if (field.shape == FieldShape::kSequence) {
    const auto offset = static_cast<std::uint32_t>(field.offset);
    length = static_cast<std::size_t>(call.Ask({Question::Kind::kWord, offset, place}));
  } else if (place.port == kSelf) {
    length = call.Degree(place);
  }
  py::tuple list(length);
  for (std::size_t item = 0; item < length; ++item) {
    list[item] = ReadItem(call, field, items, place, item);
  }
  return list;
}

bool AppendWrites(Call& call, std::uint32_t index, py::handle value, Words& result) {
  const Field& field = call.rules.schema->fields[index];
  const auto write = [&](Change change, std::size_t offset, Word word) {
    result.insert(result.end(), {static_cast<Word>(change), static_cast<Word>(offset), word});
    return true;
  };
  const auto write_item = [&](py::handle given, std::size_t item) {
    if (field.kind == FieldKind::kPointer && given.is_none()) {
      return write(Change::kId, field.offset, static_cast<Word>(kNoId));
    }
    const std::optional<Word> word = StoredItemOf(call, field, call.rules.items[index], given);
    const Change change = field.kind == FieldKind::kId ? Change::kId : Change::kWord;
    return word && write(field.kind == FieldKind::kPointer ? Change::kPort : change,
                         OffsetOf(field, item), *word);
  };
  if (field.shape == FieldShape::kSingle) return write_item(value, 0);

  if (!PyTuple_Check(value.ptr()) && !PyList_Check(value.ptr())) return false;
  const std::size_t length = py::len(value);
  const bool is_sequence = field.shape == FieldShape::kSequence;
  if (is_sequence ? length > field.most_items : length != call.Degree({})) return false;
  write(Change::kZeroBytes, field.offset, static_cast<Word>(field.size));
  if (is_sequence) write(Change::kWord, field.offset, static_cast<Word>(length));
  for (std::size_t item = 0; item < length; ++item) {
    if (!write_item(py::object(value[py::int_(item)]), item)) return false;
  }
  return true;
}

}  // namespace stillwood::python
