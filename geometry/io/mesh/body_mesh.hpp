// The bodies of a part as files show them, each with a mesh of its own.
#pragma once

#include <carreau/mesh.hpp>

namespace carreau {

/// The part's own bodies, then with `withFound` the closed ones that meshing found, and last one for all
/// other faces. Those without triangles are left out.
std::vector<Body> bodiesToWrite(const Part& part, const PartMesh& mesh, bool withFound);

/// Whether they say more than the part does: there are several, or one has a name of its own.
bool areWorthShowing(std::span<const Body> bodies, const Part& part);

/// Cuts bodies out of one mesh, each in a time that follows its own size.
class BodyCutter {
public:
  explicit BodyCutter(const PartMesh& mesh) : mesh_(mesh) {}

  /// Its face i is the body's. It has no polylines.
  PartMesh cut(const Body& body);

private:
  const PartMesh& mesh_;
  /// For each position and normal, its new index. They are all unset between two cuts.
  std::vector<std::uint32_t> positions_;
  std::vector<std::uint32_t> normals_;
};

}  // namespace carreau
