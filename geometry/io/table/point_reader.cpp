// Reads points from a table: decides which columns are coordinates, tangents and weights.
#include "geometry/io/table/point_lists.hpp"
#include "geometry/support/length_units.hpp"
#include "geometry/support/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace carreau {
namespace {

std::string_view pointMeaning(std::string_view heading) {
  static const std::vector<std::vector<std::string_view>> names{
      {"x", "x/c", "easting"},
      {"y", "f(x)", "y/c", "northing"},
      {"z", "elevation"},
      {"radius", "r"},
      {"diameter", "dia", "dia.", "diam", "durchmesser", "ø", "Ø", "⌀"},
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
    columns = {table.column("radius") ? table.column("radius") : table.column("diameter")};
    for (const char* along : {"z", "height", "y", "x"})
      if (!columns[1]) columns[1] = table.column(along);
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

/// For columns that are taken in their order.
void accountForHeadings(TableFile& table, const PointColumns& layout) {
  std::vector<std::string> headings;
  bool areExpected = true;
  for (std::size_t axis = 0; axis < 3 && layout[axis]; ++axis) {
    const std::string_view meaning = table.meaningAt(*layout[axis]);
    const std::string_view heading = table.headingAt(*layout[axis]);
    headings.push_back(excerpt(heading) + (meaning == "diameter" ? ", halved," : ""));
    areExpected = areExpected && (heading.empty() || meaning == std::string_view("xyz").substr(axis, 1));
  }
  if (!areExpected)
    table.warnings.push_back(table.file().message(
        0, fmt::format("the columns {} are taken for {}; name them so to choose",
                       fmt::join(headings, " and "), headings.size() == 2 ? "x and y" : "x, y and z")));
}

/// The millimetres of 1 in each coordinate's column. None if they are not all lengths.
std::optional<Vec3> unitsOf(TableFile& table, const PointColumns& layout) {
  std::array<std::string, 3> names;
  for (std::size_t axis = 0; axis < 3; ++axis)
    if (layout[axis]) names[axis] = table.unitAt(*layout[axis]);
  const auto* const first =
      std::ranges::find_if(names, [](const std::string& name) { return millimetresPer(name).has_value(); });
  const auto warn = [&](const std::string& text) { table.warnings.push_back(table.file().message(0, text)); };
  Vec3 lengths(1);
  for (int axis = 0; axis < 3; ++axis) {
    // The bracket of f(x) holds no unit, and that of a ratio a dash.
    if (names[axis] == "x" || names[axis] == "-") names[axis].clear();
    if (!names[axis].empty() && !millimetresPer(names[axis])) {
      warn(fmt::format("{} is no unit of length that is known, so all numbers are taken as they are",
                       excerpt(names[axis])));
      return std::nullopt;
    }
    if (first != names.end()) lengths[axis] = *millimetresPer(names[axis].empty() ? *first : names[axis]);
  }
  if (first == names.end()) return std::nullopt;
  for (std::size_t axis = 0; axis < 3; ++axis)
    if (layout[axis] && names[axis].empty())
      warn(fmt::format("column {} names no unit, so it is taken to be in {} too", *layout[axis] + 1, *first));
  return lengths;
}

void convertLengths(TableFile& table, const PointColumns& layout, PointFile& data) {
  const std::optional<Vec3> lengths = unitsOf(table, layout);
  Vec3 factors = lengths.value_or(Vec3(1));
  if (lengths) data.millimetresPerUnit = lengths->x;
  for (int axis = 0; axis < 3; ++axis)
    if (layout[axis] && table.meaningAt(*layout[axis]) == "diameter") factors[axis] /= 2;
  for (Vec3& point : data.points) point *= factors;
  for (Vec3& tangent : data.tangents) tangent *= factors / data.millimetresPerUnit.value_or(1);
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
  if (result.points.empty()) table.file().failAt(0, "the file holds only totals");
  takeCounts(result, table.file());
  warnOfUnlabelledTotal(result, table.file());
  closeWithinDigits(result.points);
  // An airfoil's name may have as many words as there are columns.
  if (!named && !isAirfoil(result.points)) accountForHeadings(table, layout);
  convertLengths(table, layout, result);
  result.warnings.insert(result.warnings.begin(), table.warnings.begin(), table.warnings.end());
  return result;
}

}  // namespace carreau
