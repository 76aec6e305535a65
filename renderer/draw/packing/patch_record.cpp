#include "renderer/draw/packing/patch_record.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/spline/basis.hpp"
#include "renderer/draw/patches/error_budget.hpp"
#include "renderer/draw/patches/normal_cone.hpp"
#include "renderer/draw/patches/trim_table.hpp"
#include "renderer/evaluate/knot_gaps.hpp"

#include <glm/mat3x3.hpp>
#include <glm/packing.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace carreau::draw {
namespace {

/// Higher degrees share one fragment shader, and cost more to cull in parts.
constexpr int kHighestCommonDegree = 3;

bool isOnBorder(double t) {
  return t == 0 || t == 1;
}

/// A whole line of constant parameter: on the border, the curve that neighbours share.
struct Line {
  Net curve;
  bool flipped = false;

  Line(const PatchSet& set, const Patch& patch, int axis, double at) {
    if (isOnBorder(at)) {
      const Directed side = patch.sides[sideAlong(axis, at == 1)];
      curve = set.sideCurves[side.index];
      flipped = side.flipped;
    } else {
      curve = isoNet(patch.net, axis, at);
    }
  }

  /// Exact, because cells come from halving.
  double own(double t) const { return flipped ? 1 - t : t; }
};

/// Computed in one way for all the cells, of any patch, that meet there.
Vec3 sharedPoint(const PatchSet& set, const Patch& patch, const Vec2& uv) {
  if (isOnBorder(uv.x) && isOnBorder(uv.y))
    return set.vertices[patch.corners[static_cast<int>(uv.x + 2 * uv.y)]];
  const int axis = isOnBorder(uv.x) ? 1 : 0;
  const Line line(set, patch, axis, uv[1 - axis]);
  return curvePoint(line.curve, line.own(uv[axis]));
}

double largestWeight(const Net& net) {
  return std::ranges::max(net.points, {}, [](const Vec4& point) { return point.w; }).w;
}

/// Returns the side's entry for the header.
std::uint32_t appendSide(Texels& out, const PatchSet& set, const Patch& patch, const Cell& cell, int side,
                         const Mat4& storedFromSet) {
  const int axis = side % 2;
  Vec2 uv(cell[1 - axis].at(sidePlace(side)));
  const Line line(set, patch, axis, uv[1 - axis]);
  const Interval range = directed(cell[axis], line.flipped);
  const Net curve = restricted(line.curve, {range, {}});
  const int degree = curve.degree[0];
  const double weight = largestWeight(curve);
  for (int i = 0; i <= degree; ++i) {
    uv[axis] = line.own(i == 0 ? range.min : range.max);
    const Vec3 point = i == 0 || i == degree ? sharedPoint(set, patch, uv) : euclidean(curve.points[i]);
    out.emplace_back(Vec3(storedFromSet * Vec4(point, 1)), curve.points[i].w / weight);
  }
  return 2 * degree + (line.flipped ? 1 : 0);
}

/// Measured from `first`, the anchor, even a tiny net keeps the digits that its normals need.
void appendNet(Texels& out, const Net& net, const Vec3& first, const Mat4& storedFromSet) {
  const double weight = largestWeight(net);
  const double noise = 16 * std::numeric_limits<double>::epsilon() * glm::length(first);
  for (const Vec4& point : net.points) {
    const Vec3 offset = euclidean(point) - first;
    out.emplace_back(glm::length(offset) > noise ? glm::dmat3(storedFromSet) * offset : Vec3(0),
                     point.w / weight);
  }
}

/// Bounds |Su| and |Sv| (Floater, "Derivatives of rational Bézier curves", 1992).
Vec2 speedOf(const Net& net) {
  Vec2 longestLeg(std::numeric_limits<double>::min());
  double lightest = net.points[0].w;
  for (std::size_t i = 0; i < net.points.size(); ++i) {
    lightest = std::min(lightest, net.points[i].w);
    for (const int axis : {0, 1})
      if (i / net.stride(axis) % (net.degree[axis] + 1) > 0)
        longestLeg[axis] =
            std::max(longestLeg[axis],
                     glm::distance(euclidean(net.points[i]), euclidean(net.points[i - net.stride(axis)])));
  }
  return longestLeg * Vec2(net.degree[0], net.degree[1]) * std::pow(largestWeight(net) / lightest, 2);
}

TrimTable trimTableOf(const PatchSet& set, const Patch& patch, const Cell& cell, const Net& net,
                      double tolerance) {
  // A patch as large as its part gets this many cells a side, so that most of them are clear of trims.
  constexpr double kCellsAcrossPart = 32;
  const Cell window = patch.parametersOf(cell);
  if (!patch.outline || window[0].length() == 0 || window[1].length() == 0) return {};
  const Vec2 lengths = polygonLengths(net);
  const double leastSide = kCellsAcrossPart * std::min(std::min(lengths.x, lengths.y) / set.radius, 1.0);
  return makeTrimTable(patch.outline->clipTo(window, glm::clamp(tolerance / speedOf(net), 1e-9, 0.05)),
                       static_cast<std::uint32_t>(leastSide));
}

std::uint32_t mostStepsOf(const Patch& patch) {
  if (patch.kind != PatchKind::Surface) return gpu::kMostSteps;
  // With uneven weights the bound is loose, and halving on the host saves most of the triangles.
  if (patch.rational && unevenAxis(patch.net)) return gpu::kMostSteps / 16;
  return std::ranges::max(patch.net.degree) > kHighestCommonDegree ? gpu::kMostSteps / 4 : gpu::kMostSteps;
}

/// The degrees for which vertex shaders are specialised. Lower ones share that of cubics, since compiling
/// another takes longer than it would save in hundreds of frames.
std::uint32_t degreeClass(int degree) {
  for (const int unrolled : {3, 5, 7})
    if (degree <= unrolled) return unrolled;
  return kMaxDegree;
}

class RecordWriter {
public:
  /// Without a `piece`, it writes the whole patch for the device.
  RecordWriter(const Part& part, const PatchSet& set, std::size_t index, const HostPiece* piece,
               const Mat4& storedFromSet)
      : part_(part),
        set_(set),
        patch_(set.patches[index]),
        piece_(piece),
        cell_(piece != nullptr ? piece->cell : Cell()),
        net_(restricted(patch_.net, cell_)),
        storedFromSet_(storedFromSet),
        stretch_(largestStretch(storedFromSet)),
        mostDegree_(std::ranges::max(net_.degree)) {
    header_.source = static_cast<std::uint32_t>(index);
  }

