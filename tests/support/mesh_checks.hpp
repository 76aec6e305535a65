// Measures a mesh with no code of the mesher's.
#pragma once

#include <carreau/mesh.hpp>

#include <functional>

namespace carreau::test {

struct MeshFacts {
  /// Edges not run through equally often in both directions.
  std::size_t openEdges = 0;
  /// Edges with more than two triangles.
  std::size_t crowdedEdges = 0;
  std::size_t zeroAreaTriangles = 0;
  long eulerNumber = 0;
  double area = 0;
  double volume = 0;
};

MeshFacts factsOf(const PartMesh& mesh);

/// Closed, manifold, without zero-area triangles, and with this Euler number.
void expectClosedManifold(const PartMesh& mesh, long eulerNumber);

/// The largest value of `distance` on a lattice of points over every triangle.
double farthestMeshPoint(const PartMesh& mesh, const std::function<double(const Vec3&)>& distance);

/// The largest distance to the mesh from about `samples` points on each face.
double farthestInnerPoint(const Part& part, const PartMesh& mesh, int samples);
/// The same, and from points on each trim.
double farthestModelPoint(const Part& part, const PartMesh& mesh, int samples = 2000);

/// In degrees, along the triangles' sides.
double largestNormalTurn(const PartMesh& mesh);

}  // namespace carreau::test
