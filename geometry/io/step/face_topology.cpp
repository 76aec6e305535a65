#include "geometry/io/step/face_topology.hpp"

#include "geometry/brep/loop_order.hpp"
#include "geometry/io/cad/face_assembly.hpp"
#include "geometry/io/step/geometry_reader.hpp"

#include <algorithm>

namespace carreau::step {
namespace {

/// An EDGE_CURVE; or the side of a polygon between two points; or a segment of a boundary curve, already
/// made.
struct EdgeSource {
  /// Sources with the same key are one edge.
  std::uint64_t key() const { return (std::uint64_t{end ? end->index() + 1 : 0} << 32) | entity.index(); }

  Entity entity;
  std::optional<Entity> end;
  std::shared_ptr<Edge> made;
  bool reversed = false;
};

using SourceLoop = std::vector<EdgeSource>;

void turnRound(SourceLoop& loop) {
  std::ranges::reverse(loop);
  for (EdgeSource& source : loop) source.reversed = !source.reversed;
}

SourceLoop loopOf(const Entity& loop) {
  SourceLoop sources;
  if (loop.type() == "EDGE_LOOP") {
    for (const Value& item : loop[1]) {
      EdgeSource& source = sources.emplace_back(EdgeSource{item.entity()});
      // Some exporters orient an edge twice, though the standard forbids it.
      for (int depth = 0; depth < 2 && source.entity.type() == "ORIENTED_EDGE"; ++depth) {
        source.reversed = source.reversed == source.entity[4].flag();
        source.entity = source.entity[3].entity();
      }
    }
  } else if (loop.type() == "POLY_LOOP") {
    std::vector<Entity> points;
    for (const Value& item : loop[1]) points.push_back(item.entity());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Entity& next = points[(i + 1) % points.size()];
      const bool reversed = next.index() < points[i].index();
      sources.push_back({reversed ? next : points[i], reversed ? points[i] : next, nullptr, reversed});
    }
  } else if (loop.type() != "VERTEX_LOOP") {
    refuseType(loop, "a loop");
  }
  return sources;
}

std::vector<SourceLoop> boundaryCurves(const ListedObject& listed) {
  const Entity& surface = listed.entity;
  if (surface[3].flag()) throw UnknownEntity(surface.place() + ": an implicit outer boundary is not known");
  std::vector<SourceLoop> loops;
  for (const Value& boundary : surface[2]) {
    SourceLoop& loop = loops.emplace_back();
    for (Edge& segment : GeometryReader(listed.units).segmentsOf(boundary.entity()))
      loop.push_back({boundary.entity(), std::nullopt, std::make_shared<Edge>(std::move(segment))});
  }
  return loops;
}

/// Fills in all of `face` but its loops, whose sources it returns.
std::vector<SourceLoop> readFace(const ListedObject& listed, FaceTopology& face) {
  const Entity& entity = listed.entity;
  const std::string_view type = entity.type();
  if (isSurface(entity) && type != "FACE_SURFACE") {
    face.surface = entity;
    return type == "CURVE_BOUNDED_SURFACE" ? boundaryCurves(listed) : std::vector<SourceLoop>();
  }
  if (type == "ADVANCED_FACE" || type == "FACE_SURFACE") {
    face.surface = entity[2].entity();
    face.reversed = !entity[3].flag();
  } else if (type != "FACE") {
    refuseType(entity, "a face");
  }
  face.reversed = face.reversed != listed.reversed;
  std::vector<SourceLoop> loops;
  for (const Value& item : entity[1]) {
    const Entity bound = item.entity();
    if (bound.type() != "FACE_BOUND" && bound.type() != "FACE_OUTER_BOUND")
      refuseType(bound, "a face's bound");
    SourceLoop& loop = loops.emplace_back(loopOf(bound[1].entity()));
    if (bound[2].flag() == listed.reversed) turnRound(loop);
  }
  return loops;
}

struct EdgeJob {
  const EdgeSource* source = nullptr;
  Units units;
  bool alone = false;
  std::optional<brep::BoundedEdge> result;
  std::optional<Fault> fault;
  /// In the part.
  std::uint32_t index = 0;
};

std::optional<brep::BoundedEdge> makeEdge(const EdgeJob& job) {
  const EdgeSource& source = *job.source;
  if (source.made) return brep::BoundedEdge{std::move(*source.made)};
  if (!source.end) return readEdgeCurve(source.entity, job.units, job.alone);
  return brep::edgeBetween(brep::Line{}, pointOf(source.entity, job.units), pointOf(*source.end, job.units),
                           false);
}

Vec3 vertexPoint(const Entity& vertex, const Units& units) {
  if (vertex.type() != "VERTEX_POINT") refuseType(vertex, "a vertex");
  return pointOf(vertex[1].entity(), units);
}

/// Open CASCADE has written edges with their two vertices the wrong way round, which picks the rest of a
/// closed curve. Such an edge is backward in every loop that can tell, so it is read again. Then all loops
/// are connected.
void mendLoops(PartTopology& topology, std::span<const EdgeJob> jobs, ParallelProgress& progress) {
  // In a loop of two edges, either may be the wrong one.
  constexpr std::size_t kFewestToTell = 3;
  std::vector<std::vector<brep::EdgeLoop>> connected(topology.faces.size());
  progress.forEach(connected.size(), 0, [&](std::size_t i) {
    connected[i] = topology.faces[i].loops;
    for (brep::EdgeLoop& loop : connected[i]) brep::connectLoop(loop, topology.edges);
    if (connected[i] == topology.faces[i].loops) connected[i].clear();
  });
  if (std::ranges::all_of(connected, [](const auto& loops) { return loops.empty(); })) return;

  // For each edge, the uses that were turned less those that were not.
  std::vector<int> votes(topology.edges.size());
  for (std::size_t i = 0; i < connected.size(); ++i)
    for (std::size_t loop = 0; loop < topology.faces[i].loops.size(); ++loop) {
      const brep::EdgeLoop& given = topology.faces[i].loops[loop];
      for (std::size_t k = 0; k < given.size() && given.size() >= kFewestToTell; ++k)
        votes[given[k].edge] +=
            !connected[i].empty() &&
                    connected[i][loop][k] == brep::DirectedEdge{given[k].edge, !given[k].reversed}
                ? 1
                : -1;
    }
  for (const EdgeJob& job : jobs) {
    if (!job.result || votes[job.index] <= 0 || job.source->end || job.source->made) continue;
    std::optional<brep::BoundedEdge> again;
    faultOf(job.source->entity,
            [&] { again = readEdgeCurve(job.source->entity, job.units, job.alone, true); });
    if (again && again->swapped == job.result->swapped) topology.edges[job.index] = std::move(again->edge);
  }
  for (FaceTopology& face : topology.faces)
    for (brep::EdgeLoop& loop : face.loops) brep::connectLoop(loop, topology.edges);
}

}  // namespace