  std::optional<PatchRecord> write() && {
    const TrimTable table =
        trimTableOf(set_, patch_, cell_, net_,
                    piece_ != nullptr ? piece_->trimTolerance : kResidentTrimAccuracy * set_.radius);
    if (!table.keepsAny) return std::nullopt;
    // Most records are a header, a net, four sides and a second net.
    texels_.reserve(gpu::kHeaderLength + 2 * net_.points.size() + 5 * (mostDegree_ + 1) +
                    table.texels.size());
    texels_.resize(gpu::kHeaderLength);
    describe();
    describeBounds();
    appendNet(texels_, net_, anchor(), storedFromSet_);
    if (patch_.kind == PatchKind::Surface) addSurface();
    if (piece_ == nullptr && patch_.kind == PatchKind::Curve) {
      const Curve& curve = part_.wires[patch_.object - part_.faces.size()].curve;
      addSpanNet(curve, {&curve.knots(), nullptr});
    }
    if (patch_.ribbon) addRibbon();
    if (table.side > 0) header_.extra = nextOffset();
    header_.tableSide = table.side;
    for (const glm::uvec4& texel : table.texels) texels_.push_back(glm::uintBitsToFloat(texel));
    std::memcpy(static_cast<void*>(texels_.data()), &header_, sizeof header_);
    key_.mostDegree = degreeClass(mostDegree_);
    return PatchRecord{std::move(texels_), {key_, roles()}};
  }

private:
  Vec3 anchor() const { return euclidean(net_.points[0]); }
  std::uint32_t nextOffset() const { return static_cast<std::uint32_t>(texels_.size()); }

  std::uint32_t roles() const {
    if (patch_.ribbon)
      return patch_.ribbon->shared << gpu::kRoleSeal | patch_.ribbon->drawnAsEdge << gpu::kRoleEdgeLine;
    if (patch_.kind == PatchKind::Surface)
      return 1 << gpu::kRoleInterior | (header_.tableSide > 0) << gpu::kRoleRim;
    return 1 << (patch_.kind == PatchKind::Curve    ? gpu::kRoleCurve
                 : patch_.kind == PatchKind::NetDot ? gpu::kRoleDot
                                                    : gpu::kRoleNetLine);
  }

