#include "geometry/brep/loose_sewing.hpp"

#include "geometry/brep/crowded_edges.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/numeric/disjoint_sets.hpp"
#include "geometry/numeric/point_tree.hpp"
#include "geometry/spline/change_basis.hpp"
#include "geometry/topology/curve_sewing.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <map>

namespace carreau::brep {
namespace {

class LooseSewing {
public:
  explicit LooseSewing(std::span<const LooseBorder> borders)
      : borders_(borders),
        faceCount_(borders.empty() ? 0 : borders.back().face + 1),
        longBorders_(faceCount_) {
    Box box;
    for (std::uint32_t i = 0; i < borders.size(); ++i) {
      const Curve& curve = borders[i].edge->curve;
      const Box own = boxOf(curve.points());
      box = united(box, own);
      free_.push_back({i, curve.domain(), own.diagonal()});
    }
    size_ = box.diagonal();
    for (const Stretch& stretch : free_)
      if (stretch.extent > kLong * size_) ++longBorders_[faceOf(stretch)];
  }

  SewnBorders run() && {
    sewWithin(kExact, Pass::Exact);
    for (const double tolerance : {10 * kExact, kWide}) sewWithin(tolerance, Pass::Near);
    sewWithin(kWide, Pass::Seams);
    resewPillows();
    dropShortStretches(kWide);
    closeShells();
    if (hasPutOff_) {
      sewWithin(kWide, Pass::Last);
      dropShortStretches(kWide);
    }
    dropJoinedOffcuts();
    return result();
  }

private:
  // Of the size: the rounding of seven digits; what a fine mesh would hide; and the most that is no slit by
  // design.
  static constexpr double kExact = 1e-6;
  static constexpr double kWide = 1e-4;
  static constexpr double kWidest = 1e-3;
  static constexpr double kLong = 1e-2;

  /// Two borders of one face that coincide are a seam. If they are only near, they are a seam if the face has
  /// other long ones, and else a narrow face. Except in a last pass, no cut may leave a short offcut: that is
  /// a gap along the edge, which a wider pass closes at the corner.
  enum class Pass { Exact, Near, Seams, Last };

  struct Stretch {
    std::uint32_t border = 0;
    Interval range;
    /// Roughly, its length.
    double extent = 0;
    bool opposed = false;
    double gap = 0;
    std::shared_ptr<Reparametrization> fromLeader;
  };

  /// Stretches that coincide. The first stands for the others.
  using Junction = std::vector<Stretch>;

  std::uint32_t faceOf(const Stretch& stretch) const { return borders_[stretch.border].face; }
  const Curve& curveOf(const Stretch& stretch) const { return borders_[stretch.border].edge->curve; }

  Stretch pieceOfFree(const SewnPiece& piece) const {
    Stretch stretch = free_[piece.source];
    if (piece.range != stretch.range) {
      Box box;
      for (const double fraction : {0.0, 0.25, 0.5, 0.75, 1.0})
        box.add(curveOf(stretch).pointAt(piece.range.at(fraction)));
      stretch.extent = box.diagonal();
    }
    return {stretch.border, piece.range, stretch.extent, piece.opposed, piece.gap, piece.fromLeader};
  }

  /// Takes back the joins at and beside a short piece that has found no partner, or that is so short that any
  /// would do.
  void putOffOffcuts(std::vector<SewnPiece>& pieces, const PiecesByCurve& byCurve, double tolerance) {
    // In tolerances. Two pieces no longer than this can match although they point different ways.
    constexpr double kAnyWouldDo = 3;
    std::vector<bool> putOff(pieces.size());
    for (std::uint32_t curve = 0; curve < free_.size(); ++curve) {
      const std::span<const std::uint32_t> own = byCurve.of(curve);
      for (std::size_t i = 0; i < own.size() && own.size() > 1; ++i) {
        const SewnPiece& piece = pieces[own[i]];
        if (pieceOfFree(piece).extent > (piece.matched ? kAnyWouldDo * tolerance : kWidest) * size_) continue;
        for (std::size_t k = std::max<std::size_t>(i, 1) - 1; k < std::min(i + 2, own.size()); ++k)
          if (pieces[own[k]].matched) hasPutOff_ = putOff[pieces[own[k]].leader] = true;
      }
    }
    for (std::uint32_t i = 0; i < pieces.size(); ++i)
      if (putOff[pieces[i].leader]) pieces[i] = {pieces[i].source, pieces[i].range, pieces[i].corners, i};
  }

