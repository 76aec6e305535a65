#include "geometry/brep/edge_splitting.hpp"

#include "geometry/spline/change_basis.hpp"

#include <carreau/edit.hpp>

#include <algorithm>
#include <map>

namespace carreau::brep {
namespace {

/// For each edge that is cut, its ends and its cuts, in order.
std::map<std::size_t, std::vector<double>> findCuts(std::span<const BuiltFace> faces,
                                                    std::span<const Edge> edges) {
  // Of an edge's range. Two faces that cut it this near mean the same place.
  constexpr double kSameCut = 1e-8;
  std::map<std::size_t, std::vector<double>> cuts;
  for (const BuiltFace& built : faces)
    for (const Loop& loop : built.face.loops)
      for (const Trim& trim : loop)
        if (trim.edge && *trim.edge < edges.size() && trim.path.domain() != edges[*trim.edge].curve.domain())
          cuts[*trim.edge].insert(cuts[*trim.edge].end(), {trim.path.domain().min, trim.path.domain().max});
  for (auto& [edge, places] : cuts) {
    const Interval domain = edges[edge].curve.domain();
    const double least = kSameCut * domain.length();
    std::erase_if(places, [&](double t) { return t > domain.max - least; });
    places.push_back(domain.min);
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end(), [&](double a, double b) { return b - a < least; }),
                 places.end());
    places.push_back(domain.max);
  }
  return cuts;
}

std::size_t nearestCut(const std::vector<double>& cuts, double t) {
  const auto next = std::lower_bound(cuts.begin() + 1, cuts.end() - 1, t);
  return next - cuts.begin() - (t - next[-1] < *next - t ? 1 : 0);
}

/// The path over `range`, which may differ from a part of its domain by a merged cut.
Curve pathOver(const Curve& path, Interval range) {
  if (path.domain() == range) return path;
  const Curve piece =
      restrictTo(path, {std::max(range.min, path.domain().min), std::min(range.max, path.domain().max)});
  return piece.domain() == range ? piece : mappedOnto(CurveFamily::of(piece), range).toCurve();
}

}  // namespace

void addFaces(std::vector<BuiltFace> faces, std::vector<Edge> edges, Part& part) {
  const std::map<std::size_t, std::vector<double>> cuts = findCuts(faces, edges);
  // The index in the part of each edge, or of its first piece.
  std::vector<std::optional<std::size_t>> indices(edges.size());
  part.edges.reserve(part.edges.size() + edges.size());
  const auto indexOf = [&](std::size_t edge, const std::vector<double>* places) {
    if (indices[edge]) return *indices[edge];
    indices[edge] = part.edges.size();
    if (places == nullptr) part.edges.push_back(std::move(edges[edge]));
    for (std::size_t i = 1; places != nullptr && i < places->size(); ++i)
      part.edges.push_back(
          {restrictTo(edges[edge].curve, {(*places)[i - 1], (*places)[i]}), edges[edge].shape});
    return *indices[edge];
  };

  part.faces.reserve(part.faces.size() + faces.size());
  for (BuiltFace& built : faces) {
    // A vertex lies where its first edge ends, and that should be the file's edge, not a seam of ours.
    for (const Loop& loop : built.face.loops)
      for (const Trim& trim : loop)
        if (!built.seams.empty() && trim.edge && *trim.edge < edges.size())
          indexOf(*trim.edge, cuts.contains(*trim.edge) ? &cuts.at(*trim.edge) : nullptr);
    const std::size_t firstSeam = part.edges.size();
    std::ranges::move(built.seams, std::back_inserter(part.edges));
    for (Loop& loop : built.face.loops) {
      Loop result;
      result.reserve(loop.size());
      for (Trim& trim : loop) {
        const auto entry = trim.edge ? cuts.find(*trim.edge) : cuts.end();
        if (entry == cuts.end()) {
          if (trim.edge)
            trim.edge = *trim.edge < edges.size() ? indexOf(*trim.edge, nullptr)
                                                  : firstSeam + *trim.edge - edges.size();
          result.push_back(std::move(trim));
          continue;
        }
        const std::vector<double>& places = entry->second;
        const std::size_t first = nearestCut(places, trim.path.domain().min);
        const std::size_t end = nearestCut(places, trim.path.domain().max);
        for (std::size_t count = 0; first + count < end; ++count) {
          const std::size_t i = trim.reversed ? end - 1 - count : first + count;
          result.push_back({pathOver(trim.path, {places[i], places[i + 1]}), indexOf(*trim.edge, &places) + i,
                            trim.reversed, true});
        }
      }
      loop = std::move(result);
    }
    std::erase_if(built.face.loops, [](const Loop& loop) { return loop.empty(); });
    part.faces.push_back(std::move(built.face));
  }
}

}  // namespace carreau::brep
