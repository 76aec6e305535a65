#include "app/commands/parameter_file.hpp"

#include "app/support/console.hpp"
#include "geometry/support/table_file.hpp"

#include <fmt/core.h>

namespace carreau::app {
namespace {

std::string_view parameterMeaning(std::string_view heading) {
  return heading == "u" || heading == "t" ? "u" : heading == "v" ? "v" : "";
}

std::vector<std::size_t> parameterColumns(const TableFile& table, std::size_t count) {
  const std::optional<std::size_t> u = table.column("u");
  const std::optional<std::size_t> v = table.column("v");
  if (u && count == 1) return {*u};
  if (u && v) return {*u, *v};
  if (table.numericColumns().size() != count)
    table.file().fail(
        fmt::format("expected {}, but the line has {}; other columns need a header that names {}",
                    counted(count, "value"), table.numericColumns().size(), count == 1 ? "u" : "u and v"));
  return table.numericColumns();
}

}  // namespace

std::vector<Vec2> readParameters(const std::filesystem::path& path, std::span<const Interval> domains) {
  TableFile table(path, parameterMeaning);
  std::vector<Vec2> parameters;
  table.read(parameterColumns(table, domains.size()), [&](std::span<const double> row) {
    for (std::size_t i = 0; i < row.size(); ++i)
      if (!domains[i].contains(row[i]))
        table.file().fail(fmt::format("{} = {} is outside the domain {} to {}", "uv"[i], row[i],
                                      domains[i].min, domains[i].max));
    parameters.emplace_back(row.front(), row.back());
  });
  printWarnings(table.warnings);
  return parameters;
}

}  // namespace carreau::app
