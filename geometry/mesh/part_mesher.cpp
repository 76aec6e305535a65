#include "geometry/mesh/part_mesher.hpp"

#include "geometry/mesh/bound/chord_bound.hpp"
#include "geometry/mesh/bound/face_fault.hpp"
#include "geometry/mesh/edge/border_error.hpp"
#include "geometry/mesh/edge/sampling.hpp"
#include "geometry/mesh/face_mesher.hpp"
#include "geometry/mesh/solid/open_edges.hpp"
#include "geometry/mesh/solid/slivers.hpp"
#include "geometry/mesh/wire_mesher.hpp"
#include "geometry/numeric/sort_unique.hpp"
#include "geometry/support/invariant.hpp"
#include "geometry/support/threads.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace carreau {
namespace {

template <class Work>
void forEachInParallel(std::size_t count, const Work& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
}

/// Why the work on a face failed; empty if it did not. The model was checked when it was made, so an argument
/// that is refused here is Carreau's own fault.
template <class Work>
std::string causeOfFailure(const Work& work) {
  try {
    work();
    return "";
  } catch (const FaceFault& fault) {
    return fault.what();
  } catch (const InvalidArgument& error) {
    return internalErrorMessage(error.what());
  } catch (const InternalError& error) {
    return internalErrorMessage(error.what());
  }
}

/// What a face has asked for in earlier rounds. On a surface that is all but degenerate, a face can ask for
/// dozens of splits in each, to no effect.
class SplitHistory {
public:
  bool isWorthHeeding(const FaceMesh& mesh, double gap, double tolerance) {
    constexpr double kProgress = 0.7;
    constexpr double kFew = 16;
    const auto requests = static_cast<double>(mesh.splitRequests.size());
    // The tangle is then the model's own, and the face is reported whatever is done.
    if (mesh.crowded && requests > kFew && gap > tolerance) return false;
    const bool stalled =
        requests > std::max(kFew, kProgress * requests_) && mesh.deviation > kProgress * deviation_;
    stalls_ = stalled ? stalls_ + 1 : 0;
    requests_ = requests;
    deviation_ = mesh.deviation;
    return stalls_ < (mesh.deviation > tolerance ? 2 : 1);
  }

private:
  double requests_ = INFINITY;
  double deviation_ = INFINITY;
  int stalls_ = 0;
};

}  // namespace

PartMesher::PartMesher(const Part& part, Topology topology, const Criteria& criteria,
                       const Evaluator& evaluator)
    : part_(part),
      criteria_(criteria),
      evaluator_(evaluator),
      topology_(std::move(topology)),
      edges_(topology_.edges.size()),
      plans_(topology_.subfaces.size()),
      faces_(plans_.size()),
      forbiddenChords_(plans_.size()),
      requiredPoints_(plans_.size()),
      changed_(plans_.size()),
      borderErrors_(plans_.size()),
      faults_(plans_.size()) {
  forEachInParallel(plans_.size(), [&](std::size_t subface) {
    faults_[subface] = causeOfFailure([&] {
      const Subface& own = topology_.subfaces[subface];
      FaceChart chart(topology_, own, criteria_);
      BorderError& error = borderErrors_[subface] = boundBorders(topology_, own, chart, criteria_.tolerance);
      // An edge on the file's surface is that far from the spline through no fault of the file.
      error.reassign(part_.faces[own.face].approximationError);
      error.approximation += chart.slack();
      plans_[subface].emplace(std::move(chart), *own.surface, criteriaFor(subface));
    });
  });
}

double PartMesher::inheritedError(std::size_t subface) const {
  return part_.faces[topology_.subfaces[subface].face].approximationError +
         borderErrors_[subface].approximation;
}

double PartMesher::inheritedError(const SharedEdge& edge) const {
  double error = 0;
  for (const EdgeUse& use : edge.uses)
    if (plans_[use.subface]) error = std::max(error, inheritedError(use.subface));
  return error;
}

