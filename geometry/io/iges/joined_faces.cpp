#include "geometry/io/iges/joined_faces.hpp"

#include "geometry/brep/loop_order.hpp"
#include "geometry/brep/recognition.hpp"
#include "geometry/io/cad/face_assembly.hpp"
#include "geometry/io/iges/face_draft.hpp"
#include "geometry/io/iges/splines.hpp"
#include "geometry/io/iges/surfaces.hpp"
#include "geometry/model/placement.hpp"

#include <map>

namespace carreau::iges {
namespace {

/// `parent`, now for one of its members.
ListedShape memberOf(const ListedShape& parent, const Entity& member) {
  return {member, parent.matrix * parent.entity.matrix(), parent.color(), {}, parent.body};
}

void addShell(const ListedShape& shell, bool reversed, JoinedFaces& joined, cad::Findings& findings) {
  shell.entity.read([&](const Parameters& p) {
    for (std::size_t i = 0; i < p.count(1, 2); ++i)
      cad::attempt("a face of", shell.entity, findings, [&] {
        const bool agrees = p.integer(3 + 2 * i) != 0;
        joined.faces.push_back(
            memberOf(shell, shell.entity.follow(p.integer(2 + 2 * i), Type::Face, "a face")));
        joined.reversed.push_back(agrees == reversed);
      });
  });
}

void addBody(ListedShape shape, JoinedFaces& joined, cad::Findings& findings) {
  const Entity& entity = shape.entity;
  const std::string name = entity.name();
  shape.body = joined.bodies.size();
  joined.bodies.push_back(
      {.name = name.empty() ? shape.groupName : name, .solid = entity.type() == Type::Solid});
  if (entity.type() == Type::Shell) return addShell(shape, false, joined, findings);
  entity.read([&](const Parameters& p) {
    for (std::size_t i = 0; i == 0 || (p.isGiven(3) && i <= p.count(3, 2)); ++i) {
      const std::size_t at = i == 0 ? 1 : 2 + 2 * i;
      addShell(memberOf(shape, entity.follow(p.integer(at), Type::Shell, "a shell")), p.integer(at + 1) == 0,
               joined, findings);
    }
  });
}

/// The piece of the curve between two vertices. None if it has no length.
std::optional<brep::BoundedEdge> edgeThrough(const Entity& curve, const Mat4& matrix, const Vec3& start,
                                             const Vec3& end) {
  // Of the curve's size. A vertex that is further from its end cuts it short.
  constexpr double kAtEnd = 1e-3;
  const std::vector<Segment> segments = segmentsOf(curve, matrix);
  if (segments.empty()) return brep::edgeBetween(brep::Line{}, start, end, false);
  Edge edge = JoinedCurve(segments, curve).edge();
  if (edge.shape.kind == CurveKind::Spline) edge.shape = brep::recognisedShape(edge.curve);
  const Vec3 first = edge.curve.pointAt(edge.curve.domain().min);
  const Vec3 last = edge.curve.pointAt(edge.curve.domain().max);
  const double along = glm::distance(first, start) + glm::distance(last, end);
  const double against = glm::distance(first, end) + glm::distance(last, start);
  const bool swapped = 2 * against < along && !brep::isClosed(edge.curve);
  if (std::min(along, against) <= kAtEnd * boxOf(edge.curve.points()).diagonal())
    return brep::BoundedEdge{std::move(edge), swapped};
  std::optional<brep::BoundedEdge> piece = brep::edgeBetween(edge.curve, start, end, start == end);
  if (piece && piece->edge.shape.kind == CurveKind::Spline) piece->edge.shape = edge.shape;
  return piece;
}

struct JoinedFace {
  std::optional<Entity> surface;
  std::vector<brep::EdgeLoop> loops;
  std::optional<cad::Fault> fault;
  bool isCollapsed = false;
};

class JoinedFaceReader {
public:
  JoinedFaceReader(const JoinedFaces& joined, ParallelProgress& progress)
      : joined_(joined), faces_(joined.faces.size()), progress_(progress) {}

  void run(Part& part, cad::Findings& findings) && {
    for (std::size_t i = 0; i < faces_.size(); ++i)
      faces_[i].fault = cad::faultOf(joined_.faces[i].entity, [&] { readFace(joined_.faces[i], faces_[i]); });
    progress_.forEach(jobs_.size(), 0, [&](std::size_t i) {
      EdgeJob& job = jobs_[i];
      job.fault = cad::faultOf(
          job.curve, [&] { job.result = edgeThrough(job.curve, job.matrix, job.ends[0], job.ends[1]); });
    });
    for (EdgeJob& job : jobs_) {
      job.index = static_cast<std::uint32_t>(edges_.size());
      if (job.result) edges_.push_back(std::move(job.result->edge));
    }
    progress_.forEach(faces_.size(), 0, [&](std::size_t i) {
      cad::resolveEdges(faces_[i], jobs_);
      for (brep::EdgeLoop& loop : faces_[i].loops) brep::connectLoop(loop, edges_);
    });
    loopsFollowShell_ = loopsFollowShell();
    part.bodies = joined_.bodies;
    cad::FaceAssembly(joined_.faces, faces_, progress_, findings)
        .addJoined(
            edges_, [&](std::size_t i, double size) { return build(i, size); }, part);
  }

private:
  struct EdgeJob {
    Entity curve;
    Mat4 matrix;
    std::array<Vec3, 2> ends;
    std::optional<brep::BoundedEdge> result;
    std::optional<cad::Fault> fault;
    /// Among the edges that have a length.
    std::uint32_t index = 0;
  };

