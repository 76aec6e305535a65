// Faces are sorted by their angle about the edge, as in Weiler's radial-edge structure (1986).
#include "geometry/topology/touching.hpp"

#include "geometry/model/loop_roles.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/spline/derivatives.hpp"

#include <algorithm>
#include <map>
#include <numbers>

namespace carreau {
namespace {

class TouchingEdges {
public:
  TouchingEdges(const Part& part, std::vector<Subface>& subfaces, std::vector<SharedEdge>& edges)
      : part_(part), subfaces_(subfaces), edges_(edges) {}

  void separate(std::size_t edge) {
    std::vector<EdgeUse> uses = edges_[edge].uses;
    const auto bodyOf = [&](const EdgeUse& use) { return subfaces_[use.subface].body; };
    std::ranges::stable_sort(uses, {}, bodyOf);
    // Sheets that each end here are joined only by this edge.
    if (std::ranges::adjacent_find(uses, {}, bodyOf) == uses.end()) return;
    edges_[edge].uses.clear();
    edges_[edge].crowded = true;
    for (std::span<EdgeUse> rest = uses; !rest.empty();) {
      const std::span body = rest.first(std::ranges::count(rest, bodyOf(rest.front()), bodyOf));
      rest = rest.subspan(body.size());
      const std::size_t size = body.size() % 2 == 0 ? 2 : body.size();
      if (size < body.size()) sortIntoPairs(edges_[edge], body);
      for (std::size_t first = 0; first < body.size(); first += size) assign(edge, body.subspan(first, size));
    }
  }

private:
  /// A face as it leaves the edge.
  struct Fin {
    double angle = 0;
    /// Its material lies counter-clockwise from it.
    bool opens = false;
    EdgeUse use;
  };

  /// The first group keeps the edge itself.
  void assign(std::size_t edge, std::span<const EdgeUse> uses) {
    if (!edges_[edge].uses.empty()) {
      edges_.push_back(edges_[edge]);
      edge = edges_.size() - 1;
    }
    edges_[edge].uses.assign(uses.begin(), uses.end());
    for (const EdgeUse& use : uses)
      for (std::vector<Border>& loop : subfaces_[use.subface].loops)
        if (use.border->index - loop.front().index < loop.size())
          loop[use.border->index - loop.front().index].edge = static_cast<std::uint32_t>(edge);
  }

  /// Whether the face lies to the left of the edge, seen from the side of Su x Sv.
  bool liesOnLeft(const EdgeUse& use) {
    const Subface& subface = subfaces_[use.subface];
    const Face& face = part_.faces[subface.face];
    const bool alongLoop = use.border->reversed == use.border->opposed;
    if (face.loops.empty()) return alongLoop;
    const auto [roles, isNew] = roles_.try_emplace(use.subface);
    if (isNew) roles->second = loopRoles(face);
    std::size_t loop = 0;
    while (subface.loops[loop].back().index < use.border->index) ++loop;
    return alongLoop != roles->second[loop].backward;
  }

  /// Leaves the file's order where the faces' outer sides do not alternate, and so say nothing.
  void sortIntoPairs(const SharedEdge& edge, std::span<EdgeUse> uses) {
    using std::numbers::pi;
    // In radians. Of two faces that lie on each other, the one that ends its body comes first.
    constexpr double kTie = 1e-3;
    // Off the middle, where symmetric shapes have their knots and singular points.
    constexpr double kPlace = 0.43;
    const double t = edge.range.at(kPlace);
    std::array<Vec3, 2> onEdge;
    curveDerivatives(*edge.curve, t, onEdge);
    const Vec3 tangent = glm::normalize(onEdge[1]);
    std::vector<Fin> fins;
    Vec3 reference(0);
    for (const EdgeUse& use : uses) {
      const Subface& subface = subfaces_[use.subface];
      const Vec2 uv = clampToDomain(*subface.surface, use.border->uvAt(parameterAt(*use.border, edge, t)));
      const std::array<Vec3, 3> at = surfaceDerivatives<1>(*subface.surface, uv, onEdge[0]);
      const bool onLeft = liesOnLeft(use);
      const Vec3 inward =
          glm::normalize(glm::cross(glm::cross(at[1], at[2]), tangent)) * (onLeft ? 1.0 : -1.0);
      if (fins.empty()) reference = inward;
      const bool opens = onLeft == subface.reversed;
      const double angle =
          std::atan2(glm::dot(glm::cross(reference, inward), tangent), glm::dot(reference, inward));
      if (std::isnan(angle)) return;
      fins.push_back({std::remainder(angle + (opens ? kTie : -kTie), 2 * pi), opens, use});
    }
    std::ranges::stable_sort(fins, {}, &Fin::angle);
    if (std::ranges::adjacent_find(fins, {}, &Fin::opens) != fins.end()) return;
    if (!fins.front().opens) std::ranges::rotate(fins, fins.begin() + 1);
    std::ranges::transform(fins, uses.begin(), &Fin::use);
  }

  const Part& part_;
  std::vector<Subface>& subfaces_;
  std::vector<SharedEdge>& edges_;
  std::map<std::uint32_t, std::vector<LoopRole>> roles_;
};

}  // namespace

void separateTouching(const Part& part, std::vector<Subface>& subfaces, std::vector<SharedEdge>& edges) {
  TouchingEdges touching(part, subfaces, edges);
  for (std::size_t edge = 0, count = edges.size(); edge < count; ++edge)
    if (edges[edge].uses.size() > 2) touching.separate(edge);
}

}  // namespace carreau
