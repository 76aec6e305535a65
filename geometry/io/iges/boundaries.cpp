#include "geometry/io/iges/boundaries.hpp"

#include "geometry/brep/loop_order.hpp"
#include "geometry/io/iges/references.hpp"
#include "geometry/io/iges/surfaces.hpp"

#include <algorithm>

namespace carreau::iges {
namespace {

FileLoop curveOnSurface(const Entity& entity, const Parameters& p) {
  FileLoop loop{.prefersParameters = p.realOr(5, 0) == 1};
  if (p.integer(3) != 0) loop.inParameters.push_back({entity.follow(p.integer(3))});
  if (p.realOr(4, 0) != 0) loop.inSpace.push_back({entity.follow(p.integer(4))});
  return loop;
}

FileLoop boundary(const Entity& entity, const Parameters& p) {
  FileLoop loop{.prefersParameters = p.integer(2) == 2};
  bool allInSpace = true;
  bool allInParameters = true;
  for (std::size_t i = 0, at = 5; i < p.count(4); ++i, at += 3 + p.count(at + 2)) {
    allInSpace = allInSpace && p.integer(at) != 0;
    if (allInSpace) loop.inSpace.push_back({entity.follow(p.integer(at)), p.integer(at + 1) == 2});
    allInParameters = allInParameters && p.count(at + 2) > 0;
    for (std::size_t k = 0; k < p.count(at + 2); ++k)
      loop.inParameters.push_back({entity.follow(p.integer(at + 3 + k))});
  }
  if (!allInSpace) loop.inSpace.clear();
  if (!allInParameters) loop.inParameters.clear();
  return loop;
}

FileLoop fileLoopOf(const Entity& entity, const Mat4& matrix) {
  if (entity.type() != Type::CurveOnSurface && entity.type() != Type::Boundary)
    return {{{entity}}, {}, matrix};
  FileLoop loop = entity.read([&](const Parameters& p) {
    return entity.type() == Type::Boundary ? boundary(entity, p) : curveOnSurface(entity, p);
  });
  if (loop.inSpace.empty() && loop.inParameters.empty()) entity.fail("the loop has no curve");
  loop.matrix = matrix * entity.matrix();
  return loop;
}

FileLoop borderOfPlane(const Entity& plane, const Mat4& matrix) {
  return plane.read(
      [&](const Parameters& p) { return fileLoopOf(plane.follow(p.integer(5)), matrix * plane.matrix()); });
}

}  // namespace

bool isLooseFace(const Entity& entity) {
  switch (entity.type()) {
    case Type::TrimmedSurface:
    case Type::BoundedSurface:
    case Type::SphericalSurface:
    case Type::ToroidalSurface:
      return true;
    case Type::Plane:
      return entity.form() != 0;
    default:
      return isPerforatedPlane(entity) || (isSurface(entity) && !isAnalytic(entity));
  }
}

FileFace fileFaceOf(const Entity& entity, const Mat4& matrix) {
  if (entity.type() == Type::Plane) return {entity, matrix, false, {borderOfPlane(entity, matrix)}};
  if (isSurface(entity)) return {entity, matrix, true};
  return entity.read([&](const Parameters& p) {
    FileFace face{entity, matrix * entity.matrix()};
    if (isPerforatedPlane(entity)) {
      for (std::size_t i = 0; i <= p.count(2); ++i)
        face.loops.push_back(
            borderOfPlane(entity.follow(p.integer(3 + i), Type::Plane, "a plane"), face.matrix));
      face.surface = entity.follow(p.integer(3));
      return face;
    }
    const bool isTrimmed = entity.type() == Type::TrimmedSurface;
    face.surface = entity.follow(p.integer(isTrimmed ? 1 : 2));
    // Exporters give the outer loop also where they say that it is the surface's border.
    face.keepsBorder = isTrimmed ? p.realOr(4, 0) == 0 : p.count(3) == 0;
    if (isTrimmed && face.keepsBorder && p.integer(2) != 0)
      throw InvalidArgument("it says that it has an outer loop, but names none");
    for (std::size_t i = isTrimmed && face.keepsBorder ? 1 : 0; i < p.count(3) + (isTrimmed ? 1 : 0); ++i)
      face.loops.push_back(fileLoopOf(entity.follow(p.integer(4 + i)), face.matrix));
    if (face.keepsBorder && face.surface.type() == Type::Plane && face.surface.form() != 0) {
      face.loops.insert(face.loops.begin(), borderOfPlane(face.surface, face.matrix));
      face.keepsBorder = false;
    }
    return face;
  });
}

brep::EdgeLoop addLoop(std::span<const FileLoop::Use> uses, const Mat4& matrix, std::vector<Edge>& edges) {
  brep::EdgeLoop loop;
  for (const auto& [curve, reversed] : uses) {
    const std::ptrdiff_t start = std::ssize(loop);
    for (Segment& segment : segmentsOf(curve, matrix)) {
      loop.push_back({static_cast<std::uint32_t>(edges.size()), reversed});
      edges.push_back(std::move(segment.edge));
    }
    if (reversed) std::reverse(loop.begin() + start, loop.end());
  }
  brep::connectLoop(loop, edges);
  return loop;
}

Vec3 startOf(brep::DirectedEdge use, std::span<const Edge> edges) {
  const Curve& curve = edges[use.edge].curve;
  return curve.pointAt(use.reversed ? curve.domain().max : curve.domain().min);
}

Vec3 endOf(brep::DirectedEdge use, std::span<const Edge> edges) {
  return startOf({use.edge, !use.reversed}, edges);
}

double widestGapIn(const brep::EdgeLoop& loop, std::span<const Edge> edges) {
  double gap = 0;
  for (std::size_t i = 0; i < loop.size(); ++i)
    gap = std::max(gap, glm::distance(endOf(loop[i], edges), startOf(loop[(i + 1) % loop.size()], edges)));
  return gap;
}

}  // namespace carreau::iges
