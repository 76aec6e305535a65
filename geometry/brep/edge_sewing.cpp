#include "geometry/brep/edge_sewing.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/topology/curve_sewing.hpp"

#include <carreau/edit.hpp>

#include <algorithm>

namespace carreau::brep {
namespace {

struct FreeEdge {
  std::uint32_t edge = 0;
  std::uint32_t face = 0;
};

std::vector<FreeEdge> findFreeEdges(std::size_t edgeCount, std::span<std::vector<EdgeLoop>* const> faces) {
  std::vector<std::uint32_t> uses(edgeCount);
  std::vector<std::uint32_t> users(edgeCount);
  for (std::uint32_t face = 0; face < faces.size(); ++face)
    for (const EdgeLoop& loop : *faces[face])
      for (const DirectedEdge& use : loop) {
        ++uses[use.edge];
        users[use.edge] = face;
      }
  std::vector<FreeEdge> free;
  for (std::uint32_t edge = 0; edge < edgeCount; ++edge)
    if (uses[edge] == 1) free.push_back({edge, users[edge]});
  return free;
}

/// For each edge, those that take its place; empty if it stays. New pieces are added to `edges`.
std::vector<EdgeLoop> replacementsFor(std::vector<Edge>& edges, std::span<const FreeEdge> free,
                                      std::span<const SewnPiece> pieces) {
  std::vector<EdgeLoop> replacements(edges.size());
  const PiecesByCurve byCurve(pieces);
  std::vector<std::optional<std::uint32_t>> edgeOfPiece(pieces.size());
  for (std::uint32_t curve = 0; curve < free.size(); ++curve) {
    const std::span<const std::uint32_t> own = byCurve.of(curve);
    if (std::ranges::none_of(own, [&](std::uint32_t piece) { return pieces[piece].matched; })) continue;
    for (const std::uint32_t piece : own) {
      const SewnPiece& leader = pieces[pieces[piece].leader];
      std::optional<std::uint32_t>& edge = edgeOfPiece[pieces[piece].leader];
      if (!edge) edge = free[leader.source].edge;
      if (leader.range != edges[*edge].curve.domain()) {
        edges.push_back({restrictTo(edges[*edge].curve, leader.range), edges[*edge].shape});
        edge = edges.size() - 1;
      }
      replacements[free[curve].edge].push_back({*edge, pieces[piece].opposed});
    }
  }
  return replacements;
}

void replaceEdges(EdgeLoop& loop, std::span<const EdgeLoop> replacements) {
  EdgeLoop result;
  for (const DirectedEdge& use : loop) {
    const EdgeLoop& pieces = replacements[use.edge];
    if (pieces.empty()) result.push_back(use);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const DirectedEdge& piece = pieces[use.reversed ? pieces.size() - 1 - i : i];
      result.push_back({piece.edge, piece.reversed != use.reversed});
    }
  }
  loop = std::move(result);
}

}  // namespace

bool sewFreeEdges(std::vector<Edge>& edges, std::span<std::vector<EdgeLoop>* const> faces) {
  // Of the part's size: from the rounding of seven digits to what a fine mesh would hide.
  constexpr std::array kTolerances{1e-6, 1e-5, 1e-4};
  // Of an edge's own size, so that its two ends stay apart.
  constexpr double kOfEdge = 0.2;
  std::optional<double> size;
  bool joined = false;
  for (const double tolerance : kTolerances) {
    const std::vector<FreeEdge> free = findFreeEdges(edges.size(), faces);
    if (free.size() < 2) break;
    if (!size) {
      Box box;
      for (const Edge& edge : edges) box = boxOf(edge.curve.points(), box);
      size = box.diagonal();
    }
    std::vector<LooseCurve> curves;
    for (const auto& [edge, face] : free) {
      const Curve& curve = edges[edge].curve;
      // Two edges of one face are a seam if they coincide, but a narrow face if they are only near.
      curves.push_back({{curve, curve.domain()},
                        std::min(tolerance * *size, kOfEdge * boxOf(curve.points()).diagonal()),
                        tolerance == kTolerances.front() ? std::nullopt : std::optional(face)});
    }
    const std::vector<SewnPiece> pieces = sewCurves(curves);
    if (std::ranges::none_of(pieces, &SewnPiece::matched)) continue;
    joined = true;
    const std::vector<EdgeLoop> replacements = replacementsFor(edges, free, pieces);
    for (std::vector<EdgeLoop>* loops : faces)
      for (EdgeLoop& loop : *loops) replaceEdges(loop, replacements);
  }
  return joined;
}

}  // namespace carreau::brep
