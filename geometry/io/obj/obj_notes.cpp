#include "geometry/io/obj/obj_notes.hpp"

#include "geometry/brep/recognition.hpp"
#include "geometry/model/trim_region.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/topology/border_curve.hpp"
#include "geometry/topology/sewing.hpp"

#include <algorithm>
#include <map>

namespace carreau {
namespace {

template <class TrimType>
struct TrimUse {
  const Surface* surface = nullptr;
  TrimType* trim = nullptr;
};

template <class PartType>
auto usesByEdge(PartType& part) {
  std::map<std::size_t, std::vector<TrimUse<std::remove_reference_t<decltype(part.faces[0].loops[0][0])>>>>
      uses;
  for (auto& face : part.faces)
    for (auto& loop : face.loops)
      for (auto& trim : loop)
        if (trim.edge) uses[*trim.edge].push_back({&face.surface, &trim});
  // An edge is exact if it is taken from a plane, which has the fewest control points.
  for (auto& [edge, own] : uses)
    std::ranges::stable_sort(own, {}, [](const auto& use) { return use.surface->points().size(); });
  return uses;
}

template <class Use>
double sampledGap(const Use& a, const Use& b) {
  const Interval domain = a.trim->path.domain();
  if (domain != b.trim->path.domain()) return INFINITY;
  double gap = 0;
  for (const double fraction : {0.0, 0.3, 0.6, 1.0}) {
    const auto pointOn = [&](const Use& use) {
      return clampedPointAt(*use.surface, use.trim->path.pointAt(domain.at(fraction)));
    };
    gap = std::max(gap, glm::distance(pointOn(a), pointOn(b)));
  }
  return gap;
}

}  // namespace

double widestJoin(const Part& part) {
  double gap = 0;
  for (const auto& [edge, uses] : usesByEdge(part))
    for (const auto& use : std::span(uses).subspan(1)) gap = std::max(gap, sampledGap(uses[0], use));
  return gap;
}

std::size_t restoreEdges(Part& part, double gap) {
  constexpr std::size_t kEdgesPerTask = 16;
  const double size = sizeOfFaces(part);
  std::vector<TrimUse<Trim>> sources;
  std::size_t parted = 0;
  for (const auto& [number, uses] : usesByEdge(part)) {
    const std::size_t shared = sources.size();
    for (const TrimUse<Trim>& use : uses) {
      const bool isFirst = &use == uses.data();
      const bool follows = !isFirst && sampledGap(uses[0], use) <= gap + joiningDistance(size, *use.surface);
      use.trim->edge = follows ? shared : sources.size();
      if (!follows) sources.push_back(use);
      parted += isFirst || follows ? 0 : 1;
    }
  }
  std::vector<std::optional<Edge>> edges(sources.size());
  forRuns(edges.size(), kEdgesPerTask, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const Curve& path = sources[i].trim->path;
      Curve curve = borderCurve(*sources[i].surface, {.path = &path, .range = path.domain()}).curve;
      const CurveShape shape = brep::recognisedShape(curve);
      edges[i] = {std::move(curve), shape};
    }
  });
  for (std::optional<Edge>& edge : edges) part.edges.push_back(std::move(*edge));
  return parted;
}

}  // namespace carreau
