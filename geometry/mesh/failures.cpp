// Puts what a mesh failed to keep into words for a user.
#include "geometry/support/text.hpp"

#include <carreau/mesh.hpp>

#include <fmt/core.h>

#include <map>

namespace carreau {
namespace {

std::string nameAfterNumber(const std::string& name) {
  return name.empty() ? std::string() : fmt::format(" {}", excerpt(name));
}

/// The part that a failure names, which must have an element at `index` in its `list`.
template <class List>
const Part& partOfFailure(const Model& model, std::size_t part, List Part::*list, std::size_t index) {
  if (part >= model.parts().size() || index >= (model.parts()[part].*list).size())
    throw InvalidArgument("the mesh is not that of the model");
  return model.parts()[part];
}

}  // namespace

std::vector<std::string> describeFailures(const Model& model, const Mesh& mesh) {
  std::vector<std::string> sentences;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers;
  const std::vector<ObjectRef> objects = mesh.failures.empty() ? std::vector<ObjectRef>() : model.objects();
  for (std::size_t i = 0; i < objects.size(); ++i)
    if (objects[i].kind == ObjectKind::Face) numbers[{objects[i].part, objects[i].index}] = i;
  for (const FaceFailure& failure : mesh.failures) {
    const std::string& name =
        partOfFailure(model, failure.part, &Part::faces, failure.face).faces[failure.face].name;
    sentences.push_back(fmt::format("face {}{} {}: {}", numbers[{failure.part, failure.face}],
                                    nameAfterNumber(name),
                                    failure.leftOut ? "is left out" : "misses the tolerance", failure.cause));
  }
  for (const OpenSolid& solid : mesh.openSolids) {
    const Part& part = partOfFailure(model, solid.part, &Part::bodies, solid.body);
    const std::string& name = part.bodies[solid.body].name;
    sentences.push_back(fmt::format("body {}{} of part {}{} should be a solid, but its mesh has {}",
                                    solid.body, nameAfterNumber(name), solid.part, nameAfterNumber(part.name),
                                    counted(solid.openEdges, "open edge")));
  }
  for (const CrossedBody& crossed : mesh.crossedBodies) {
    if (crossed.part >= std::min(model.parts().size(), mesh.parts.size()) ||
        crossed.body >= mesh.parts[crossed.part].bodies.size())
      throw InvalidArgument("the mesh is not that of the model");
    sentences.push_back(fmt::format(
        "body {}{} of part {}{} passes through itself near ({:.6g}, {:.6g}, {:.6g}): {} of triangles",
        crossed.body, nameAfterNumber(mesh.parts[crossed.part].bodies[crossed.body].name), crossed.part,
        nameAfterNumber(model.parts()[crossed.part].name), crossed.where.x, crossed.where.y, crossed.where.z,
        counted(crossed.crossings, "crossing pair")));
  }
  if (mesh.tolerance > 0 && mesh.errorBound > mesh.tolerance)
    sentences.push_back(
        fmt::format("the error bound {:.3g} is above the tolerance {:.3g}", mesh.errorBound, mesh.tolerance));
  return sentences;
}

}  // namespace carreau
