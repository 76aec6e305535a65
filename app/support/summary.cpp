#include "app/support/summary.hpp"

#include "geometry/support/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace carreau::app {
namespace {

std::string objectLine(std::size_t index, const ObjectSummary& object) {
  std::vector<std::string> ranges;
  ranges.reserve(object.domain.size());
  for (const auto& [min, max] : object.domain) ranges.push_back(fmt::format("[{}, {}]", min, max));
  const std::string shape = object.shape.text();
  return fmt::format("{:>4}  {}{}{}{}: degree {}, {} control points, domain {}{}", index,
                     object.trimmed ? "trimmed " : "", object.rational ? "rational " : "", object.kind(),
                     object.name.empty() ? "" : " " + excerpt(object.name), fmt::join(object.degrees, " x "),
                     fmt::join(object.points, " x "), fmt::join(ranges, " x "),
                     shape.empty() ? "" : "; " + shape);
}

}  // namespace

ModelSummary::ModelSummary(const Model& model) {
  for (const ObjectRef& object : model.objects()) {
    const Part& part = model.parts()[object.part];
    ObjectSummary summary;
    if (object.kind == ObjectKind::Face) {
      const Face& face = part.faces[object.index];
      summary = {face.name, face.surface.isRational(), !face.loops.empty()};
      summary.shape = ShapeSummary(face);
      summary.add(face.surface.u());
      summary.add(face.surface.v());
      ++surfaces;
      patches += summary.spans[0] * summary.spans[1];
    } else {
      const Wire& wire = part.wires[object.index];
      summary = {wire.name, wire.curve.isRational()};
      summary.shape = ShapeSummary(wire);
      summary.add(wire.curve.knots());
      ++curves;
    }
    objects.push_back(std::move(summary));
  }
}

Json ModelSummary::objectsAsJson() const {
  Json list = Json::array();
  for (const ObjectSummary& object : objects) {
    list.push_back({{"kind", object.kind()},
                    {"name", object.name},
                    {"degree", object.degrees},
                    {"control_points", object.points},
                    {"spans", object.spans},
                    {"domain", object.domain},
                    {"rational", object.rational},
                    {"trimmed", object.trimmed}});
    object.shape.addTo(list.back());
  }
  return list;
}

std::vector<std::string> ModelSummary::objectLines(bool all) const {
  // About a screenful.
  constexpr std::size_t kListedObjects = 40;
  std::vector<std::string> lines(all ? objects.size() : std::min(objects.size(), kListedObjects));
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = objectLine(i, objects[i]);
  if (lines.size() < objects.size())
    lines.push_back(
        fmt::format("... and {} more, which info --objects lists", objects.size() - lines.size()));
  return lines;
}

Json toJson(const Vec3& vector) {
  return {vector.x + 0, vector.y + 0, vector.z + 0};
}

}  // namespace carreau::app