Criteria PartMesher::criteriaBesideGap(std::size_t subface, double mostAbsorbed) const {
  // Of the tolerance. Making up for all of a wider gap than the first would more than double the triangles,
  // and for a part of one that is wider than the second is of no use.
  constexpr double kWidestAbsorbed = 0.5;
  constexpr double kWidestHeeded = 1.2;
  const double gap = borderErrors_[subface].gap;
  const Criteria own = criteria_.less(inheritedError(subface) + criteria_.roomForSlivers());
  if (gap <= kWidestAbsorbed * own.tolerance) return own.less(gap);
  return gap <= kWidestHeeded * own.tolerance ? own.less(std::min(gap, mostAbsorbed * own.tolerance)) : own;
}

Criteria PartMesher::criteriaFor(std::size_t subface) const {
  // A gap moves the face's border by its whole width, and the inside far less.
  constexpr double kAbsorbedInside = 0.1;
  return criteriaBesideGap(subface, kAbsorbedInside);
}

Criteria PartMesher::criteriaFor(const SharedEdge& edge) const {
  // This doubles the edge's segments.
  constexpr double kAbsorbedAtEdge = 0.75;
  Criteria strictest = criteria_.less(0);
  for (const EdgeUse& use : edge.uses)
    if (plans_[use.subface])
      strictest.tolerance =
          std::min(strictest.tolerance, criteriaBesideGap(use.subface, kAbsorbedAtEdge).tolerance);
  return strictest;
}

double PartMesher::estimatedTriangles() const {
  double count = 0;
  for (const std::optional<FacePlan>& plan : plans_)
    if (plan) count += plan->triangles;
  return count;
}

PartResult PartMesher::run(const std::function<void()>& faceDone) && {
  sampleEdges();
  std::vector<std::uint32_t> all(plans_.size());
  std::iota(all.begin(), all.end(), 0);
  if (criteria_.isForSimulation()) gradeEdges(all);
  meshUntilContent(std::move(all), faceDone);
  ShellSorter shells(part_, topology_, faces_, criteria_);
  MeshStitcher::Census census;
  std::vector<Crossing> crossings = resolveCrossings(shells.groups(), census);
  shells.settle(crossings);
  if (shells.turnedFaces() > 0) census = MeshStitcher(topology_, edges_, faces_).takeCensus();

  PartResult result{.openEdges = census.open.size(),
                    .turnedFaces = shells.turnedFaces(),
                    .volume = shells.volume(),
                    .openSolids = openSolids(census)};
  report(census, result);
  reportCrossings(crossings, shells, result);
  const bool hasSlivers =
      std::ranges::any_of(faces_, [](const FaceMesh& face) { return face.survey.hasSlivers; });
  result.mesh = MeshStitcher(topology_, edges_, faces_).build(part_.faces.size());
  result.mesh.bodies = shells.takeBodies();
  if (hasSlivers) {
    const double spare =
        criteria_.grid ? 0 : (criteria_.tolerance - result.deviation) * (1 - kRoundingMargin);
    result.deviation +=
        removeSlivers(result.mesh, criteria_.resolution, spare > 0 ? spare : criteria_.roomForSlivers());
    if (result.openEdges > 0) result.openEdges = countOpenEdges(result.mesh);
  }
  meshWires(result);
  return result;
}

void PartMesher::meshUntilContent(std::vector<std::uint32_t> subfaces,
                                  const std::function<void()>& faceDone) {
  // A round halves the segments that faces complain of, and so quarters their error. Most parts need none,
  // but a corner in a tiny knot span, whose bounds are huge, has taken nine.
  constexpr int kSplitRounds = 16;
  // For the angle, or for loops that graze each other: what outlasts these is the model's own.
  constexpr int kLesserRounds = 7;
  // Each meshes whole faces again, for ever fewer triangles.
  constexpr int kShapeRounds = 2;
  // A segment that would take over three rounds is cut into more pieces at once.
  constexpr double kUrgentTolerances = 64;
  std::map<std::uint32_t, SplitHistory> histories;
  for (int round = 0; !subfaces.empty(); ++round) {
    meshSubfaces(subfaces, round == 0 ? faceDone : nullptr);
    std::vector<SharedPoint> requests;
    std::vector<SharedPoint> urgent;
    for (const std::uint32_t subface : subfaces) {
      if (round >= kLesserRounds && faces_[subface].deviation <= criteria_.tolerance) continue;
      if (!faces_[subface].splitRequests.empty() &&
          !histories[subface].isWorthHeeding(faces_[subface], borderErrors_[subface].gap,
                                             criteria_.tolerance))
        continue;
      if (faces_[subface].deviation > kUrgentTolerances * criteria_.tolerance &&
          faces_[subface].splitRequests.size() <= 2)
        std::ranges::copy(faces_[subface].splitRequests, std::back_inserter(urgent));
      std::ranges::copy(faces_[subface].splitRequests, std::back_inserter(requests));
      if (round < kShapeRounds)
        std::ranges::copy(faces_[subface].shapeRequests, std::back_inserter(requests));
    }
    if (round == kSplitRounds || criteria_.grid) return;
    subfaces = splitSegments(std::move(requests), std::move(urgent));
  }
}

