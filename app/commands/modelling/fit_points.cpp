#include "app/commands/modelling/fit_points.hpp"

#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace carreau::app {
namespace {

void keepRows(PointFile& data, std::span<const std::size_t> rows) {
  const auto pick = [&](auto& values) {
    if (values.empty()) return;
    std::remove_reference_t<decltype(values)> picked(rows.size());
    std::ranges::transform(rows, picked.begin(), [&](std::size_t row) { return values[row]; });
    values = std::move(picked);
  };
  pick(data.points);
  pick(data.tangents);
  pick(data.lines);
}

}  // namespace

Box boxAround(std::span<const Vec3> points) {
  Box box;
  for (const Vec3& point : points) box.add(point);
  return box;
}

void sortByX(PointFile& data, const std::string& file, Warnings& warnings) {
  const auto fall = std::ranges::is_sorted_until(data.points, {}, [](const Vec3& point) { return point.x; });
  if (fall == data.points.end()) return;
  warnings.push_back(fmt::format("{}:{}: x falls here, so the points are sorted by x", file,
                                 data.lines[fall - data.points.begin()]));
  std::vector<std::size_t> rows(data.points.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return data.points[row].x; });
  keepRows(data, rows);
}

void dropRepeats(PointFile& data, Spacing spacing, const std::string& file, Warnings& warnings) {
  std::vector<std::size_t> repeats;
  for (std::size_t i = 1; i < data.points.size(); ++i) {
    const bool same = data.points[i] == data.points[i - 1];
    if (same && !data.tangents.empty() && data.tangents[i] != data.tangents[i - 1])
      throw FileError(fmt::format(
          "{}:{}: the point repeats line {} with another tangent; for a corner, fit two curves and join them",
          file, data.lines[i], data.lines[i - 1]));
    if (same)
      repeats.push_back(i);
    else if (spacing == Spacing::X && data.points[i].x == data.points[i - 1].x)
      throw FileError(
          fmt::format("{}:{}: x = {} has another value on line {}, so no function passes through both; try "
                      "--method least-squares",
                      file, data.lines[i], data.points[i].x, data.lines[i - 1]));
  }
  if (repeats.empty()) return;
  warnings.push_back(fmt::format("{}:{}: the point repeats line {}; {} left out", file,
                                 data.lines[repeats.front()], data.lines[repeats.front() - 1],
                                 counted(repeats.size(), "such repeat")));
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < data.points.size(); ++i)
    if (!std::ranges::binary_search(repeats, i)) rows.push_back(i);
  keepRows(data, rows);
}

void requireGrid(const PointFile& data, std::pair<int, int> rowsAndColumns, const std::string& file) {
  const auto [rows, columns] = rowsAndColumns;
  const std::size_t wanted = static_cast<std::size_t>(rows) * columns;
  if (data.points.size() != wanted)
    throw FileError(fmt::format("{}: a grid of {} x {} has {} points, but the file has {}", file, rows,
                                columns, wanted, data.points.size()));
}

}  // namespace carreau::app
