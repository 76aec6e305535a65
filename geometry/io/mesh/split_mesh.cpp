// Cuts a mesh into one piece for each part or body.
#include "geometry/io/mesh/body_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/mesh/solid/open_edges.hpp"
#include "geometry/support/file_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace carreau {
namespace {

Face withoutLoops(const Face& face) {
  return {.surface = face.surface, .name = face.name, .color = face.color};
}

class MeshSplitter {
public:
  MeshSplitter(const Model& model, const Mesh& mesh) : model_(model), mesh_(mesh) {
    for (const Part& part : model.parts())
      for (const Body& body : part.bodies) ++bodiesCalled_[body.name];
  }

  void addWhole(const Placement& placement) {
    const Part& part = model_.parts()[placement.part];
    Part own{.name = part.name, .wires = part.wires, .bodies = part.bodies};
    std::ranges::transform(part.faces, std::back_inserter(own.faces), withoutLoops);
    add(nameOf(placement), placement, std::move(own), mesh_.parts[placement.part]);
  }

  void addBodies(const Placement& placement) {
    const Part& part = model_.parts()[placement.part];
    const PartMesh& mesh = mesh_.parts[placement.part];
    const std::vector<Body> bodies = mesh.bodies.empty() ? bodiesToWrite(part, mesh, false) : mesh.bodies;
    const std::string partName = nameOf(placement);
    BodyCutter cutter(mesh);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      const Body& body = bodies[i];
      // CAD programs give the first body of every part the same name.
      std::string name = body.name;
      if (name.empty())
        name = bodies.size() == 1 ? partName : fmt::format("{}-{}", partName, i + 1);
      else if (bodiesCalled_[name] > 1 && model_.parts().size() > 1)
        name = fmt::format("{}-{}", partName, body.name);
      Part own{.name = body.name.empty() ? part.name : body.name};
      for (const std::size_t face : body.faces) own.faces.push_back(withoutLoops(part.faces.at(face)));
      add(name, placement, std::move(own), cutter.cut(body));
    }
    add(partName + "-curves", placement, {.name = part.name, .wires = part.wires},
        {.polylines = mesh.polylines});
  }

  std::vector<MeshPiece> pieces;

private:
  std::string nameOf(const Placement& placement) const {
    const std::string& own = model_.parts()[placement.part].name;
    const std::string& name = own.empty() ? model_.instances()[placement.instance].name : own;
    return name.empty() ? "part" : name;
  }

  void add(std::string_view name, const Placement& placement, Part part, PartMesh mesh) {
    if (mesh.triangles.empty() && mesh.polylines.empty()) return;
    const Instance instance{part.name, 0, std::nullopt, placement.worldFromPart, placement.color};
    std::vector<Part> parts;
    parts.push_back(std::move(part));
    MeshPiece& piece =
        pieces.emplace_back(MeshPiece{stems_.add(name), Model(std::move(parts), {instance}, model_.unit())});
    piece.mesh.openEdges = mesh_.openEdges == 0 ? 0 : countOpenEdges(mesh);
    piece.mesh.parts.push_back(std::move(mesh));
  }

  const Model& model_;
  const Mesh& mesh_;
  std::map<std::string, std::size_t> bodiesCalled_;
  FileStems stems_;
};

}  // namespace

std::vector<MeshPiece> splitMesh(const Model& model, const Mesh& mesh, MeshSplit split) {
  if (!isMeshOf(model, mesh)) throw InvalidArgument("the mesh is not that of the model");
  MeshSplitter splitter(model, mesh);
  std::vector<bool> done(model.parts().size());
  for (const Placement& placement : model.placements()) {
    if (done[placement.part]) continue;
    done[placement.part] = true;
    if (split == MeshSplit::ByPart)
      splitter.addWhole(placement);
    else
      splitter.addBodies(placement);
  }
  return std::move(splitter.pieces);
}

}  // namespace carreau