/// Two edges between the same vertices must not become the same segment, nor a closed edge a line.
std::vector<int> PartMesher::leastSegments() const {
  std::vector<int> least(edges_.size(), 1);
  if (criteria_.grid) {
    // The sides of untrimmed faces get their points from the faces' grids.
    for (std::size_t i = 0; i < least.size(); ++i)
      if (!topology_.edges[i].uses.empty() && topology_.edges[i].uses[0].border->path != nullptr)
        least[i] = *criteria_.grid - 1;
    return least;
  }
  std::vector<std::pair<std::uint64_t, std::size_t>> byEnds;
  for (std::size_t i = 0; i < least.size(); ++i) {
    if (topology_.edges[i].uses.empty()) continue;
    const auto [low, high] = std::ranges::minmax(topology_.edges[i].vertices);
    if (low == high)
      least[i] = 3;
    else
      byEnds.emplace_back(std::uint64_t{low} << 32 | high, i);
  }
  std::ranges::sort(byEnds);
  for (std::size_t i = 1; i < byEnds.size(); ++i)
    if (byEnds[i - 1].first == byEnds[i].first) least[byEnds[i - 1].second] = least[byEnds[i].second] = 2;
  return least;
}

void PartMesher::sampleEdges() {
  const std::vector<int> least = leastSegments();
  forEachInParallel(edges_.size(), [&](std::size_t index) {
    const SharedEdge& edge = topology_.edges[index];
    if (edge.uses.empty()) return;
    EdgeTask task{*edge.curve, edge.range, least[index], &topology_};
    for (const EdgeUse& use : edge.uses)
      if (plans_[use.subface] && !plans_[use.subface]->isFlat())
        task.neighbours.push_back({use.border, &*plans_[use.subface]});
    edges_[index] = sampleEdge(task, criteriaFor(edge));
    evaluateEdge(index);
  });
}

void PartMesher::gradeEdges(std::vector<std::uint32_t> subfaces) {
  // Twice the halvings from the longest edge to a thin face's width, since one face's splits cause the next
  // one's.
  constexpr int kGradingRounds = 24;
  for (int round = 0; round < kGradingRounds && !subfaces.empty(); ++round) {
    std::vector<std::vector<SharedPoint>> bySubface(subfaces.size());
    forEachInParallel(subfaces.size(), [&](std::size_t i) {
      // A fault comes up again when the face is meshed.
      if (plans_[subfaces[i]] && plans_[subfaces[i]]->isotropic)
        causeOfFailure([&] { bySubface[i] = segmentsToGrade(taskOf(subfaces[i])); });
    });
    std::vector<SharedPoint> requests;
    for (const std::vector<SharedPoint>& own : bySubface)
      requests.insert(requests.end(), own.begin(), own.end());
    subfaces = splitSegments(std::move(requests));
  }
}

void PartMesher::evaluateEdge(std::size_t edge) {
  // The ends are vertices.
  if (edges_[edge].parameters.size() > 2 && !edges_[edge].even)
    edges_[edge].positions = pointsOn(*topology_.edges[edge].curve, edges_[edge].parameters, evaluator_);
}

FaceTask PartMesher::taskOf(std::uint32_t subface) const {
  return {topology_,  topology_.subfaces[subface], *plans_[subface],        edges_, criteriaFor(subface),
          evaluator_, forbiddenChords_[subface],   requiredPoints_[subface]};
}

double PartMesher::triangleCountOf(std::uint32_t subface) const {
  double count = plans_[subface] ? plans_[subface]->triangles : 0;
  for (const std::vector<Border>& loop : topology_.subfaces[subface].loops)
    for (const Border& border : loop)
      if (border.edge != kNoIndex) count += static_cast<double>(edges_[border.edge].parameters.size());
  return count;
}

