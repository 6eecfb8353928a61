// A table of positions, whose nodes are linked where they lie within a radius of each other.
#include <algorithm>
#include <set>
#include <utility>

#include "io/src/graphs/named_graph.h"
#include "io/src/points/link_points.h"
#include "io/src/tables/cell_kinds.h"
#include "io/src/tables/reading.h"
#include "io/src/text/coordinates.h"

namespace stillwood::internal {
namespace {

constexpr std::size_t kNone = CellSplitter::kNone;

struct PositionColumns {
  // Without one, the rows are numbered from 1.
  std::size_t name = kNone;
  std::vector<std::size_t> axes;
  Surface surface = Surface::kFlat;
};

// The first column whose header is one of `words`, alone or as in "x_location" and "PosX".
std::size_t FindAxis(const Row& header, std::initializer_list<std::string_view> words) {
  const auto is_filler = [](std::string_view rest) {
    return rest.empty() || IsListed(rest,
                                    "pos position loc location coord coordinate m km cm mm ft utm "
                                    "point deg dd degrees stop");
  };
  return header.Find([&](std::string_view cell) {
    const std::string name = HeaderWord(cell.substr(0, cell.find_first_of("([")));
    return std::ranges::any_of(words, [&](std::string_view word) {
      return (name.starts_with(word) && is_filler(name.substr(word.size()))) ||
             (name.ends_with(word) && is_filler(name.substr(0, name.size() - word.size())));
    });
  });
}

std::vector<std::size_t> FindAxes(const Row& header) {
  const std::size_t x = FindAxis(header, {"x", "easting"});
  const std::size_t y = FindAxis(header, {"y", "northing"});
  const std::size_t z = FindAxis(header, {"z"});
  if (x == kNone || y == kNone) return {};
  return z == kNone ? std::vector{x, y} : std::vector{x, y, z};
}

std::vector<std::size_t> FindLatLon(const Row& header) {
  const std::size_t latitude = FindAxis(header, {"lat", "latitude"});
  const std::size_t longitude = FindAxis(header, {"lon", "lng", "long", "longitude"});
  if (latitude == kNone || longitude == kNone) return {};
  return {latitude, longitude};
}

std::size_t CountNumbers(const Row& row) {
  return static_cast<std::size_t>(
      std::ranges::count_if(row.cells, [](auto cell) { return ParseReal(cell).has_value(); }));
}

PositionColumns ChosenPositionColumns(std::string_view option, const Row& header) {
  std::vector<std::size_t> found = FindColumns(option, header);
  if (found.size() == 2) found.insert(found.begin(), kNone);
  if (found.size() < 3 || found.size() > 4 ||
      std::count(found.begin() + 1, found.end(), kNone) > 0) {
    FailAt(0, "--columns takes X,Y or NAME,X,Y[,Z], by name or by number from 1, with 0 for no ",
           "NAME; not ", Quoted(option));
  }
  return {found[0], {found.begin() + 1, found.end()}};
}

PositionColumns NamedColumns(const Row& header, std::vector<std::size_t> axes) {
  PositionColumns columns{FindAxis(header, {"id", "nodeid", "node", "name", "label"}),
                          std::move(axes)};
  for (std::size_t column = 0; columns.name == kNone && column < columns.axes[0]; ++column) {
    if (!header[column].empty() && std::ranges::count(columns.axes, column) == 0)
      columns.name = column;
  }
  return columns;
}

// Takes the first column for names if its cells are distinct and none is a fraction or negative.
PositionColumns GuessedColumns(std::span<const Row> head, Surface surface, Findings& found) {
  const Row& first = head[0];
  std::size_t column = 0;
  while (first[column].empty()) ++column;
  std::set<std::string_view> seen;
  const auto is_text = [&](const Row& row) { return !ParseReal(row[column]); };
  const auto is_new_number = [&](const Row& row) {
    return IsDigits(row[column]) && seen.insert(row[column]).second;
  };
  const std::size_t width = first.cells.size() - column;
  const bool has_names = width > 2 && (width > 3 || std::ranges::any_of(head, is_text) ||
                                       std::ranges::all_of(head, is_new_number));
  PositionColumns columns{has_names ? column++ : kNone, {}};
  columns.axes = {column, column + 1};
  const bool is_flat = surface == Surface::kFlat;
  if (is_flat && ParseReal(first[column + 2])) columns.axes.push_back(column + 2);
  found.Note("took the columns for ", has_names ? "name, " : "",
             is_flat ? "x, y" : "latitude, longitude", columns.axes.size() == 3 ? ", z" : "",
             "; --columns overrides");
  return columns;
}

// Skips any titles, and returns the row of column names, which is empty if there is none.
Row ReadPositionHeader(Table& table, const ReadOptions& options) {
  const std::span<const Row> head = table.head();
  if (options.header == false || head.empty()) return {};
  if (options.header) return *table.Next();
  const std::span above(
      head.begin(), std::ranges::find_if(head, [](auto& row) { return CountNumbers(row) > 1; }));
  if (const auto names = std::ranges::find_if(above, NamesAxes); names != above.end()) {
    table.SkipTitles(static_cast<std::size_t>(names - above.begin()));
    table.Next();
    // A row of units may follow.
    if (names + 1 != above.end() && CountNumbers(names[1]) == 0 && names[1][0].empty())
      table.SkipTitles(1);
    return *names;
  }
  if (above.size() == head.size())
    FailAt(head.back().line, "expected two or three coordinates, found ", head.back().Describe());
  const std::size_t width = head[above.size()].cells.size();
  if (above.empty() || (above.back().cells.size() == width && CountNumbers(above.back()) > 0))
    return {};
  const bool is_header = CountNumbers(above.back()) == 0 && above.back().cells.size() >= width;
  table.SkipTitles(above.size() - (is_header ? 1 : 0));
  return is_header ? *table.Next() : Row();
}

PositionColumns ChooseColumns(const Table& table, Findings& found, const ReadOptions& options,
                              const Row& header, Surface surface) {
  const std::vector<std::size_t> degrees = FindLatLon(header);
  PositionColumns columns;
  if (!options.columns.empty()) {
    columns = ChosenPositionColumns(options.columns, header);
    if (surface == Surface::kFlat && std::ranges::is_permutation(degrees, columns.axes)) {
      found.Note("took latitude and longitude for lengths; --format latlon with ",
                 "--columns NAME,LAT,LON measures in km");
    }
  } else if (surface == Surface::kFlat && !FindAxes(header).empty()) {
    columns = NamedColumns(header, FindAxes(header));
  } else if (!degrees.empty()) {
    columns = NamedColumns(header, degrees);
    surface = Surface::kGlobe;
  } else if (FindNamedEnds(header)) {
    FailAt(header.line, "the header names the ends of edges, but --radius needs positions");
  } else {
    columns = GuessedColumns(table.head(), surface, found);
  }
  columns.surface = surface;
  if (surface == Surface::kGlobe) columns.axes.resize(2);
  return columns;
}

// Leaves the edges empty.
Listing ReadPositions(Table& table, Findings& found, const PositionColumns& columns,
                      const Row& header) {
  const bool has_numbers = HasOnlyNumbers(table.head(), columns.name);
  NamedGraph graph(table.input().limits(), found);
  std::vector<std::pair<Position, std::uint64_t>> rows;
  const std::size_t width = table.head()[0].cells.size();
  bool noted_comma = false;
  while (const Row* row = table.Next()) {
    if (row->cells == header.cells) continue;
    if (IsTotalRow(*row) || IsTotalWord((*row)[columns.name])) {
      found.Note("skipped line ", row->line, " (", row->Describe(), ") as a row of totals");
      continue;
    }
    Position& position = rows.emplace_back(Position(), row->line).first;
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
      const std::string_view cell = row->Use(columns.axes[axis]);
      position[axis] = ParseCoordinate(cell, row->line, columns.axes[axis]);
      if (cell.find(',') != cell.npos && !std::exchange(noted_comma, true))
        found.Note("read the comma in ", Quoted(cell), " on line ", row->line,
                   ", and any other, as a decimal point");
    }
    if (columns.surface == Surface::kGlobe) CheckLatLon(position, row->line);
    if (header.cells.empty() && row->cells.size() > width && ParseReal((*row)[width])) {
      FailAt(row->line, "this row has more numbers than the first");
    }
    const std::string_view name = columns.name == kNone ? "" : row->Use(columns.name);
    const auto number = columns.name == kNone ? rows.size()
                        : has_numbers         ? ParseWholeReal(name)
                                              : std::nullopt;
    graph.AddNode(number ? std::to_string(*number) : name, row->line);
  }