  void sewWithin(double tolerance, Pass pass) {
    // Of a stretch's own size, so that its two ends stay apart.
    constexpr double kOfStretch = 0.2;
    if (free_.size() < 2) return;
    std::vector<LooseCurve> curves;
    curves.reserve(free_.size());
    for (const Stretch& stretch : free_) {
      const bool mayBeSeam = pass == Pass::Exact || (pass != Pass::Near && longBorders_[faceOf(stretch)] > 2);
      curves.push_back({{curveOf(stretch), stretch.range},
                        std::min(tolerance * size_, kOfStretch * stretch.extent),
                        mayBeSeam ? std::nullopt : std::optional(faceOf(stretch))});
    }
    std::vector<SewnPiece> pieces = sewCurves(curves);
    const PiecesByCurve byCurve(pieces);
    if (pass != Pass::Last) putOffOffcuts(pieces, byCurve, tolerance);
    std::vector<std::size_t> junctionOf(pieces.size());
    for (std::uint32_t i = 0; i < pieces.size(); ++i)
      if (pieces[i].matched && pieces[i].leader == i) {
        junctionOf[i] = junctions_.size();
        junctions_.push_back({pieceOfFree(pieces[i])});
      }
    for (std::uint32_t i = 0; i < pieces.size(); ++i)
      if (pieces[i].leader != i) junctions_[junctionOf[pieces[i].leader]].push_back(pieceOfFree(pieces[i]));

    // Cuts that led to nothing are taken back.
    std::vector<Stretch> left;
    for (std::uint32_t curve = 0; curve < free_.size(); ++curve) {
      const std::span<const std::uint32_t> own = byCurve.of(curve);
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (pieces[own[i]].matched) continue;
        SewnPiece piece = pieces[own[i]];
        while (i + 1 < own.size() && !pieces[own[i + 1]].matched)
          piece.range.max = pieces[own[++i]].range.max;
        left.push_back(pieceOfFree(piece));
      }
    }
    free_ = std::move(left);
  }

  /// For each face, whether it and one other are joined only to each other.
  std::vector<bool> findPillows() const {
    constexpr std::uint32_t kNone = UINT32_MAX;
    std::vector<std::optional<std::uint32_t>> partners(faceCount_);
    for (const Stretch& stretch : free_) partners[faceOf(stretch)] = kNone;
    for (const Junction& junction : junctions_)
      for (std::size_t i = 0; i < junction.size(); ++i) {
        const std::uint32_t other = junction.size() == 2 ? faceOf(junction[1 - i]) : kNone;
        std::optional<std::uint32_t>& partner = partners[faceOf(junction[i])];
        partner = partner.value_or(other) == other ? other : kNone;
      }
    std::vector<bool> pillows(faceCount_);
    for (std::uint32_t face = 0; face < faceCount_; ++face)
      if (const std::uint32_t other = partners[face].value_or(kNone); other != kNone && other != face)
        pillows[face] = partners[other] == face;
    return pillows;
  }

  /// Where two solids touch with a whole face, those faces may be nearer to each other than to their own
  /// solids. Their edges are then sewn again together with all that lie as near as a gap.
  void resewPillows() {
    const std::vector<bool> pillows = findPillows();
    const auto endsOf = [&](const Junction& junction) {
      return std::array{curveOf(junction[0]).pointAt(junction[0].range.min),
                        curveOf(junction[0]).pointAt(junction[0].range.max)};
    };
    std::vector<Vec3> corners;
    for (const Junction& junction : junctions_)
      if (pillows[faceOf(junction[0])]) std::ranges::copy(endsOf(junction), std::back_inserter(corners));
    if (corners.empty()) return;
    const PointTree tree(corners);
    const auto isAtCorner = [&](const Vec3& point) {
      bool found = false;
      tree.forEachIn({point - kWide * size_, point + kWide * size_},
                     [&](std::uint32_t /*corner*/) { found = true; });
      return found;
    };
    const auto near = std::ranges::stable_partition(junctions_, [&](const Junction& junction) {
      return !std::ranges::all_of(endsOf(junction), isAtCorner);
    });
    if (2 * near.size() == corners.size()) return;
    for (const Junction& junction : near)
      for (const Stretch& stretch : junction)
        free_.push_back({stretch.border, stretch.range, stretch.extent});
    junctions_.erase(near.begin(), near.end());
    sewWithin(kWide, Pass::Last);
  }

