// What `info` adds on request.
#pragma once

#include "app/support/console.hpp"

#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <nlohmann/json.hpp>

namespace carreau::app {

/// The same facts as keys of a JSON object, and as lines.
struct Report {
  Json json;
  std::vector<std::string> lines;
};

/// Such as " mm²", with its space; empty for a model without a unit.
std::string unitText(Unit unit, int power);
/// A coordinate below `noise` shows as 0.
std::string pointText(const Vec3& point, double noise);
/// Its three rows.
std::string inertiaText(const Measures& measures, Unit unit);
/// The keys `centroid`, `centroid_of` and `inertia`.
Json massAsJson(const Measures& measures);

Report measureReport(const Measures& measures, Unit unit);
Report joinReport(const Model& model);
Report polynomialReport(const Model& model);

/// "C0 and G1", or "a gap of 0.5".
std::string describe(const Continuity& continuity);

}  // namespace carreau::app
