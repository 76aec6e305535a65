// Reads points from a table: decides which columns are coordinates, tangents and weights.
#include "geometry/support/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace carreau {
namespace {

std::string_view pointMeaning(std::string_view heading) {
  static const std::vector<std::vector<std::string_view>> names{
      {"x"},
      {"y", "f(x)"},
      {"z"},
      {"radius", "r"},
      {"height", "h"},
      {"weight", "w"},
      {"label", "", "id", "index", "idx", "no", "no.", "nr", "nr.", "number", "point", "pt", "name"},
      {"dx", "tx", "x'", "x_u"},
      {"dy", "ty", "y'", "y_u", "slope", "dy/dx", "dydx"},
      {"dz", "tz", "z'", "z_u", "dz/dx"}};
  for (const std::vector<std::string_view>& synonyms : names)
    if (std::ranges::find(synonyms, heading) != synonyms.end()) return synonyms.front();
  return {};
}

/// The columns of x, y and z, of the tangent's three coordinates, and of the weight.
using PointColumns = std::array<std::optional<std::size_t>, 7>;
constexpr std::size_t kTangent = 3;
constexpr std::size_t kWeight = 6;

std::optional<PointColumns> namedColumns(const TableFile& table, PointExtras extras) {
  PointColumns columns{table.column("x"), table.column("y"), table.column("z")};
  const auto named = 3 - std::count(columns.begin(), columns.begin() + 3, std::nullopt);
  if (named < 2) {
    columns = {table.column("radius"), table.column("z") ? table.column("z") : table.column("height")};
    if (!columns[0] || !columns[1]) return {};
  }
  if (extras == PointExtras::Weights) columns[kWeight] = table.column("weight");
  if (extras != PointExtras::Tangents) return columns;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string name{'d', "xyz"[axis]};
    columns[kTangent + axis] = table.column(name);
    if (axis > 0 && columns[axis] && !columns[kTangent + axis])
      table.file().fail(fmt::format("tangents are needed, but the header names no column {}", name));
  }
  return columns;
}

PointColumns columnsInOrder(const TableFile& table, PointExtras extras) {
  // For each count of columns, the places in PointColumns that they fill.
  static const std::vector<std::vector<std::size_t>> plain{{0, 1}, {0, 1, 2}};
  static const std::vector<std::vector<std::size_t>> weighted{{0, 1}, {0, 1, 2}, {0, 1, 2, kWeight}};
  static const std::vector<std::vector<std::size_t>> sloped{{0, 1, 4}, {0, 1, 3, 4}, {0, 1, 2, 3, 4, 5}};
  std::vector<std::size_t> numeric = table.numericColumns();
  std::erase_if(numeric, [&](std::size_t column) { return table.meaningAt(column) == "label"; });
  for (const auto& places : extras == PointExtras::None      ? plain
                            : extras == PointExtras::Weights ? weighted
                                                             : sloped) {
    if (places.size() != numeric.size()) continue;
    PointColumns columns;
    for (std::size_t i = 0; i < places.size(); ++i) columns[places[i]] = numeric[i];
    return columns;
  }
  table.file().fail(
      fmt::format("a row has {}, but must be {}; a header can name the columns to use, and decimal commas "
                  "need semicolons, tabs or blanks between the values",
                  counted(numeric.size(), "number"),
                  extras == PointExtras::None      ? "x y or x y z"
                  : extras == PointExtras::Weights ? "x y, x y z or x y z weight"
                                                   : "x y slope, x y dx dy or x y z dx dy dz"));
}

}  // namespace

PointFile readPoints(const std::filesystem::path& path, PointExtras extras) {
  TableFile table(path, pointMeaning);
  const std::optional<PointColumns> named = namedColumns(table, extras);
  const PointColumns layout = named ? *named : columnsInOrder(table, extras);
  std::vector<std::size_t> columns;
  for (const std::optional<std::size_t>& column : layout)
    if (column) columns.push_back(*column);

  PointFile result;
  table.read(columns, [&](std::span<const double> row) {
    // A slope without dx is the derivative by x.
    std::array<double, 7> values{0, 0, 0, layout[0] ? 1.0 : 0.0};
    for (std::size_t place = 0, next = 0; place < layout.size(); ++place)
      if (layout[place]) values[place] = row[next++];
    result.points.emplace_back(values[0], values[1], values[2]);
    result.lines.push_back(table.file().lineNumber());
    if (extras == PointExtras::Tangents)
      result.tangents.emplace_back(values[kTangent], values[kTangent + 1], values[kTangent + 2]);
    if (!layout[kWeight]) return;
    if (values[kWeight] <= 0)
      table.file().fail(fmt::format("the weight is {}, but must be above 0", values[kWeight]));
    result.weights.push_back(values[kWeight]);
  });
  result.warnings = std::move(table.warnings);
  return result;
}

}  // namespace carreau