  void describe() {
    const std::uint32_t sidesOnBorder =
        (cell_[1].min == 0) + 2 * (cell_[0].max == 1) + 4 * (cell_[1].max == 1) + 8 * (cell_[0].min == 0);
    header_.anchor = {Vec3(storedFromSet_ * Vec4(anchor(), 1)),
                      patch_.ribbon ? patch_.ribbon->gap * stretch_ : 0};
    header_.shape = net_.degree[0] + gpu::kDegreeVUnit * net_.degree[1] +
                    (patch_.reversed ? gpu::kReversedFlag : 0) +
                    gpu::kKnotSideFlag * (patch_.knotSides & sidesOnBorder) +
                    (patch_.extrusion ? gpu::kExtrusionFlag << *patch_.extrusion : 0) +
                    (piece_ != nullptr ? gpu::kFixedStepsFlag : 0);
    if (const std::optional<Color>& color = patch_.color)
      header_.color = glm::packUnorm4x8(storedColor(*color));
    header_.object = static_cast<std::uint32_t>(patch_.object);
    header_.otherObject =
        static_cast<std::uint32_t>(patch_.ribbon ? patch_.ribbon->otherFace : patch_.object);
    header_.cell = {cell_[0].min, cell_[1].min, cell_[0].max, cell_[1].max};
    header_.normalCone = storedCone({});
    header_.spanMark = piece_ != nullptr ? piece_->spanMark
                                         : static_cast<std::uint32_t>(set_.surfaceStripCount + patch_.span);
    header_.strips =
        piece_ != nullptr ? piece_->steps : glm::uvec2(patch_.strips[0].index, patch_.strips[1].index);
  }

  void describeBounds() {
    const Box box = transformedBox(storedFromSet_, piece_ != nullptr ? net_.bounds() : patch_.bounds);
    const Vec2 lengths = polygonLengths(net_);
    const Flatness::Terms terms = patch_.flatness.terms();
    header_.center = {box.center(), terms.diagonal * stretch_};
    header_.halfSize = {(box.max - box.min) / 2.0 + double{header_.anchor.w},
                        std::min(lengths.x, lengths.y) * stretch_};
    if (piece_ != nullptr) return;
    header_.flatness = {terms.balanced * std::sqrt(stretch_), terms.separate * stretch_};
    header_.estimatedSteps = patch_.estimatedSteps * std::sqrt(stretch_);
    header_.mostSteps = mostStepsOf(patch_);
    header_.errorFraction = static_cast<float>(errorFraction(set_, patch_));
  }

  Vec3 storedNormal(const Vec3& normal) const {
    const Vec3 stored = piece_ != nullptr
                            ? glm::transpose(glm::inverse(glm::dmat3(storedFromSet_) / stretch_)) * normal
                            : normal;
    return stored == Vec3(0) ? stored : glm::normalize(stored);
  }

  /// A transform into view space may widen a cone, so only resident patches are culled by theirs.
  glm::vec4 storedCone(const NormalCone& cone) const {
    return {storedNormal(cone.axis), patch_.enclosing && piece_ == nullptr ? cone.sine : 1};
  }

  void addSurface() {
    for (int side = 0; side < 4; ++side) {
      const std::size_t first = texels_.size();
      const std::uint32_t code = appendSide(texels_, set_, patch_, cell_, side, storedFromSet_);
      header_.sides |= code << 8 * side;
      mostDegree_ = std::max(mostDegree_, static_cast<int>(code / 2));
      const auto isAtStart = [&](const glm::vec4& point) {
        return glm::vec3(point) == glm::vec3(texels_[first]);
      };
      if (std::ranges::all_of(std::span(texels_).subspan(first), isAtStart)) header_.shape |= gpu::kPoleFlag;
    }
    const Face& face = part_.faces[patch_.object];
    if (piece_ == nullptr) addSpanNet(face.surface, {&face.surface.u(), &face.surface.v()});

    const std::optional<Vec3> plane = planeNormal(patch_.net);
    NormalCone cone = plane              ? NormalCone{*plane, 0}
                      : patch_.extrusion ? extrusionNormals(patch_.net, *patch_.extrusion)
                                         : NormalCone();
    if (patch_.reversed) cone.axis = -cone.axis;
    header_.normalCone = storedCone(cone);
    if (plane) header_.shape |= gpu::kPlaneFlag;
    if (patch_.enclosing) header_.shape |= gpu::kEnclosingFlag;

    key_.normalSource = plane                                    ? gpu::kNormalOfPlane
                        : face.shape.kind != SurfaceKind::Spline ? gpu::kNormalOfQuadric
                                                                 : gpu::kNormalOfSpline;
    if (std::ranges::max(net_.degree) <= kHighestCommonDegree)
      std::ranges::copy(net_.degree, key_.degree.begin());
    key_.rational = patch_.rational;
    key_.enclosing = patch_.enclosing;
  }