void PartMesher::meshSubfaces(const std::vector<std::uint32_t>& subfaces,
                              const std::function<void()>& faceDone) {
  for (const std::uint32_t subface : subfaces) changed_[subface] = true;
  std::vector<double> costs(subfaces.size());
  std::ranges::transform(subfaces, costs.begin(),
                         [&](std::uint32_t subface) { return triangleCountOf(subface); });
  forEachCostlyFirst(costs, [&](std::size_t i) {
    const std::uint32_t subface = subfaces[i];
    if (plans_[subface]) {
      faces_[subface] = {};
      faults_[subface] = causeOfFailure([&] {
        faces_[subface] = meshFace(taskOf(subface));
        faces_[subface].deviation += inheritedError(subface);
      });
    }
    if (faceDone &&
        (subface == 0 || topology_.subfaces[subface].face != topology_.subfaces[subface - 1].face))
      faceDone();
  });
}

std::vector<std::uint32_t> PartMesher::splitSegments(std::vector<SharedPoint> requests,
                                                     std::vector<SharedPoint> urgent) {
  // The fault is at one end, so three rounds of halving would have cut at these places on that side.
  static constexpr std::array kUrgentCuts{0.0, 0.125, 0.25, 0.5, 0.75, 0.875, 1.0};
  static constexpr std::array kHalves{0.0, 0.5, 1.0};
  sortUnique(requests);
  sortUnique(urgent);
  std::vector<std::uint32_t> refined;
  // From the back, so that the indices of the other requests hold.
  std::ranges::reverse(requests);
  for (const SharedPoint& request : requests) {
    EdgeSamples& edge = edges_[request.edge];
    const Interval segment{edge.parameters[request.index], edge.parameters[request.index + 1]};
    const std::span<const double> cuts =
        std::ranges::binary_search(urgent, request) ? std::span<const double>(kUrgentCuts) : kHalves;
    if (std::ranges::adjacent_find(
            cuts, [&](double a, double b) { return segment.at(a) >= segment.at(b); }) != cuts.end())
      continue;
    // Where the curve doubles back, a piece can stray further than the whole.
    std::vector<double> inner;
    const Criteria criteria = criteriaFor(topology_.edges[request.edge]);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Interval piece{segment.at(cuts[i - 1]), segment.at(cuts[i])};
      const Curve& curve = *topology_.edges[request.edge].curve;
      EdgeSamples samples{.parameters = {piece.min, piece.max},
                          .deviation = boundChord(curve, piece).deviation};
      if (samples.deviation > criteria.tolerance) samples = sampleEdge({curve, piece}, criteria);
      inner.insert(inner.end(), samples.parameters.begin() + 1, samples.parameters.end());
      edge.deviation = std::max(edge.deviation, samples.deviation);
    }
    edge.parameters.insert(edge.parameters.begin() + request.index + 1, inner.begin(), inner.end() - 1);
    edge.even = false;
    refined.push_back(request.edge);
  }
  sortUnique(refined);
  std::vector<std::uint32_t> subfaces;
  for (const std::uint32_t edge : refined) {
    evaluateEdge(edge);
    for (const EdgeUse& use : topology_.edges[edge].uses) subfaces.push_back(use.subface);
  }
  sortUnique(subfaces);
  // They name samples by their places, which have moved.
  for (const std::uint32_t subface : subfaces)
    std::erase_if(forbiddenChords_[subface], [&](const Chord& chord) {
      return std::ranges::binary_search(refined, chord.first.edge) ||
             std::ranges::binary_search(refined, chord.second.edge);
    });
  return subfaces;
}

void PartMesher::meshWires(PartResult& result) const {
  std::vector<double> deviations(part_.wires.size());
  result.mesh.polylines.resize(part_.wires.size());
  forEachInParallel(part_.wires.size(), [&](std::size_t i) {
    WireMesh mesh = meshWire(part_.wires[i].curve, criteria_, evaluator_);
    result.mesh.polylines[i] = std::move(mesh.points);
    deviations[i] = mesh.deviation;
  });
  for (const double deviation : deviations) result.deviation = std::max(result.deviation, deviation);
}

}  // namespace carreau
