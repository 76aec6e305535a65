#include "app/commands/sample_table.hpp"

#include "app/support/console.hpp"

#include <fmt/compile.h>

#include <cmath>
#include <cstdio>

namespace carreau::app {

SampleTable::SampleTable(bool ofSurface, int derivatives, bool flipNormals)
    : columns_{"u", "x", "y", "z"}, ofSurface_(ofSurface), flipNormals_(flipNormals) {
  if (ofSurface) columns_ = {"u", "v", "x", "y", "z", "nx", "ny", "nz"};
  for (int order = 1; order <= derivatives; ++order)
    for (int dv = 0; dv <= (ofSurface ? order : 0); ++dv)
      for (const char* axis : {"x_", "y_", "z_"})
        columns_.push_back(axis + std::string(order - dv, 'u') + std::string(dv, 'v'));
  lead_ = fmt::format("{}\n", fmt::join(columns_, ","));
}

void SampleTable::addColumns(const std::vector<std::string>& names, ExtraValues values) {
  columns_.insert(columns_.end(), names.begin(), names.end());
  extraValues_ = std::move(values);
  lead_ = fmt::format("{}\n", fmt::join(columns_, ","));
}

void SampleTable::useJson(std::string_view reader, std::string_view backend, std::string_view precision) {
  json_ = true;
  lead_ = fmt::format(R"({{"backend": "{}", "precision": "{}", "reader": "{}", "columns": ["{}"], "rows": [)"
                      "\n[",
                      backend, precision, reader, fmt::join(columns_, R"(", ")"));
}

template <class Real>
void SampleTable::print(std::span<const Vec2> parameters, const Samples<Real>& samples) {
  fmt::memory_buffer text;
  const auto addNumber = [&](std::string_view before, auto value) {
    text.append(before);
    if (json_ && !std::isfinite(value))
      text.append(std::string_view("null"));
    else
      fmt::format_to(fmt::appender(text), FMT_COMPILE("{}"), value + 0);  // The sum turns -0 into 0.
  };
  const auto addChannel = [&](std::size_t channel, std::size_t i, Real sign) {
    for (int axis = 0; axis < 3; ++axis) addNumber(",", sign * samples.plane(channel, axis)[i]);
  };
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    addNumber(lead_, parameters[i].x);
    if (ofSurface_) addNumber(",", parameters[i].y);
    addChannel(0, i, 1);
    if (ofSurface_) addChannel(samples.normalChannel(), i, flipNormals_ ? -1 : 1);
    for (std::size_t channel = 1; channel < samples.channelCount() - (ofSurface_ ? 1 : 0); ++channel)
      addChannel(channel, i, 1);
    if (extraValues_)
      for (const double value : extraValues_(parameters[i])) addNumber(",", value);
    lead_ = json_ ? "],\n[" : "\n";
  }
  std::fwrite(text.data(), 1, text.size(), stdout);
  flushResults();
}

template void SampleTable::print(std::span<const Vec2>, const Samples<float>&);
template void SampleTable::print(std::span<const Vec2>, const Samples<double>&);

void SampleTable::finish() const {
  std::puts(json_ ? "]\n]}" : "");
}

}  // namespace carreau::app
