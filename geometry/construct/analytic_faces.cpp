#include "geometry/construct/analytic_faces.hpp"

#include "geometry/brep/face_builder.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/construct/frame.hpp"
#include "geometry/construct/outward.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/spline/curve_chain.hpp"
#include "geometry/spline/derivatives.hpp"

#include <carreau/edit.hpp>

#include <numeric>

namespace carreau {
namespace {

/// In radians. Between free-form pieces a slighter kink comes from rounded coordinates, and is no edge.
constexpr double kSplineCrease = 0.035;

/// Whether the normal jumps, or the surface folds back, from the end of `before` to the start of `after`.
bool isCrease(const Surface& before, const Surface& after, Direction direction, double angle) {
  const KnotVector& across = before.knots(otherDirection(direction));
  const std::vector<double> breaks = across.breakpoints();
  // A crease that fades out still shows at one of these many places.
  const std::size_t stride = 1 + breaks.size() / 8;
  for (std::size_t span = 1; span < breaks.size(); span += stride) {
    const double at = Interval{breaks[span - 1], breaks[span]}.at(0.37);
    const auto arriving = endTangents(isoCurve(before, direction, at));
    const auto leaving = endTangents(isoCurve(after, direction, at));
    if (!arriving || !leaving) continue;
    std::array<Vec3, 2> border;
    curveDerivatives(isoCurve(after, otherDirection(direction), after.knots(direction).domain().min), at,
                     border);
    if (angleFrom(glm::cross(arriving->second, border[1]), glm::cross(leaving->first, border[1])) > angle)
      return true;
  }
  return false;
}

bool continuesShape(const std::optional<brep::FaceSurface>& before, const Surface& piece,
                    const std::optional<brep::FaceSurface>& own) {
  if (!before || !own) return !before && !own;
  const auto& shape = std::get<brep::AnalyticSurface>(before->geometry);
  return shape.kind == std::get<brep::AnalyticSurface>(own->geometry).kind &&
         brep::confirmedSurface(piece, shape).has_value();
}

bool isPoint(std::span<const Vec3> points, double size) {
  return boxOf(points).diagonal() <= kCoincidence * size;
}

/// A disc, a ring or a sector, which turning gives a pole or a seam, as a plane that is trimmed to it.
std::optional<Face> trimmedPlane(const Face& face) {
  const Surface& surface = face.surface;
  const double size = boxOf(surface.points()).diagonal();
  const planar::Frame frame{face.shape.origin, frameAround(face.shape.axis)};
  std::vector<Loop> loops(1);
  std::size_t borders = 0;
  for (const auto& [along, atEnd] : {std::pair(Direction::U, false), std::pair(Direction::V, true),
                                     std::pair(Direction::U, true), std::pair(Direction::V, false)}) {
    const Curve border = transformed(borderOf(surface, along, atEnd), frame.planeFromWorld());
    if (isClosed(surface, otherDirection(along)) || isPoint(border.points(), size)) continue;
    if (isClosed(surface, along) && borders > 0) loops.emplace_back();
    loops.back().push_back({border});
    ++borders;
  }
  if (borders == 0 || borders == 4) return std::nullopt;
  Face flat = face;
  Face made = planar::flatFace(frame, std::move(loops));
  flat.surface = std::move(made.surface);
  flat.loops = std::move(made.loops);
  return flat;
}

std::vector<FaceOrWire> analyticPieces(FaceOrWire object) {
  if (auto* wire = std::get_if<Wire>(&object)) {
    if (wire->shape.kind == CurveKind::Spline) wire->shape = brep::recognisedShape(wire->curve);
    return {std::move(object)};
  }
  Face& whole = std::get<Face>(object);
  if (whole.shape.kind != SurfaceKind::Spline) return {std::move(object)};
  if (!whole.loops.empty()) {
    recogniseShape(whole);
    return {std::move(object)};
  }
  const Surface surface = std::exchange(whole.surface, makeBilinear({}, {}, {}, {}));
  std::vector<FaceOrWire> pieces;
  for (const Surface& row : smoothPieces(surface, Direction::V))
    for (Surface& piece : smoothPieces(row, Direction::U)) {
      Face face = whole;
      face.surface = std::move(piece);
      recogniseShape(face);
      pieces.emplace_back(face.shape.kind == SurfaceKind::Plane ? trimmedPlane(face).value_or(face) : face);
    }
  return pieces;
}

/// Whether the piece has no length in `direction`, as where a profile repeats a point.
bool isCollapsed(const Surface& piece, Direction direction, double size) {
  const CurveFamily family = CurveFamily::of(piece, direction);
  for (std::size_t i = 0; i < family.width; ++i)
    if (!isPoint(family.member(i).points(), size)) return false;
  return true;
}

}  // namespace

std::vector<Surface> smoothPieces(const Surface& surface, Direction direction) {
  std::vector<double> ends = fullKnots(surface.knots(direction));
  if (ends.empty()) return {surface};
  const Interval domain = surface.knots(direction).domain();
  ends.push_back(domain.max);
  const double size = boxOf(surface.points()).diagonal();
  const CurveFamily whole = clampedTo(CurveFamily::of(surface, direction), domain);
  const auto pieceOn = [&](Interval range) {
    return sliceOf(whole, range).toSurface(direction, surface.knots(otherDirection(direction)));
  };
  std::vector<Interval> ranges;
  std::optional<Surface> last;
  std::optional<brep::FaceSurface> lastShape;
  double start = domain.min;
  for (const double end : ends) {
    const Interval range{std::exchange(start, end), end};
    Surface piece = pieceOn(range);
    if (isCollapsed(piece, direction, size)) continue;
    std::optional<brep::FaceSurface> shape = brep::recognisedSurface(piece);
    if (last && ranges.back().max == range.min &&
        !isCrease(*last, piece, direction, shape ? kCornerAngle : kSplineCrease) &&
        continuesShape(lastShape, piece, shape))
      ranges.back().max = end;
    else
      ranges.push_back(range);
    last = std::move(piece);
    lastShape = std::move(shape);
  }
  if (ranges.empty() || ranges.front() == domain) return {surface};
  std::vector<Surface> pieces;
  pieces.reserve(ranges.size());
  for (const Interval& range : ranges) pieces.push_back(pieceOn(range));
  return pieces;
}

void recogniseShape(Face& face) {
  if (const std::optional<brep::FaceSurface> found = brep::recognisedSurface(face.surface))
    face.shape = brep::shapeOf(*found);
}

Model withAnalyticFaces(const Model& model) {
  std::vector<std::size_t> all(model.objects().size());
  std::iota(all.begin(), all.end(), 0);
  return editObjects(model, all, analyticPieces);
}

}  // namespace carreau
