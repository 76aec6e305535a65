#include "geometry/io/iges/loose_faces.hpp"

#include "geometry/brep/loose_sewing.hpp"
#include "geometry/io/cad/face_assembly.hpp"
#include "geometry/io/iges/face_draft.hpp"
#include "geometry/topology/sewing.hpp"
#include "geometry/topology/solids.hpp"

namespace carreau::iges {
namespace {

class LooseFaceReader {
public:
  LooseFaceReader(const std::vector<ListedShape>& listed, ParallelProgress& progress)
      : listed_(listed), drafts_(listed.size()), progress_(progress) {}

  SewnPart run(cad::Findings& findings) && {
    progress_.forEach(listed_.size(), 0, [&](std::size_t i) {
      drafts_[i].fault = cad::faultOf(listed_[i].entity, [&] {
        try {
          drafts_[i] = draftOf(fileFaceOf(listed_[i].entity, listed_[i].matrix));
        } catch (const brep::NoArea&) {
          drafts_[i].isCollapsed = true;
        }
      });
    });
    cad::FaceAssembly assembly(listed_, drafts_, progress_, findings);
    const auto sewAndBuild = [&] {
      sew();
      return assembly.buildAll(sewn_.edges, [&](std::size_t i) { return build(i); });
    };
    // The neighbours of a face without area meet each other.
    if (sewAndBuild()) sewAndBuild();
    Part part;
    const std::vector<std::size_t> sources = assembly.moveInto(part, std::move(sewn_.edges));
    formBodies(part, sources);
    if (std::ranges::all_of(sources, [&](std::size_t i) { return drafts_[i].isWhole; })) untrimIfTight(part);
    return {std::move(part), sewn_.widestGap, sewn_.size};
  }

private:
  void sew() {
    std::vector<brep::LooseBorder> borders;
    firstBorders_.clear();
    for (std::uint32_t face = 0; face < drafts_.size(); ++face) {
      firstBorders_.push_back(static_cast<std::uint32_t>(borders.size()));
      for (const Edge& border : drafts_[face].borders) borders.push_back({&border, face});
    }
    sewn_ = brep::sewLooseBorders(borders);
  }

  brep::BuiltFace build(std::size_t i) const {
    brep::BuiltFace built = drafts_[i].trimmed ? brep::BuiltFace{withSewnTrims(drafts_[i], firstBorders_[i])}
                                               : projected(drafts_[i], firstBorders_[i]);
    built.face.name = listed_[i].entity.name();
    built.face.color = listed_[i].color();
    return built;
  }

  Face withSewnTrims(const FaceDraft& draft, std::uint32_t firstBorder) const {
    Face face = *draft.trimmed;
    const auto isJoined = [](const std::vector<brep::SewnStretch>& border) {
      return std::ranges::any_of(border, &brep::SewnStretch::joined);
    };
    if (draft.isWhole &&
        std::ranges::none_of(std::span(sewn_.stretches).subspan(firstBorder, draft.borders.size()), isJoined))
      face.loops.clear();
    for (Loop& loop : face.loops) {
      for (Trim& trim : loop)
        if (trim.edge) *trim.edge += firstBorder;
      loop = brep::sewnLoop(loop, face.surface, sewn_);
    }
    return face;
  }

  brep::BuiltFace projected(const FaceDraft& draft, std::uint32_t firstBorder) const {
    std::vector<brep::EdgeLoop> loops;
    for (brep::EdgeLoop loop : draft.loops) {
      for (brep::DirectedEdge& use : loop) use.edge += firstBorder;
      if (loop = brep::sewnLoop(loop, sewn_); !loop.empty()) loops.push_back(std::move(loop));
    }
    brep::BuiltFace built =
        draft.enclosed
            ? brep::buildEnclosedFace(
                  *draft.surface, loops, [&] { return liesOnLeft(draft); }, sewn_.edges, sewn_.size)
            : brep::buildPerforatedFace(*draft.surface, loops, sewn_.edges, sewn_.size);
    if (draft.shape.kind != SurfaceKind::Spline) built.face.shape = draft.shape;
    return built;
  }

  /// A body has the name of the group that holds all its faces. A sheet without one is not worth declaring.
  void formBodies(Part& part, std::span<const std::size_t> sources) const {
    Topology topology(part);
    std::vector<Body> bodies;
    std::vector<bool> taken(part.faces.size());
    for (const SortedBody& sorted : sortIntoBodies(part, topology, Sides::Arbitrary).bodies) {
      Body body{.solid = sorted.solid};
      for (const std::vector<std::uint32_t>& shell : sorted.shells)
        for (const std::uint32_t subface : shell) {
          const std::size_t face = topology.subfaces[subface].face;
          // A torn surface has several subfaces.
          if (taken[face]) continue;
          taken[face] = true;
          part.faces[face].reversed = topology.subfaces[subface].reversed;
          body.faces.push_back(face);
        }
      if (body.faces.empty()) continue;
      std::ranges::sort(body.faces);
      body.name = listed_[sources[body.faces[0]]].groupName;
      if (std::ranges::any_of(
              body.faces, [&](std::size_t face) { return listed_[sources[face]].groupName != body.name; }))
        body.name.clear();
      if (body.solid || !body.name.empty()) bodies.push_back(std::move(body));
    }
    part.bodies = std::move(bodies);
  }

  /// Untrimmed surfaces stay that, and so can be edited and written as patches, if a mesh would join them
  /// anyway.
  void untrimIfTight(Part& part) const {
    const double size = sizeOfFaces(part);
    if (std::ranges::any_of(part.faces, [&](const Face& face) {
          return 2 * sewn_.widestGap > joiningDistance(size, face.surface);
        }))
      return;
    for (Face& face : part.faces) face.loops.clear();
    part.edges.clear();
  }

  const std::vector<ListedShape>& listed_;
  std::vector<FaceDraft> drafts_;
  ParallelProgress& progress_;
  brep::SewnBorders sewn_;
  /// For each draft.
  std::vector<std::uint32_t> firstBorders_;
};

}  // namespace

SewnPart readLooseFaces(const std::vector<ListedShape>& listed, ParallelProgress& progress,
                        cad::Findings& findings) {
  return LooseFaceReader(listed, progress).run(findings);
}

}  // namespace carreau::iges
