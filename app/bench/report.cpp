#include "app/bench/report.hpp"

#include "geometry/support/chart.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <fstream>
#include <map>

namespace carreau::app {
namespace {

constexpr const char* kRow = "{:<9}{:<13}{:<13}{:<10}{:>6} {:>9} {:>10} {:>7} {:>10} {:>10} {:>9}";

bool isSoftware(const std::optional<DeviceInfo>& device) {
  return device && device->kind == DeviceKind::Software;
}

}  // namespace

std::string processorName() {
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line);)
    if (line.starts_with("model name"))
      return std::string(trimmed(std::string_view(line).substr(line.find(':') + 1)));
  return "an unnamed processor";
}

void BenchReport::printHeading() const {
  printLine(fmt::format("Processor: {}, {}", processor, counted(threads, "thread")));
  printLine(fmt::format("Device: {}{}", device ? device->name : "none",
                        isSoftware(device) ? ". It is software, so its times are the processor's." : ""));
  printLine(fmt::format("Model: {}, meshed to 0.01% and drawn at 1280x720", model));
  printLine(
      "Items are samples or triangles. Times are medians in ms; 'other' is transfers and the host's work.");
  printLine("");
  printLine(fmt::format(fmt::runtime(kRow), "work", "back end", "algorithm", "precision", "degree", "items",
                        "time", "spread", "shaders", "other", "M items/s"));
}

void BenchReport::print(const BenchResult& result) {
  const Timing& timing = result.timing;
  const auto milliseconds = [](double seconds) { return fmt::format("{:.2f}", 1000 * seconds); };
  const std::string degree = result.degree > 0 ? std::to_string(result.degree) : "";
  if (!result.fault.empty())
    return printLine(fmt::format("{:<9}{:<13}{:<13}{:<10}{:>6} WRONG: {}", result.work, result.backend,
                                 result.algorithm, result.precision, degree, result.fault));
  printLine(fmt::format(fmt::runtime(kRow), result.work, result.backend, result.algorithm, result.precision,
                        degree, result.items, milliseconds(timing.median),
                        fmt::format("{:.0f}%", 100 * timing.spread),
                        timing.onDevice ? milliseconds(*timing.onDevice) : "",
                        timing.onDevice ? milliseconds(std::max(timing.median - *timing.onDevice, 0.0)) : "",
                        fmt::format("{:.3g}", result.millionsPerSecond())));
  flushResults();
}

Json BenchReport::asJson() const {
  Json list = Json::array();
  for (const BenchResult& result : results) {
    Json entry{{"work", result.work}, {result.work == "frame" ? "pipeline" : "backend", result.backend}};
    if (!result.algorithm.empty()) entry["algorithm"] = result.algorithm;
    if (result.degree > 0) entry.update({{"precision", result.precision}, {"degree", result.degree}});
    entry["correct"] = result.fault.empty();
    const Timing& timing = result.timing;
    if (result.fault.empty())
      entry.update({{"items", result.items},
                    {"seconds", timing.median},
                    {"spread", timing.spread},
                    {"device_seconds", timing.onDevice ? Json(*timing.onDevice) : Json()},
                    {"items_per_second", 1e6 * result.millionsPerSecond()}});
    else
      entry["fault"] = result.fault;
    list.push_back(std::move(entry));
  }
  return {{"processor", processor},
          {"threads", threads},
          {"device", device ? Json(device->name) : Json()},
          {"software_device", isSoftware(device)},
          {"model", model},
          {"results", std::move(list)}};
}

std::string BenchReport::asSvg() const {
  ChartAxes axes{.xLabel = "degree (solid: de Boor; dashed: de Casteljau)",
                 .yLabel = "million points and normals a second",
                 .logarithmic = true};
  std::vector<std::string> names;
  std::map<std::pair<std::size_t, bool>, std::vector<Vec2>> lines;
  for (const BenchResult& result : results) {
    if (result.degree == 0 || !result.fault.empty()) continue;
    const std::string name = result.backend + " " + result.precision;
    if (names.empty() || names.back() != name) names.push_back(name);
    const Vec2 point(result.degree, std::log10(result.millionsPerSecond()));
    lines[{names.size() - 1, result.algorithm != "de-boor"}].push_back(point);
    axes.extent.add({point.x, std::floor(point.y), 0});
    axes.extent.add({point.x, std::ceil(point.y), 0});
  }
  if (lines.empty()) throw Error("there is no speed of evaluation to chart");
  Chart chart({1000, 600,
               fmt::format("{}{}{}", processor, device ? "; " + device->name : "",
                           isSoftware(device) ? ", in software" : "")},
              axes, names);
  for (const auto& [series, line] : lines) {
    chart.addLines("speed", {&line, 1}, {.color = Chart::seriesColor(series.first), .dashed = series.second});
    chart.addMarkers("results", line, Marker::Dot, Chart::seriesColor(series.first));
  }
  return std::move(chart).finish();
}

}  // namespace carreau::app
