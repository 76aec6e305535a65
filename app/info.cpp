#include "app/console.hpp"
#include "app/files.hpp"
#include "app/values.hpp"
#include "geometry/io/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace carreau::app {
namespace {

/// What curves and surfaces have in common, with one entry for each direction.
struct ObjectSummary {
  std::string name;
  bool rational = false;
  bool trimmed = false;
  std::vector<int> degrees;
  std::vector<std::size_t> points;
  std::vector<std::size_t> spans;
  std::vector<std::array<double, 2>> domain;

  void add(const KnotVector& knots) {
    degrees.push_back(knots.degree());
    points.push_back(knots.basisCount());
    spans.push_back(knots.breakpoints().size() - 1);
    domain.push_back({knots.domain().min, knots.domain().max});
  }
  bool isSurface() const { return degrees.size() == 2; }
  const char* kind() const { return isSurface() ? "surface" : "curve"; }
};

struct ModelSummary {
  explicit ModelSummary(const Model& model) : box(boundingBox(model)) {
    for (const ObjectRef& object : model.objects()) {
      const Part& part = model.parts()[object.part];
      ObjectSummary summary;
      if (object.kind == ObjectKind::Face) {
        const Face& face = part.faces[object.index];
        summary = {face.name, face.surface.isRational(), !face.loops.empty()};
        summary.add(face.surface.u());
        summary.add(face.surface.v());
        ++surfaces;
        patches += summary.spans[0] * summary.spans[1];
      } else {
        const Wire& wire = part.wires[object.index];
        summary = {wire.name, wire.curve.isRational()};
        summary.add(wire.curve.knots());
        ++curves;
      }
      objects.push_back(std::move(summary));
    }
  }

  Box box;
  std::vector<ObjectSummary> objects;
  std::size_t curves = 0;
  std::size_t surfaces = 0;
  std::size_t patches = 0;
};

Json infoAsJson(const std::string& file, const ReadResult& input) {
  const ModelSummary summary(input.model);
  Json objects = Json::array();
  for (const ObjectSummary& object : summary.objects)
    objects.push_back({{"kind", object.kind()},
                       {"name", object.name},
                       {"degree", object.degrees},
                       {"control_points", object.points},
                       {"spans", object.spans},
                       {"domain", object.domain},
                       {"rational", object.rational},
                       {"trimmed", object.trimmed}});
  const Box& box = summary.box;
  return {{"input", file},
          {"unit", input.model.unit() == Unit::Millimetre ? Json("mm") : Json()},
          {"curves", summary.curves},
          {"surfaces", summary.surfaces},
          {"patches", summary.patches},
          {"parts", input.model.parts().size()},
          {"instances", input.model.placements().size()},
          {"bounding_box",
           {{"min", {box.min.x, box.min.y, box.min.z}}, {"max", {box.max.x, box.max.y, box.max.z}}}},
          {"objects", std::move(objects)},
          {"warnings", input.warnings}};
}

std::string objectLine(std::size_t index, const ObjectSummary& object) {
  std::vector<std::string> ranges;
  ranges.reserve(object.domain.size());
  for (const auto& [min, max] : object.domain) ranges.push_back(fmt::format("[{}, {}]", min, max));
  return fmt::format("{:>4}  {}{}{}{}: degree {}, {} control points, domain {}", index,
                     object.trimmed ? "trimmed " : "", object.rational ? "rational " : "", object.kind(),
                     object.name.empty() ? "" : " " + excerpt(object.name), fmt::join(object.degrees, " x "),
                     fmt::join(object.points, " x "), fmt::join(ranges, " x "));
}

void printInfo(const std::string& file, const Model& model) {
  constexpr std::size_t kListedObjects = 40;
  const ModelSummary summary(model);
  const Box& box = summary.box;
  printLine(fmt::format("{}: {}, {}, {} Bézier patch{}", file, counted(summary.curves, "curve"),
                        counted(summary.surfaces, "surface"), summary.patches,
                        summary.patches == 1 ? "" : "es"));
  if (model.placements().size() > 1)
    printLine(fmt::format("{} of {}", counted(model.placements().size(), "instance"),
                          counted(model.parts().size(), "part")));
  printLine(fmt::format("Bounding box: ({:g}, {:g}, {:g}) to ({:g}, {:g}, {:g}), diagonal {:g}{}", box.min.x,
                        box.min.y, box.min.z, box.max.x, box.max.y, box.max.z, box.diagonal(),
                        model.unit() == Unit::Millimetre ? " mm" : ""));
  const std::size_t listed = std::min(summary.objects.size(), kListedObjects);
  for (std::size_t i = 0; i < listed; ++i) printLine(objectLine(i, summary.objects[i]));
  if (listed < summary.objects.size())
    printLine(fmt::format("... and {} more, which --json lists", summary.objects.size() - listed));
}

class InfoCommand final : public Command {
public:
  Usage usage() override {
    return {"info",
            "List what a file holds",
            {{"FILE", "", "The model to read", storeText(input_), true}, jsonOption(json_)},
            {"carreau info vase.obj"}};
  }

  ExitStatus run() override {
    const ReadResult input = readInput(input_);
    if (json_)
      printJson(infoAsJson(input_, input));
    else
      printInfo(input_, input.model);
    return statusOf(input);
  }

private:
  std::string input_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeInfoCommand() {
  return std::make_unique<InfoCommand>();
}

}  // namespace carreau::app
