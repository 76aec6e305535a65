// Watertight triangle meshes that keep a tolerance.
#pragma once

#include <carreau/evaluator.hpp>
#include <carreau/model.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace carreau {

/// Meshing refuses, with InvalidArgument, work that would pass this many triangles, or the memory.
inline constexpr std::size_t kMaxTriangles = 200'000'000;

struct MeshOptions {
  /// The largest distance allowed between mesh and model: a length, or with `relative` a fraction of the
  /// bounding box's diagonal.
  double tolerance = 0.0005;
  bool relative = true;
  /// The largest turn, in degrees, of the normal along a mesh edge or of the tangent along a curve's
  /// segment, away from singular points. Above 0 and below 180.
  double angle = 30;
  /// Samples each face on a uniform grid of this many points a side (at least 2), and each curve at as
  /// many, instead of keeping a tolerance and an angle. The error bound is still reported.
  std::optional<int> grid;
  /// The positions will be stored as 32-bit floats: leave room for that rounding, and count it in the bound.
  bool roundsToFloat = false;
  /// 0 means all. The mesh is the same for any number.
  int threads = 0;
  /// Called with the fraction of the work done, from any thread but never from two at once.
  std::function<void(double)> progress;
  /// No mesh edge or curve segment is longer than this positive length. The mesh is then one for simulation:
  /// it avoids angles under 20 degrees where the model's own shape allows. Not with `grid`.
  std::optional<double> maxEdge;
};

using Triangle = std::array<std::uint32_t, 3>;

/// The mesh of one part, in the part's own coordinates.
struct PartMesh {
  /// Faces that meet use the same positions, so `triangles` is watertight by index.
  std::vector<Vec3> positions;
  /// Counter-clockwise seen from the outer side.
  std::vector<Triangle> triangles;
  /// Exact unit normals on the outer side. A position has one for each face that meets there.
  std::vector<Vec3> normals;
  /// For each triangle, its corners' indices into `normals`.
  std::vector<Triangle> triangleNormals;
  /// Face i owns the triangles from faceStarts[i] up to faceStarts[i + 1].
  std::vector<std::size_t> faceStarts;
  /// One for each wire. A closed one ends with exactly its first point.
  std::vector<std::vector<Vec3>> polylines;
  /// The part's own bodies, and then those, without names, that its other faces form. Every face is in one.
  std::vector<Body> bodies;
};

/// A face that was left out, or that misses the tolerance.
struct FaceFailure {
  std::size_t part = 0;
  std::size_t face = 0;
  bool leftOut = false;
  std::string cause;
};

/// A body that should be a solid, and whose mesh is open.
struct OpenSolid {
  std::size_t part = 0;
  std::size_t body = 0;
  std::size_t openEdges = 0;
};

/// A body whose mesh passes through itself, even after refinement there.
struct CrossedBody {
  std::size_t part = 0;
  /// In PartMesh::bodies.
  std::size_t body = 0;
  /// Pairs of triangles.
  std::size_t crossings = 0;
  /// A point of one, in the part's coordinates.
  Vec3 where{0};
};

struct Mesh {
  /// One for each of the model's parts, however often it is placed.
  std::vector<PartMesh> parts;
  /// The tolerance as a length; 0 for a uniform grid.
  double tolerance = 0;
  /// Bounds the distance between mesh and model, both ways, apart from `edgeGap`. It is computed from
  /// derivatives, not sampled, and is above `tolerance` only when the promise was missed.
  double errorBound = 0;
  /// The model's own flaw: the largest distance found between an edge and a face that it borders.
  double edgeGap = 0;
  /// Mesh edges not run through equally often in both directions, over all placements.
  std::size_t openEdges = 0;
  std::vector<FaceFailure> failures;
  /// Faces whose outer side was turned: to agree with the neighbours that they were joined to, or so that a
  /// closed body faces outward and its voids inward.
  std::size_t turnedFaces = 0;
  /// Like `failures`, each is a missed promise.
  std::vector<OpenSolid> openSolids;
  /// Pairs of triangles of one body that pass through each other, over all placements. In a tangle of
  /// thousands, not all are counted.
  std::size_t crossings = 0;
  /// Where those are. Each is a missed promise too.
  std::vector<CrossedBody> crossedBodies;
};

/// Meshes every part, taking from `evaluator` the points and normals that have no closed form. A bad face is
/// listed in the result and costs no other face; bad options throw InvalidArgument.
Mesh meshModel(const Model& model, const Evaluator& evaluator, const MeshOptions& options = {});

/// A sentence for each promise that `mesh`, which must be that of `model`, has missed: a face that is left
/// out or beyond the tolerance, a solid that is open, a body that passes through itself, an error bound above
/// the tolerance. Empty means that all were kept. Faces go by their places in Model::objects(). The wording
/// is for people, and may change.
std::vector<std::string> describeFailures(const Model& model, const Mesh& mesh);

}  // namespace carreau
