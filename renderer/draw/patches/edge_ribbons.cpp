#include "renderer/draw/patches/edge_ribbons.hpp"

#include "geometry/model/trim_region.hpp"
#include "geometry/spline/bezier_form.hpp"

#include <carreau/evaluator.hpp>

#include <tbb/parallel_for.h>

#include <algorithm>

namespace carreau::draw {
namespace {

/// The points of one face beside an edge's spans: gpu::kRibbonNormals to a span, with the ends in common.
Samples<double> sampleBeside(const Topology& topology, const EdgeUse& use,
                             const std::vector<double>& parameters) {
  const Surface& surface = *topology.subfaces[use.subface].surface;
  std::vector<Vec2> uv(parameters.size());
  std::ranges::transform(parameters, uv.begin(),
                         [&](double t) { return clampToDomain(surface, topology.uvAt(*use.border, t)); });
  Samples<double> samples;
  makeCpuEvaluator(1)->evaluate(surface, uv, samples, {.normals = true});
  return samples;
}

std::vector<Patch> ribbonsOf(const Part& part, const Topology& topology, const SharedEdge& edge,
                             const Vec3& origin) {
  constexpr std::size_t kSteps = gpu::kRibbonNormals - 1;
  constexpr double kGapMargin = 1.25;  // The gap is only sampled.
  const Curve& curve = *edge.curve;
  const std::vector<double> breaks = curve.knots().restricted(edge.range).breakpoints();
  std::vector<double> parameters{breaks.front()};
  for (std::size_t i = 1; i < breaks.size(); ++i)
    for (std::size_t k = 1; k <= kSteps; ++k)
      parameters.push_back(Interval{breaks[i - 1], breaks[i]}.at(static_cast<double>(k) / kSteps));

  std::vector<double> gaps(parameters.size());
  std::vector<std::array<Vec3, 2>> normals(parameters.size());
  for (std::size_t side = 0; side < edge.uses.size(); ++side) {
    const Samples<double> beside = sampleBeside(topology, edge.uses[side], parameters);
    const double outward = part.faces[topology.subfaces[edge.uses[side].subface].face].reversed ? -1 : 1;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      gaps[i] = std::max(gaps[i], glm::distance(beside.point(i), curve.pointAt(parameters[i])));
      if (side == 0) normals[i][0] = outward * beside.normal(i);
      normals[i][1] = outward * beside.normal(i);
    }
  }
  gaps.front() += glm::distance(topology.vertices[edge.vertices[0]], curve.pointAt(edge.range.min));
  gaps.back() += glm::distance(topology.vertices[edge.vertices[1]], curve.pointAt(edge.range.max));

  const std::size_t face = topology.subfaces[edge.uses.front().subface].face;
  const bool shared = edge.uses.size() > 1;
  const int degree = curve.knots().degree();
  std::vector<Patch> patches;
  for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
    Patch patch{.kind = PatchKind::Edge,
                .object = face,
                .domain = {{{breaks[i], breaks[i + 1]}, {}}},
                .net = {{degree, 0}, std::vector<Vec4>(degree + 1)},
                .rational = curve.isRational(),
                .color = part.faces[face].color};
    bezierNet(curve, patch.domain[0], origin, patch.net.points.data());
    EdgeRibbon ribbon{.gap = kGapMargin * std::ranges::max(std::span(gaps).subspan(i * kSteps, kSteps + 1)),
                      .otherFace = topology.subfaces[edge.uses.back().subface].face,
                      .shared = shared,
                      .drawnAsEdge = !shared || topology.subfaces[edge.uses.back().subface].face != face};
    std::copy_n(&normals[i * kSteps], kSteps + 1, ribbon.normals.begin());
    patch.ribbon = std::make_shared<const EdgeRibbon>(ribbon);
    patches.push_back(std::move(patch));
  }
  return patches;
}

}  // namespace

std::vector<Patch> edgePatches(const Part& part, const Topology& topology, const Vec3& origin) {
  std::vector<std::vector<Patch>> byEdge(topology.edges.size());
  tbb::parallel_for(std::size_t{0}, byEdge.size(), [&](std::size_t i) {
    if (!topology.edges[i].uses.empty()) byEdge[i] = ribbonsOf(part, topology, topology.edges[i], origin);
  });
  std::vector<Patch> patches;
  for (std::vector<Patch>& some : byEdge) std::ranges::move(some, std::back_inserter(patches));
  return patches;
}

}  // namespace carreau::draw
