#include "app/commands/reports.hpp"

#include "app/support/summary.hpp"
#include "geometry/support/text.hpp"

#include <fmt/format.h>

namespace carreau::app {
namespace {

/// The curves, each with its number among the objects.
std::vector<std::pair<std::size_t, const Curve*>> numberedCurves(const Model& model) {
  std::vector<std::pair<std::size_t, const Curve*>> curves;
  const std::vector<ObjectRef> objects = model.objects();
  for (std::size_t i = 0; i < objects.size(); ++i)
    if (objects[i].kind == ObjectKind::Wire)
      curves.emplace_back(i, &model.parts()[objects[i].part].wires[objects[i].index].curve);
  return curves;
}

const char* massName(const Measures& measures) {
  return std::array{"nothing", "length", "area", "volume"}[measures.centroidDimension];
}

}  // namespace

std::string unitText(Unit unit, int power) {
  return unit == Unit::Millimetre ? std::string(" mm") + std::array{"", "²", "³", "⁴", "⁵"}[power - 1] : "";
}

std::string pointText(const Vec3& point, double noise) {
  const Vec3 shown = glm::mix(point, Vec3(0), glm::lessThanEqual(glm::abs(point), Vec3(noise)));
  return fmt::format("({:.9g}, {:.9g}, {:.9g})", shown.x, shown.y, shown.z);
}

std::string inertiaText(const Measures& measures, Unit unit) {
  const Mat3& inertia = measures.inertia;
  const double noise = 1e-9 * (inertia[0][0] + inertia[1][1] + inertia[2][2]);
  return fmt::format("{}, {}, {}{}", pointText(inertia[0], noise), pointText(inertia[1], noise),
                     pointText(inertia[2], noise), unitText(unit, measures.centroidDimension + 2));
}

Json massAsJson(const Measures& measures) {
  return {
      {"centroid", toJson(measures.centroid)},
      {"centroid_of", massName(measures)},
      {"inertia", {toJson(measures.inertia[0]), toJson(measures.inertia[1]), toJson(measures.inertia[2])}}};
}

Report measureReport(const Measures& measures, Unit unit) {
  Report report{{{"length", measures.length.value},
                 {"area", measures.area.value},
                 {"volume", measures.volume ? Json(measures.volume->value) : Json()},
                 {"closed_volume", measures.closedVolume.value},
                 {"errors",
                  {{"length", measures.length.error},
                   {"area", measures.area.error},
                   {"volume", measures.volume ? Json(measures.volume->error) : Json()},
                   {"centroid", measures.centroidError}}},
                 {"open_edges", measures.openEdges},
                 {"inside_out_parts", measures.insideOutParts}}};
  report.json.update(massAsJson(measures));
  const auto add = [&](const char* name, Estimate estimate, int power) {
    report.lines.push_back(
        fmt::format("{}: {:.12g} ± {:.1g}{}", name, estimate.value, estimate.error, unitText(unit, power)));
  };
  if (measures.length.value > 0) add("Length of the curves", measures.length, 1);
  if (measures.centroidDimension > 1) add("Area", measures.area, 2);
  if (measures.volume) add("Volume", *measures.volume, 3);
  if (measures.openEdges > 0)
    report.lines.push_back("Volume: none, since the surface is open along " +
                           counted(measures.openEdges, "edge"));
  if (!measures.volume && measures.closedVolume.value > 0)
    add("Volume of the closed parts", measures.closedVolume, 3);
  if (measures.insideOutParts > 0)
    report.lines.push_back(fmt::format("Inside out: {}, counted as positive volume",
                                       counted(measures.insideOutParts, "closed part")));
  const auto shown = [&](int axis) {
    return std::abs(measures.centroid[axis]) <= measures.centroidError ? 0 : measures.centroid[axis];
  };
  report.lines.push_back(fmt::format("Centroid of the {}: ({:.12g}, {:.12g}, {:.12g}) ± {:.1g}{}",
                                     massName(measures), shown(0), shown(1), shown(2), measures.centroidError,
                                     unitText(unit, 1)));
  report.lines.push_back("Inertia about it, at density 1: " + inertiaText(measures, unit));
  return report;
}

std::string describe(const Continuity& continuity) {
  if (continuity.parametric < 0) return fmt::format("a gap of {:g}", continuity.gap);
  return fmt::format(
      "C{}{}", continuity.parametric,
      continuity.geometric > continuity.parametric ? fmt::format(" and G{}", continuity.geometric) : "");
}

Report joinReport(const Model& model) {
  const auto curves = numberedCurves(model);
  Report report{{{"joins", Json::array()}}};
  for (std::size_t i = 1; i < curves.size(); ++i) {
    const Continuity found = continuity(*curves[i - 1].second, *curves[i].second);
    report.json["joins"].push_back({{"objects", {curves[i - 1].first, curves[i].first}},
                                    {"gap", found.gap},
                                    {"parametric", found.parametric},
                                    {"geometric", found.geometric}});
    report.lines.push_back(
        fmt::format("Curves {} and {}: {}", curves[i - 1].first, curves[i].first, describe(found)));
  }
  if (report.lines.empty()) report.lines.emplace_back("Joins: none, since there are not two curves");
  return report;
}

Report polynomialReport(const Model& model) {
  Report report{{{"polynomials", Json::array()}}};
  for (const auto& [object, curve] : numberedCurves(model))
    for (const PolynomialPiece& piece : polynomialPieces(*curve)) {
      Json entry{{"object", object}, {"range", {piece.range.min, piece.range.max}}};
      report.lines.push_back(fmt::format("Curve {0} on [{1}, {2}], by rising powers of (t - {1}):", object,
                                         piece.range.min, piece.range.max));
      const auto add = [&](const std::string& name, const std::vector<double>& values) {
        entry[name] = values;
        report.lines.push_back(fmt::format("  {}: {}", name, fmt::join(values, ", ")));
      };
      for (int axis = 0; axis < 3; ++axis) {
        std::vector<double> values(piece.coefficients.size());
        std::ranges::transform(piece.coefficients, values.begin(),
                               [&](const Vec3& value) { return value[axis]; });
        add({"xyz"[axis]}, values);
      }
      if (!piece.denominator.empty()) add("denominator", piece.denominator);
      report.json["polynomials"].push_back(std::move(entry));
    }
  if (report.lines.empty()) report.lines.emplace_back("Polynomials: none, since there is no curve");
  return report;
}

}  // namespace carreau::app
