// Takes a mesh into the unit and the axes of its file.
#include "geometry/io/mesh/mesh_writers.hpp"

#include <algorithm>

namespace carreau {

MeshOutput::MeshOutput(const Model& meshed, const Mesh& itsMesh, const MeshWriteOptions& options,
                       std::deque<OutputFile>& pending)
    : model(meshed),
      mesh(itsMesh),
      asked(options),
      unit(options.unit),
      placements(meshed.placements().begin(), meshed.placements().end()),
      files(pending) {
  if (!unit && model.unit() == Unit::Millimetre) unit = LengthUnit::Millimetre;
  const glm::dmat3 turn = options.up == UpAxis::Y ? glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::dmat3(1);
  fileFromWorld = Mat4(turn / millimetresIn(unit.value_or(LengthUnit::Millimetre)));
  if (fileFromWorld == Mat4(1)) return;
  for (Placement& placement : placements) placement.worldFromPart = fileFromWorld * placement.worldFromPart;
}

std::string_view MeshOutput::unitInWords() const {
  constexpr std::array kWords{"millimetres", "centimetres", "metres", "inches", "feet"};
  return unit ? kWords.at(static_cast<std::size_t>(*unit)) : "";
}

bool isMeshOf(const Model& model, const Mesh& mesh) {
  return std::ranges::equal(model.parts(), mesh.parts, [](const Part& part, const PartMesh& its) {
    return (part.faces.empty() || its.faceStarts.size() == part.faces.size() + 1) &&
           its.polylines.size() == part.wires.size();
  });
}

bool hasColors(const Model& model) {
  const auto hasColor = [](const auto& thing) { return thing.color.has_value(); };
  return std::ranges::any_of(model.placements(), [&](const Placement& placement) {
    const Part& part = model.parts()[placement.part];
    return hasColor(placement) || std::ranges::any_of(part.faces, hasColor) ||
           std::ranges::any_of(part.wires, hasColor);
  });
}

}  // namespace carreau
