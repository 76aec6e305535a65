#include "geometry/topology/sewing.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/topology/border_curve.hpp"
#include "geometry/topology/curve_sewing.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// Where a loose curve comes from.
struct FreeBorder {
  const Border* border = nullptr;
  /// Bounds the distance between the curve and the border.
  double fitError = 0;
};

class Sewing {
public:
  Sewing(std::vector<Subface>& subfaces, double partSize, SewnGeometry& sewn)
      : subfaces_(subfaces), partSize_(partSize), sewn_(sewn) {}

  void run(std::vector<SharedEdge>& edges) {
    collectCurves();
    if (curves_.empty() && needlessBridges_.empty()) return;
    pieces_ = sewCurves(curves_);
    edgeOfPiece_.resize(pieces_.size());
    for (std::uint32_t i = 0; i < pieces_.size(); ++i) {
      if (pieces_[i].leader != i) continue;
      edgeOfPiece_[i] = static_cast<std::uint32_t>(edges.size());
      edges.push_back({&curves_[pieces_[i].source].along.curve, pieces_[i].range});
    }
    rewriteLoops();
  }

private:
  void collectCurves() {
    for (std::uint32_t subface = 0; subface < subfaces_.size(); ++subface) {
      const double tolerance = joiningDistance(partSize_, *subfaces_[subface].surface);
      for (const std::vector<Border>& loop : subfaces_[subface].loops) collectLoop(subface, loop, tolerance);
    }
  }

  void collectLoop(std::uint32_t subface, const std::vector<Border>& loop, double tolerance) {
    // The two ends of a gap this short may each join a neighbour's corner, and so each other.
    constexpr double kShortBridge = 4;
    // In a loop that names its edges, the other borders only bridge the ends of those.
    if (std::ranges::any_of(loop, [](const Border& border) { return border.edge != kNoIndex; })) return;
    const Surface& surface = *subfaces_[subface].surface;
    const Vec2 domain(surface.u().domain().length(), surface.v().domain().length());
    for (const Border& border : loop) {
      auto [curve, error] = borderCurve(surface, border);
      const double extent = boxOf(curve.points()).diagonal();
      const bool bridgesNarrowGap = border.path == nullptr && loop.front().path != nullptr &&
                                    glm::length(border.direction / domain) <= kWideGap;
      if (bridgesNarrowGap && extent <= kShortBridge * tolerance) {
        subfaces_[subface].sewingError.merge({error, extent});
        needlessBridges_.push_back(&border);
        continue;
      }
      subfaces_[subface].sewingError.merge({error + (extent <= tolerance ? extent : 0)});
      if (extent <= tolerance) continue;
      curves_.push_back({{sewn_.curves.emplace_back(std::move(curve)), border.range}, tolerance});
      sources_.push_back({&border, error});
    }
  }

  Border sewnBorder(const SewnPiece& piece, Subface& subface) {
    Border border = *sources_[piece.source].border;
    border.range = piece.range;
    border.edge = edgeOfPiece_[piece.leader];
    if (&pieces_[piece.leader] == &piece) return border;
    border.opposed = piece.opposed;
    border.gap = piece.gap;
    if (piece.fromLeader) border.fromEdge = &sewn_.maps.emplace_back(std::move(*piece.fromLeader));
    subface.sewingError.merge({sources_[piece.source].fitError +
                               sources_[pieces_[piece.leader].source].fitError + piece.bound - piece.gap});
    return border;
  }

  void rewriteLoops() {
    const PiecesByCurve byCurve(pieces_);
    std::uint32_t next = 0;
    auto needless = needlessBridges_.begin();
    for (Subface& subface : subfaces_)
      for (std::vector<Border>& loop : subface.loops) {
        std::vector<Border> sewn;
        sewn.reserve(loop.size());
        for (const Border& border : loop) {
          if (needless != needlessBridges_.end() && *needless == &border) {
            ++needless;
          } else if (next == sources_.size() || sources_[next].border != &border) {
            sewn.push_back(border);
          } else {
            const std::ptrdiff_t start = std::ssize(sewn);
            for (const std::uint32_t piece : byCurve.of(next++))
              sewn.push_back(sewnBorder(pieces_[piece], subface));
            if (border.reversed) std::reverse(sewn.begin() + start, sewn.end());
          }
        }
        loop = std::move(sewn);
      }
  }

  std::vector<Subface>& subfaces_;
  double partSize_;
  SewnGeometry& sewn_;
  /// These three are in the order of the loops.
  std::vector<LooseCurve> curves_;
  std::vector<FreeBorder> sources_;
  /// Lines across gaps so short that a corner can stand for them.
  std::vector<const Border*> needlessBridges_;
  std::vector<SewnPiece> pieces_;
  /// Set for the leaders.
  std::vector<std::uint32_t> edgeOfPiece_;
};

}  // namespace

double sizeOfFaces(const Part& part) {
  Box box;
  for (const Face& face : part.faces) box = boxOf(face.surface.points(), box);
  return box.diagonal();
}

double joiningDistance(double partSize, const Surface& surface) {
  const Box box = boxOf(surface.points());
  return joiningDistance(partSize, box.diagonal(), glm::length(box.center()));
}

double joiningDistance(double partSize, double size, double magnitude) {
  // Files written with six decimals or in floats meet this closely. The second limit spares the features of a
  // small face.
  constexpr double kOfPart = 2e-6;
  constexpr double kOfFace = 1e-3;
  constexpr double kRounding = 1.5e-14;
  return std::min(kOfPart * partSize, kOfFace * size) + kRounding * magnitude;
}

void sewFreeBorders(std::vector<Subface>& subfaces, double partSize, std::vector<SharedEdge>& edges,
                    SewnGeometry& sewn) {
  Sewing(subfaces, partSize, sewn).run(edges);
}

}  // namespace carreau