  std::vector<Node> nodes;
  Listing listing = std::move(graph).Finish(&nodes);
  listing.positions.assign(listing.names.size(), kNowhere);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Node v = nodes[index];
    if (IsSomewhere(std::exchange(listing.positions[v], rows[index].first)))
      FailAt(rows[index].second, "the node ", Quoted(listing.names[v]), " has a second position");
  }
  return listing;
}

}  // namespace

bool NamesAxes(const Row& header) {
  return !FindAxes(header).empty() || !FindLatLon(header).empty();
}

Listing ReadPositionTable(Table& table, Findings& found, const Reading& reading,
                          const ReadOptions& options) {
  const Surface surface = reading.format == Format::kLatLon ? Surface::kGlobe : Surface::kFlat;
  const Row header = ReadPositionHeader(table, options);
  // This also throws any error that ended the head.
  if (table.head().empty() && table.Next() == nullptr) return {};
  if (table.head().empty()) FailAt(table.input().line(), "the positions start too far down");
  if (!options.missing.empty()) found.Note("ignored --missing, which does not apply to positions");
  const PositionColumns columns = ChooseColumns(table, found, options, header, surface);
  Listing listing = ReadPositions(table, found, columns, header);
  const bool may_be_edges = options.format.empty() && header.cells.empty();
  LinkPoints(listing, columns.surface, options.radius, table.input().limits(), found.attributes,
             may_be_edges ? " (if they are edges, say --columns 1,2)" : "");
  if (columns.surface == Surface::kGlobe) found.Note("measured on the globe, in km");
  return listing;
}

}  // namespace stillwood::internal
