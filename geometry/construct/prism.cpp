// Solids from flat outlines that may nest, touch and overlap.
#include "geometry/brep/recognition.hpp"
#include "geometry/construct/analytic_faces.hpp"
#include "geometry/construct/frame.hpp"
#include "geometry/construct/loose_loops.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/planar/arrangement.hpp"
#include "geometry/spline/curve_chain.hpp"
#include "geometry/spline/curve_family.hpp"

#include <carreau/edit.hpp>

#include <numeric>

namespace carreau {
namespace {

/// Which outlines are holes, and which cells therefore hold material. An outline is the opposite of the least
/// one that encloses it, and overrules all that do.
class Nesting {
public:
  Nesting(const planar::Arrangement& arrangement, std::size_t count) : around_(count), isHole_(count) {
    for (const planar::Windings& cell : arrangement.cells()) {
      std::vector<std::uint32_t> covering(cell.size());
      std::ranges::transform(cell, covering.begin(), &planar::Windings::value_type::first);
      for (const std::uint32_t shape : covering) {
        if (around_[shape].empty()) around_[shape] = covering;
        std::erase_if(around_[shape],
                      [&](std::uint32_t other) { return !std::ranges::binary_search(covering, other); });
      }
    }
    const auto depth = [&](std::uint32_t shape) { return around_[shape].size(); };
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, depth);
    for (const std::uint32_t shape : order) {
      std::optional<std::uint32_t> parent;
      for (const std::uint32_t other : around_[shape])
        if (encloses(other, shape) && (!parent || depth(other) > depth(*parent))) parent = other;
      isHole_[shape] = parent && !isHole_[*parent];
    }
  }

  bool holdsMaterial(const planar::Windings& cell) const {
    return std::ranges::any_of(cell, [&](const auto& outer) {
      return !isHole_[outer.first] && std::ranges::none_of(cell, [&](const auto& inner) {
        return encloses(outer.first, inner.first);
      });
    });
  }

private:
  /// Not if the two are equal.
  bool encloses(std::uint32_t outer, std::uint32_t inner) const {
    return around_[outer].size() < around_[inner].size() && std::ranges::binary_search(around_[inner], outer);
  }

  /// For each outline, those that cover all of it, itself among them.
  std::vector<std::vector<std::uint32_t>> around_;
  std::vector<bool> isHole_;
};

/// As extrude(), but u always runs as the curve does.
Surface wallOver(const Curve& curve, const Vec3& offset) {
  CurveFamily rows = CurveFamily::of(curve);
  for (const Vec3& point : curve.points()) rows.points.push_back(point + offset);
  std::ranges::copy(curve.weights(), std::back_inserter(rows.weights));
  return {curve.knots(), KnotVector::bezier(1), std::move(rows.points), std::move(rows.weights)};
}

/// Builds each edge once, so that outlines which touch still give manifold solids.
class PrismBuilder {
public:
  PrismBuilder(const planar::Frame& base, const Vec3& offset) : base_(base), offset_(offset) {}

  void add(const planar::Region& region) {
    const std::size_t firstFace = part_.faces.size();
    std::array<std::vector<Loop>, 2> caps;
    for (const planar::Contour& contour : region.contours) {
      for (std::vector<Loop>& cap : caps) cap.emplace_back();
      addWalls(concatenated(contour), caps[0].back(), caps[1].back());
    }
    part_.faces.push_back(planar::flatFace(base_, std::move(caps[0])));
    part_.faces.back().reversed = true;
    part_.faces.push_back(planar::flatFace({base_.origin + offset_, base_.axes}, std::move(caps[1])));
    Body& body = part_.bodies.emplace_back(Body{.solid = true});
    body.faces.resize(part_.faces.size() - firstFace);
    std::iota(body.faces.begin(), body.faces.end(), firstFace);
  }

  Part finish() && { return std::move(part_); }

private:
  std::size_t addEdge(Curve curve) {
    const CurveShape shape = brep::recognisedShape(curve);
    part_.edges.push_back({std::move(curve), shape});
    return part_.edges.size() - 1;
  }

  /// One for each face.
  static std::vector<Curve> piecesOf(const Curve& outline) {
    const double size = boxOf(outline.points()).diagonal();
    std::vector<Curve> pieces;
    for (const Surface& wall : smoothPieces(wallOver(outline, {0, 0, size}), Direction::U)) {
      const Curve piece = isoCurve(wall, Direction::U, 0);
      const bool isLine = brep::recognisedShape(piece).kind == CurveKind::Line;
      pieces.push_back(isLine ? Curve::bezier({piece.points().front(), piece.points().back()}) : piece);
    }
    return pieces;
  }