std::optional<brep::BoundedEdge> readEdgeCurve(const Entity& edge, const Units& units, bool alone,
                                               bool verticesSwapped) {
  if (edge.type() != "EDGE_CURVE") refuseType(edge, "an edge");
  const std::array vertices{edge[verticesSwapped ? 2 : 1].entity(), edge[verticesSwapped ? 1 : 2].entity()};
  const DirectedCurve curve =
      edge[3].isOmitted() ? DirectedCurve{brep::Line{}} : GeometryReader(units).wholeCurve(edge[3].entity());
  const bool backward = curve.reversed == edge[4].flag();
  std::optional<brep::BoundedEdge> result = brep::edgeBetween(
      curve.whole, vertexPoint(vertices[backward ? 1 : 0], units),
      vertexPoint(vertices[backward ? 0 : 1], units), alone || vertices[0].index() == vertices[1].index());
  if (result) result->swapped = result->swapped != backward;
  return result;
}

PartTopology readTopology(std::span<const ListedObject> faces, ParallelProgress& progress) {
  PartTopology topology{.faces = std::vector<FaceTopology>(faces.size())};
  std::vector<std::vector<SourceLoop>> sources(faces.size());
  progress.forEach(faces.size(), 0, [&](std::size_t i) {
    topology.faces[i].fault =
        faultOf(faces[i].entity, [&] { sources[i] = readFace(faces[i], topology.faces[i]); });
  });

  std::vector<EdgeJob> jobs;
  std::unordered_map<std::uint64_t, std::uint32_t> jobByKey(4 * faces.size());
  for (std::size_t i = 0; i < faces.size(); ++i)
    for (const SourceLoop& loop : sources[i]) {
      brep::EdgeLoop& uses = topology.faces[i].loops.emplace_back();
      uses.reserve(loop.size());
      for (const EdgeSource& source : loop) {
        const auto next = static_cast<std::uint32_t>(jobs.size());
        const std::uint32_t job = source.made ? next : jobByKey.try_emplace(source.key(), next).first->second;
        if (job == next) jobs.push_back({&source, faces[i].units});
        jobs[job].alone = jobs[job].alone || loop.size() == 1;
        uses.push_back({job, source.reversed});
      }
    }
  progress.forEach(jobs.size(), 0, [&](std::size_t i) {
    jobs[i].fault = faultOf(jobs[i].source->entity, [&] { jobs[i].result = makeEdge(jobs[i]); });
  });

  topology.edges.reserve(jobs.size());
  for (EdgeJob& job : jobs) {
    job.index = static_cast<std::uint32_t>(topology.edges.size());
    if (job.result) topology.edges.push_back(std::move(job.result->edge));
  }
  for (FaceTopology& face : topology.faces) cad::resolveEdges(face, jobs);
  mendLoops(topology, jobs, progress);
  return topology;
}

}  // namespace carreau::step
