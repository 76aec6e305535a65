// What `info` adds on request.
#pragma once

#include "app/support/console.hpp"

#include <carreau/edit.hpp>

#include <nlohmann/json.hpp>

namespace carreau::app {

/// The same facts as keys of a JSON object, and as lines.
struct Report {
  Json json;
  std::vector<std::string> lines;
};

Report measureReport(const Model& model, int threads);
Report joinReport(const Model& model);
Report polynomialReport(const Model& model);

/// "C0 and G1", or "a gap of 0.5".
std::string describe(const Continuity& continuity);

}  // namespace carreau::app
