#include "geometry/brep/loop_order.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/io/cad/face_assembly.hpp"

#include <carreau/brep.hpp>

namespace carreau {
namespace {

/// What FaceAssembly takes for a record of a file.
struct NumberedFace {
  struct Number {
    std::string label() const { return std::to_string(index); }
    std::string place() const { return fmt::format("face {}", index); }

    std::size_t index = 0;
  };

  Number entity;
  std::optional<std::size_t> body = 0;
};

struct FaceInProgress {
  std::vector<brep::EdgeLoop> loops;
  std::optional<cad::Fault> fault;
  bool isCollapsed = false;
};

FaceInProgress startOn(const BrepFace& face, std::span<const Edge> edges) {
  FaceInProgress state;
  for (const std::vector<BrepEdgeUse>& uses : face.loops) {
    brep::EdgeLoop loop;
    for (const BrepEdgeUse& use : uses) {
      if (use.edge >= edges.size())
        throw InvalidArgument(fmt::format("a loop uses edge {}, and there are {}", use.edge, edges.size()));
      if (boxOf(edges[use.edge].curve.points()).diagonal() > 0)
        loop.push_back({static_cast<std::uint32_t>(use.edge), use.reversed});
    }
    brep::connectLoop(loop, edges);
    if (!loop.empty()) state.loops.push_back(std::move(loop));
  }
  return state;
}

}  // namespace

BuiltPart buildPart(std::span<const BrepFace> faces, std::span<const Curve> edges, bool solid) {
  std::vector<Edge> shaped;
  shaped.reserve(edges.size());
  for (const Curve& curve : edges) {
    cad::checkLimits(curve.points());
    shaped.push_back({curve, brep::recognisedShape(curve)});
  }
  std::vector<NumberedFace> listed(faces.size());
  std::vector<FaceInProgress> states(faces.size());
  for (std::size_t i = 0; i < faces.size(); ++i) {
    listed[i].entity.index = i;
    states[i] = startOn(faces[i], shaped);
  }
  const auto build = [&](std::size_t i, double partSize) {
    cad::checkLimits(faces[i].surface.points());
    // Without loops, only the spline knows where the face ends.
    const std::optional<brep::FaceSurface> analytic =
        states[i].loops.empty() ? std::nullopt : brep::recognisedSurface(faces[i].surface);
    const brep::FaceSurface surface = analytic.value_or(brep::FaceSurface{faces[i].surface});
    brep::BuiltFace built = brep::buildFace(surface, states[i].loops, false, shaped, partSize);
    built.face.reversed = surface.reversed != faces[i].reversed;
    return built;
  };
  const std::function<void(double)> unreported;
  ParallelProgress progress(unreported);
  cad::Findings findings;
  Part part{.bodies = {{.solid = solid}}};
  cad::FaceAssembly(listed, states, progress, findings).addJoined(shaped, build, part);
  if (part.faces.empty()) part = {};
  for (UnreadFace& face : findings.lost)
    if (face.cause.starts_with(face.name + ": ")) face.cause.erase(0, face.name.size() + 2);
  return {std::move(part), std::move(findings.warnings), std::move(findings.lost)};
}

}  // namespace carreau
