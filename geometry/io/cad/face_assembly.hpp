// Builds a part's faces in parallel, so that one which fails costs no other, and says which were lost.
#pragma once

#include "geometry/brep/edge_sewing.hpp"
#include "geometry/brep/edge_splitting.hpp"
#include "geometry/brep/shell_orientation.hpp"
#include "geometry/io/cad/findings.hpp"
#include "geometry/io/cad/part_finishing.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/support/progress.hpp"
#include "geometry/support/text.hpp"

#include <fmt/core.h>

namespace carreau::cad {

/// Turns the numbers of jobs in a face's loops into those of the edges that the jobs have made. An edge
/// without length is left out of all its faces.
template <class State, class Job>
void resolveEdges(State& face, const std::vector<Job>& jobs) {
  for (brep::EdgeLoop& loop : face.loops) {
    for (const brep::DirectedEdge& use : loop)
      if (!face.fault) face.fault = jobs[use.edge].fault;
    std::erase_if(loop, [&](const brep::DirectedEdge& use) { return !jobs[use.edge].result; });
    for (brep::DirectedEdge& use : loop)
      use = {jobs[use.edge].index, use.reversed != jobs[use.edge].result->swapped};
  }
  std::erase_if(face.loops, [&](const brep::EdgeLoop& loop) { return loop.empty() || face.fault; });
}

/// Each face is a `Listed`, with its `entity` and its `body`, and a `State`, with its `fault`, whether it
/// `isCollapsed` to no area, and for addJoined its `loops`.
template <class Listed, class State>
class FaceAssembly {
public:
  FaceAssembly(const std::vector<Listed>& listed, std::vector<State>& states, ParallelProgress& progress,
               Findings& findings)
      : listed_(listed), states_(states), progress_(progress), findings_(findings) {}

  /// For faces that share the file's edges. `build(i, partSize)` gives a brep::BuiltFace.
  template <class Build>
  void addJoined(std::vector<Edge>& edges, const Build& build, Part& part) {
    std::vector<std::vector<brep::EdgeLoop>*> loops;
    loops.reserve(states_.size());
    for (State& state : states_) loops.push_back(&state.loops);
    const bool sewn = brep::sewFreeEdges(edges, loops);
    Box box;
    for (const Edge& edge : edges) box = boxOf(edge.curve.points(), box);
    const auto buildSized = [&](std::size_t i) { return build(i, box.diagonal()); };
    // The neighbours of a face without area meet each other.
    if (buildAll(edges, buildSized) && brep::sewFreeEdges(edges, loops)) buildAll(edges, buildSized);
    moveInto(part, std::move(edges));
    if (const std::size_t turned = brep::orientShells(part, sewn); turned > 0)
      findings_.warnings.push_back(
          fmt::format("turned {} of {} over to agree with the others about the outer side",
                      counted(turned, "face"), excerpt(part.name)));
  }

  /// Whether any face has no area. It may be called again, with other edges.
  template <class Build>
  bool buildAll(std::span<const Edge> edges, const Build& build) {
    const std::size_t steps = results_.empty() ? 1 : 0;
    results_.assign(states_.size(), std::nullopt);
    progress_.forEach(states_.size(), steps, [&](std::size_t i) {
      if (states_[i].fault || states_[i].isCollapsed) return;
      states_[i].fault = faultOf(listed_[i].entity, [&] {
        try {
          brep::BuiltFace built = build(i);
          checkLimits(built.face, edges);
          results_[i] = std::move(built);
        } catch (const brep::NoArea&) {
          states_[i] = {};
          states_[i].isCollapsed = true;
        }
      });
    });
    return std::ranges::any_of(states_, &State::isCollapsed);
  }

  /// Into a part that has no faces yet. Returns, for each of its faces, which of the listed ones it is.
  std::vector<std::size_t> moveInto(Part& part, std::vector<Edge> edges) {
    if (const auto first = std::ranges::find_if(states_, &State::isCollapsed); first != states_.end())
      findings_.warnings.push_back(
          fmt::format("{}: the face has no area, and is left out ({} in all)",
                      listed_[first - states_.begin()].entity.place(),
                      counted(std::ranges::count_if(states_, &State::isCollapsed), "such face")));
    std::vector<brep::BuiltFace> built;
    std::vector<std::size_t> sources;
    built.reserve(results_.size());
    for (std::size_t i = 0; i < results_.size(); ++i) {
      if (states_[i].fault) findings_.lose("face", listed_[i].entity, *states_[i].fault);
      if (!results_[i]) continue;
      if (listed_[i].body) part.bodies[*listed_[i].body].faces.push_back(built.size());
      built.push_back(std::move(*results_[i]));
      sources.push_back(i);
    }
    brep::addFaces(std::move(built), std::move(edges), part);
    return sources;
  }

private:
  const std::vector<Listed>& listed_;
  std::vector<State>& states_;
  ParallelProgress& progress_;
  Findings& findings_;
  std::vector<std::optional<brep::BuiltFace>> results_;
};

}  // namespace carreau::cad