  /// A face that is joined all round but for stretches as short as a gap loses those.
  void dropShortStretches(double longest) {
    std::vector<bool> closes(faceCount_);
    for (const Junction& junction : junctions_)
      for (const Stretch& stretch : junction) closes[faceOf(stretch)] = true;
    for (const Stretch& stretch : free_)
      if (stretch.extent > longest * size_) closes[faceOf(stretch)] = false;
    const auto dropped = std::ranges::stable_partition(
        free_, [&](const Stretch& stretch) { return !closes[faceOf(stretch)]; });
    dropped_.insert(dropped_.end(), dropped.begin(), dropped.end());
    free_.erase(dropped.begin(), dropped.end());
  }

  /// Borders that follow each other may overlap by a gap, and have those ends joined. That is a corner.
  void dropJoinedOffcuts() {
    std::vector<double> gapAround(faceCount_);
    for (const Junction& junction : junctions_) {
      const double gap = std::ranges::max(junction, {}, &Stretch::gap).gap;
      for (const Stretch& stretch : junction)
        gapAround[faceOf(stretch)] = std::max(gapAround[faceOf(stretch)], gap);
    }
    const auto corners = std::ranges::stable_partition(junctions_, [&](const Junction& junction) {
      return std::ranges::any_of(junction, [&](const Stretch& stretch) {
        return stretch.extent > 2 * gapAround[faceOf(stretch)] || stretch.range == curveOf(stretch).domain();
      });
    });
    for (const Junction& junction : corners)
      dropped_.insert(dropped_.end(), junction.begin(), junction.end());
    junctions_.erase(corners.begin(), corners.end());
  }

  /// Joins across the widest gaps, and keeps that only in the shells that it closes.
  void closeShells() {
    const std::vector<Stretch> before = free_;
    const std::size_t firstJunction = junctions_.size();
    const std::size_t firstDropped = dropped_.size();
    sewWithin(kWidest, Pass::Last);
    dropShortStretches(kWidest);
    if (junctions_.size() == firstJunction && dropped_.size() == firstDropped) return;
    DisjointSets shells(faceCount_);
    for (const Junction& junction : junctions_)
      for (const Stretch& stretch : junction) shells.join(faceOf(junction[0]), faceOf(stretch));
    std::vector<bool> open(faceCount_);
    for (const Stretch& stretch : free_) open[shells.find(faceOf(stretch))] = true;
    const auto staysOpen = [&](const Stretch& stretch) -> bool { return open[shells.find(faceOf(stretch))]; };
    junctions_.erase(std::remove_if(junctions_.begin() + firstJunction, junctions_.end(),
                                    [&](const Junction& junction) { return staysOpen(junction[0]); }),
                     junctions_.end());
    dropped_.erase(std::remove_if(dropped_.begin() + firstDropped, dropped_.end(), staysOpen),
                   dropped_.end());
    free_.clear();
    std::ranges::copy_if(before, std::back_inserter(free_), staysOpen);
  }

  Edge edgeAlong(const Stretch& stretch) const {
    const Edge& whole = *borders_[stretch.border].edge;
    return stretch.range == whole.curve.domain() ? whole
                                                 : Edge{restrictTo(whole.curve, stretch.range), whole.shape};
  }