  void addWalls(const Curve& outline, Loop& bottom, Loop& top) {
    std::vector<Surface> walls;
    const std::vector<Curve> pieces = piecesOf(outline);
    const std::size_t firstRiser = part_.edges.size();
    for (const Curve& piece : pieces) {
      walls.push_back(wallOver(transformed(piece, base_.worldFromPlane()), offset_));
      addEdge(isoCurve(walls.back(), Direction::V, piece.domain().min));
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const auto [start, end] = pieces[i].domain();
      const auto rim = [&, start = start, end = end](double v) {
        return Trim{Curve(KnotVector(1, {start, start, end, end}), {{start, v, 0}, {end, v, 0}}),
                    addEdge(isoCurve(walls[i], Direction::U, v)), v == 1};
      };
      const Loop loop{rim(0),
                      {Curve::bezier({{end, 0, 0}, {end, 1, 0}}), firstRiser + (i + 1) % pieces.size()},
                      rim(1),
                      {Curve::bezier({{start, 0, 0}, {start, 1, 0}}), firstRiser + i, true}};
      bottom.push_back({pieces[i], loop[0].edge});
      top.push_back({pieces[i], loop[2].edge});
      recogniseShape(part_.faces.emplace_back(Face{walls[i], {loop}}));
    }
  }

  planar::Frame base_;
  Vec3 offset_;
  Part part_;
};

/// The plane of all the curves, if there is one, with its normal toward `offset`.
std::optional<planar::Frame> commonPlane(std::span<const Curve> outlines, const Vec3& offset) {
  std::vector<Vec3> points;
  for (const Curve& outline : outlines)
    points.insert(points.end(), outline.points().begin(), outline.points().end());
  const std::optional<planar::Frame> plane = planeOf(points, kCoincidence * boxOf(points).diagonal());
  if (!plane) return std::nullopt;
  const double height = glm::dot(plane->axes[2], offset);
  if (std::abs(height) <= kCoincidence * glm::length(offset))
    throw InvalidArgument("the direction lies in the plane of the outlines, so it makes no solid");
  return planar::Frame{plane->origin, frameAround(height * plane->axes[2])};
}

/// Walls without trims keep the curves' parameters, and can be cut and joined later.
Model cappedWalls(std::span<const Curve> curves, const Vec3& offset) {
  std::vector<Surface> walls;
  walls.reserve(curves.size());
  for (const Curve& curve : curves) walls.push_back(extrude(curve, offset));
  return withAnalyticFaces(capped(walls));
}

}  // namespace

Model makePrism(std::span<const Curve> outlines, const Vec3& offset) {
  const std::vector<Curve> chained = withLoopsJoined(outlines);
  outlines = chained;
  requirePositive(glm::length(offset), "length of the extrusion");
  std::vector<Curve> closed;
  std::vector<Curve> open;
  for (const Curve& outline : outlines) (isClosed(outline) ? closed : open).push_back(outline);
  const std::optional<planar::Frame> base = commonPlane(closed, offset);
  if (!base) return cappedWalls(outlines, offset);
  std::vector<planar::Shape> shapes;
  shapes.reserve(closed.size());
  for (const Curve& outline : closed) shapes.push_back({transformed(outline, base->planeFromWorld())});
  const planar::Arrangement arrangement(shapes);
  if (!arrangement.hasContacts()) return cappedWalls(outlines, offset);
  const Nesting nesting(arrangement, shapes.size());
  const auto material = [&](const planar::Windings& cell) {
    return nesting.holdsMaterial(cell) ? std::optional<std::size_t>(0) : std::nullopt;
  };
  PrismBuilder builder(*base, offset);
  const std::vector<planar::Region> regions = arrangement.regions(material);
  if (regions.empty()) throw InvalidArgument("the outlines enclose no area");
  for (const planar::Region& region : regions) builder.add(region);
  Part part = std::move(builder).finish();
  if (!open.empty())
    std::ranges::copy(cappedWalls(open, offset).parts()[0].faces, std::back_inserter(part.faces));
  return Model(std::vector{std::move(part)});
}

Model makeBox(const Vec3& size, const Vec3& corner) {
  for (const int axis : {0, 1, 2}) requirePositive(size[axis], "box's size");
  const std::vector<Vec3> base{corner, corner + Vec3(size.x, 0, 0), corner + Vec3(size.x, size.y, 0),
                               corner + Vec3(0, size.y, 0)};
  return cappedWalls(std::array{makeClosedCurve(1, base)}, {0, 0, size.z});
}

}  // namespace carreau