  /// The knots and control points of the span that holds the patch, unless they are those of its Bézier net.
  template <class Spline>
  void addSpanNet(const Spline& spline, std::array<const KnotVector*, 2> knots) {
    std::array<std::size_t, 2> span{};
    Vec4 place(0, 0, 1, 1);
    PerBasis<Vec4> gaps;
    const std::span usedGaps(gaps.data(), std::ranges::max(net_.degree));
    std::ranges::fill(usedGaps, Vec4(0));
    for (int axis = 0; axis < 2 && knots[axis] != nullptr; ++axis) {
      span[axis] = knots[axis]->span(patch_.domain[axis].min);
      const Interval range = compute::spanRange(*knots[axis], span[axis]);
      place[axis] = (patch_.domain[axis].min - range.min) / range.length();
      place[2 + axis] = patch_.domain[axis].length() / range.length();
      for (int j = 0; j < net_.degree[axis]; ++j) {
        const Vec2 both = compute::knotGaps(*knots[axis], span[axis], j);
        gaps[j][2 * axis] = both.x;
        gaps[j][2 * axis + 1] = both.y;
      }
    }
    if (place == Vec4(0, 0, 1, 1) && std::ranges::count(usedGaps, Vec4(0)) == std::ssize(usedGaps)) return;

    header_.spanNet = nextOffset();
    texels_.emplace_back(place);
    texels_.insert(texels_.end(), usedGaps.begin(), usedGaps.end());
    Net own{net_.degree};
    own.points.reserve(net_.points.size());
    for (std::size_t j = span[1] - net_.degree[1]; j <= span[1]; ++j)
      for (std::size_t i = span[0] - net_.degree[0]; i <= span[0]; ++i)
        own.points.push_back(homogeneousPoint(spline, j * knots[0]->basisCount() + i, set_.origin));
    appendNet(texels_, own, anchor(), storedFromSet_);
  }

  void addRibbon() {
    const EdgeRibbon& ribbon = *patch_.ribbon;
    const auto coneOf = [&](int side) {
      std::array<Vec3, gpu::kRibbonNormals> normals;
      std::ranges::transform(ribbon.normals, normals.begin(), [&](const auto& pair) { return pair[side]; });
      return storedCone(NormalCone::around(normals, std::asin(-gpu::kLeastFacing)));
    };
    if (ribbon.drawnAsEdge) header_.shape |= gpu::kHasEdgeLineFlag;
    header_.normalCone = coneOf(0);
    header_.extra = nextOffset();
    texels_.push_back(coneOf(1));
    for (const auto& pair : ribbon.normals)
      for (const Vec3& normal : pair) texels_.emplace_back(storedNormal(normal), 0);
  }

  const Part& part_;
  const PatchSet& set_;
  const Patch& patch_;
  const HostPiece* piece_;
  Cell cell_;
  Net net_;
  Mat4 storedFromSet_;
  double stretch_;
  int mostDegree_;

  gpu::PatchHeader header_{};
  BatchKey key_;
  Texels texels_;
};

}  // namespace

std::optional<PatchRecord> residentRecord(const Part& part, const PatchSet& set, std::size_t patch) {
  return RecordWriter(part, set, patch, nullptr, Mat4(glm::dmat3(1 / set.radius))).write();
}

std::optional<PatchRecord> viewSpaceRecord(const Part& part, const PatchSet& set, std::size_t patch,
                                           const HostPiece& piece, const Mat4& viewFromSet) {
  return RecordWriter(part, set, patch, &piece, viewFromSet).write();
}

double errorFraction(const PatchSet& set, const Patch& patch) {
  if (patch.kind == PatchKind::Edge) return gpu::kSealFraction;
  return set.trimmed && patch.kind == PatchKind::Surface ? gpu::kTrimmedFaceFraction : 1;
}

double leastTolerance(const PatchSet& set, const Patch& patch) {
  const Vec2 steps = glm::max(patch.flatness.terms().balanced, patch.estimatedSteps);
  // One step less, since steps are rounded up.
  const double root = std::max(steps.x, steps.y) / (mostStepsOf(patch) - 1);
  return root * root / errorFraction(set, patch);
}

}  // namespace carreau::draw