  SewnBorders result() {
    SewnBorders sewn{.stretches = std::vector<std::vector<SewnStretch>>(borders_.size()), .size = size_};
    for (const Stretch& stretch : free_) junctions_.push_back({stretch});
    std::vector<Stretch> leaders;
    std::vector<std::vector<std::uint32_t>> facesAt;
    for (Junction& junction : junctions_) {
      leaders.push_back(junction.front());
      std::ranges::stable_sort(junction, {}, &Stretch::border);
      std::ranges::transform(junction, std::back_inserter(facesAt.emplace_back()),
                             [&](const Stretch& stretch) { return faceOf(stretch); });
    }
    const std::vector<std::vector<std::uint32_t>> pairs = pairAtCrowdedEdges(facesAt, faceCount_);
    for (std::size_t i = 0; i < junctions_.size(); ++i) {
      std::map<std::uint32_t, std::uint32_t> edgeOfPair;
      for (std::size_t slot = 0; slot < junctions_[i].size(); ++slot) {
        const Stretch& stretch = junctions_[i][slot];
        const auto [entry, isNew] = edgeOfPair.try_emplace(pairs[i][slot], sewn.edges.size());
        if (isNew) sewn.edges.push_back(edgeAlong(leaders[i]));
        sewn.stretches[stretch.border].push_back({stretch.range, DirectedEdge{entry->second, stretch.opposed},
                                                  stretch.fromLeader, junctions_[i].size() > 1});
        sewn.widestGap = std::max(sewn.widestGap, stretch.gap);
      }
    }
    for (const Stretch& stretch : dropped_) {
      sewn.stretches[stretch.border].push_back({stretch.range});
      sewn.widestGap = std::max(sewn.widestGap, stretch.extent);
    }
    for (std::vector<SewnStretch>& stretches : sewn.stretches)
      std::ranges::sort(stretches, {}, [](const SewnStretch& stretch) { return stretch.range.min; });
    return sewn;
  }

  std::span<const LooseBorder> borders_;
  std::size_t faceCount_;
  /// How many each face has.
  std::vector<std::uint32_t> longBorders_;
  double size_ = 0;
  bool hasPutOff_ = false;
  std::vector<Stretch> free_;
  std::vector<Stretch> dropped_;
  std::vector<Junction> junctions_;
};

/// The stretch of `path`, with the parameter of the edge that stands for it.
Curve pathAlongEdge(const Curve& path, const SewnStretch& stretch, Interval domain, const Surface& surface) {
  // Of the surface's domain: the error only slides points along the path.
  constexpr double kAccuracy = 1e-9;
  constexpr int kHalvingsPerSpan = 8;
  if (!stretch.fromEdge) {
    Curve piece = stretch.range == path.domain() ? path : restrictTo(path, stretch.range);
    if (!stretch.edge || (!stretch.edge->reversed && domain == stretch.range)) return piece;
    return mappedOnto(CurveFamily::of(stretch.edge->reversed ? reversed(piece) : piece), domain).toCurve();
  }
  const auto exact = [&](double t) {
    return path.pointAt(std::clamp(stretch.fromEdge->at(t), stretch.range.min, stretch.range.max));
  };
  const Vec2 tolerance = kAccuracy * Vec2(surface.u().domain().length(), surface.v().domain().length());
  return approximatePath(exact, stretch.fromEdge->breaks, tolerance, kHalvingsPerSpan);
}

}  // namespace

SewnBorders sewLooseBorders(std::span<const LooseBorder> borders) {
  return LooseSewing(borders).run();
}

EdgeLoop sewnLoop(const EdgeLoop& borders, const SewnBorders& sewn) {
  EdgeLoop loop;
  for (const DirectedEdge& border : borders) {
    const std::ptrdiff_t start = std::ssize(loop);
    for (const SewnStretch& stretch : sewn.stretches[border.edge])
      if (stretch.edge) loop.push_back({stretch.edge->edge, stretch.edge->reversed != border.reversed});
    if (border.reversed) std::reverse(loop.begin() + start, loop.end());
  }
  return loop;
}

Loop sewnLoop(const Loop& trims, const Surface& surface, const SewnBorders& sewn) {
  Loop loop;
  for (const Trim& trim : trims) {
    if (!trim.edge) {
      loop.push_back(trim);
      continue;
    }
    const std::ptrdiff_t start = std::ssize(loop);
    for (const SewnStretch& stretch : sewn.stretches[*trim.edge]) {
      const std::optional<DirectedEdge>& edge = stretch.edge;
      loop.push_back({pathAlongEdge(trim.path, stretch,
                                    edge ? sewn.edges[edge->edge].curve.domain() : stretch.range, surface),
                      edge ? std::optional<std::size_t>(edge->edge) : std::nullopt,
                      trim.reversed != (edge && edge->reversed), edge.has_value()});
    }
    if (trim.reversed) std::reverse(loop.begin() + start, loop.end());
  }
  return loop;
}

}  // namespace carreau::brep