  /// Where item `number`, from 1, of a list of edges or vertices starts.
  std::pair<const Parameters&, std::size_t> itemOf(const Entity& list, std::int64_t number,
                                                   std::size_t width) {
    auto entry = lists_.find(list.index());
    if (entry == lists_.end()) entry = lists_.emplace(list.index(), list.parameters()).first;
    if (number < 1 || std::cmp_greater(number, entry->second.count(1, width)))
      list.fail(fmt::format("it has no item {}", number));
    return {entry->second, 2 + width * (number - 1)};
  }

  /// A solid that is listed twice, under two matrices, has its edges twice.
  std::uint32_t jobFor(const Entity& list, std::int64_t number, const ListedShape& face) {
    const std::tuple key(list.index(), number, face.body);
    if (const auto known = jobByEdge_.find(key); known != jobByEdge_.end()) return known->second;
    const auto [p, at] = itemOf(list, number, 5);
    EdgeJob job{list.follow(p.integer(at)), face.matrix * face.entity.matrix()};
    for (const std::size_t end : {0, 1}) {
      const auto [vertices, place] =
          itemOf(list.follow(p.integer(at + 1 + 2 * end), Type::VertexList, "a list of vertices"),
                 p.integer(at + 2 + 2 * end), 3);
      job.ends[end] = transformed(job.matrix, pointFrom(vertices, place));
    }
    cad::checkLimits(job.ends);
    jobs_.push_back(std::move(job));
    return jobByEdge_[key] = static_cast<std::uint32_t>(jobs_.size() - 1);
  }

  /// The loops hold the numbers of jobs. A vertex in a loop is a pole, which the face builder finds by
  /// itself.
  void readFace(const ListedShape& listed, JoinedFace& face) {
    const Parameters own = listed.entity.parameters();
    face.surface = listed.entity.follow(own.integer(1));
    for (std::size_t i = 0; i < own.count(2); ++i) {
      const Entity loop = listed.entity.follow(own.integer(4 + i), Type::Loop, "a loop");
      brep::EdgeLoop& uses = face.loops.emplace_back();
      loop.read([&](const Parameters& p) {
        for (std::size_t k = 0, at = 2; k < p.count(1); ++k, at += 5 + 2 * p.count(at + 4))
          if (p.integer(at) == 0)
            uses.push_back({jobFor(loop.follow(p.integer(at + 1), Type::EdgeList, "a list of edges"),
                                   p.integer(at + 2), listed),
                            p.integer(at + 3) == 0});
      });
    }
  }

  /// Most exporters have loops run about the surface's own normal, and some about the outer side that the
  /// shell gives. Where two faces differ in that, the ways in which they run through their edge tell.
  bool loopsFollowShell() const {
    struct FirstUse {
      bool edgeReversed = false;
      bool faceReversed = false;
    };
    std::vector<std::optional<FirstUse>> firstUses(edges_.size());
    std::ptrdiff_t votes = 0;
    for (std::size_t i = 0; i < faces_.size(); ++i)
      for (const brep::EdgeLoop& loop : faces_[i].loops)
        for (const brep::DirectedEdge& use : loop) {
          std::optional<FirstUse>& first = firstUses[use.edge];
          if (first && first->faceReversed != joined_.reversed[i])
            votes += first->edgeReversed != use.reversed ? 1 : -1;
          first = {use.reversed, joined_.reversed[i]};
        }
    return votes > 0;
  }

  brep::BuiltFace build(std::size_t i, double partSize) const {
    const ListedShape& listed = joined_.faces[i];
    const JoinedFace& face = faces_[i];
    const Mat4 matrix = listed.matrix * listed.entity.matrix();
    const auto whole = [&] {
      FilePatch patch = patchOf(*face.surface, matrix);
      return brep::FaceSurface{std::move(patch.surface), false, patch.approximationError};
    };
    const brep::FaceSurface surface =
        face.loops.empty() && !isAnalytic(*face.surface)
            ? whole()
            : faceSurfaceOf(*face.surface, matrix, [&] { return cad::pointsAlong(face.loops, edges_); });
    const bool byShell = loopsFollowShell_ && joined_.reversed[i];
    brep::BuiltFace built = brep::buildFace(surface, face.loops, byShell, edges_, partSize);
    built.face.reversed = (surface.reversed != joined_.reversed[i]) != mirrors(matrix);
    built.face.name = listed.entity.name();
    built.face.color = listed.color();
    return built;
  }

  const JoinedFaces& joined_;
  std::vector<JoinedFace> faces_;
  ParallelProgress& progress_;
  std::map<std::size_t, Parameters> lists_;
  std::map<std::tuple<std::size_t, std::int64_t, std::optional<std::size_t>>, std::uint32_t> jobByEdge_;
  std::vector<EdgeJob> jobs_;
  std::vector<Edge> edges_;
  bool loopsFollowShell_ = false;
};

}  // namespace

JoinedFaces listJoinedFaces(std::span<const ListedShape> shapes, cad::Findings& findings) {
  JoinedFaces joined;
  for (const ListedShape& shape : shapes) {
    if (shape.entity.type() == Type::Face) {
      joined.faces.push_back(shape);
      joined.reversed.push_back(false);
    } else {
      cad::attempt("shape", shape.entity, findings, [&] { addBody(shape, joined, findings); });
    }
  }
  return joined;
}

void addJoinedFaces(const JoinedFaces& joined, Part& part, ParallelProgress& progress,
                    cad::Findings& findings) {
  JoinedFaceReader(joined, progress).run(part, findings);
}

}  // namespace carreau::iges
