#include "geometry/io/iges/writer/shape_writer.hpp"

#include "geometry/brep/swept_surfaces.hpp"
#include "geometry/spline/curve_family.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace carreau::iges {
namespace {

template <class Spline>
std::vector<double> allWeights(const Spline& spline) {
  return spline.isRational() ? std::vector(spline.weights().begin(), spline.weights().end())
                             : std::vector(spline.points().size(), 1.0);
}

Pointer writeCurve(EntityWriter& entities, const cad::ExportedCurve& exported, Attributes attributes) {
  const CurveShape& shape = exported.shape;
  if (shape.kind == CurveKind::Line)
    return entities.add(Type::Line, attributes, exported.start(), exported.end());
  if (shape.kind == CurveKind::Circle) {
    const brep::Axes axes = brep::axesAlong(shape.origin, shape.axis, exported.start() - shape.origin);
    const Vec2 end =
        shape.radius * (exported.closed ? Vec2(1, 0) : glm::normalize(Vec2(axes.toLocal(exported.end()))));
    attributes.matrix = writeMatrix(entities, axes);
    return entities.add(Type::CircularArc, attributes, 0.0, 0.0, 0.0, shape.radius, 0.0, end.x, end.y);
  }
  const Curve& curve = exported.curve;
  // It claims to be neither planar nor periodic, and so has no normal.
  return entities.add(Type::BSplineCurve, attributes, curve.points().size() - 1, curve.knots().degree(), 0,
                      exported.closed, !curve.isRational(), 0, curve.knots().knots(), allWeights(curve),
                      curve.points(), curve.domain().min, curve.domain().max, Vec3(0));
}

Pointer writeSurface(EntityWriter& entities, const Surface& surface, const Attributes& attributes = {}) {
  const KnotVector& u = surface.u();
  const KnotVector& v = surface.v();
  return entities.add(Type::BSplineSurface, attributes, u.basisCount() - 1, v.basisCount() - 1, u.degree(),
                      v.degree(), 0, 0, !surface.isRational(), 0, 0, u.knots(), v.knots(),
                      allWeights(surface), surface.points(), u.domain().min, u.domain().max, v.domain().min,
                      v.domain().max);
}

Pointer writeSurface(EntityWriter& entities, const brep::AnalyticSurface& surface) {
  const Attributes parametric{.form = 1};
  const Pointer origin = entities.add(Type::Point, {}, surface.axes.origin, 0);
  const Pointer z = entities.add(Type::Direction, {}, surface.axes.z);
  const Pointer x = entities.add(Type::Direction, {}, surface.axes.x);
  switch (surface.kind) {
    case SurfaceKind::Plane:
      return entities.add(Type::PlaneSurface, parametric, origin, z, x);
    case SurfaceKind::Cylinder:
      return entities.add(Type::CylindricalSurface, parametric, origin, z, surface.radius, x);
    case SurfaceKind::Cone:
      return entities.add(Type::ConicalSurface, parametric, origin, z, surface.radius,
                          glm::degrees(surface.halfAngle), x);
    case SurfaceKind::Sphere:
      return entities.add(Type::SphericalSurface, parametric, origin, surface.radius, z, x);
    default:
      return entities.add(Type::ToroidalSurface, parametric, origin, z, surface.radius, surface.minorRadius,
                          x);
  }
}

class BodyWriter {
public:
  BodyWriter(EntityWriter& entities, const cad::ExportedPart& part, const cad::ExportedBody& body)
      : entities_(entities), part_(part), body_(body) {}

  Pointer run(Attributes attributes) {
    constexpr int kClosedShell = 1;
    constexpr int kOpenShell = 2;
    addEdgeList();
    attributes.form = kOpenShell;
    if (!body_.solid) return shell(body_.shells[0], false, attributes);
    ParameterText solid = EntityWriter::start(Type::Solid);
    solid.add(shell(body_.shells[0], false, {kClosedShell}), 1, body_.shells.size() - 1);
    // A void is a shell that faces outward, used the other way round.
    for (const std::vector<cad::ExportedFace>& inner : std::span(body_.shells).subspan(1))
      solid.add(shell(inner, true, {kClosedShell}), 0);
    attributes.form = 0;
    return entities_.add(Type::Solid, std::move(solid), attributes);
  }

private:
  /// Items are numbered from 1.
  void addEdgeList() {
    std::map<std::uint32_t, std::size_t> vertexNumbers;
    for (const std::vector<cad::ExportedFace>& faces : body_.shells)
      for (const cad::ExportedFace& face : faces)
        for (const brep::EdgeLoop& loop : face.loops)
          for (const brep::DirectedEdge& use : loop) {
            edgeNumbers_[use.edge];
            for (const std::uint32_t vertex : part_.edges[use.edge]->vertices) vertexNumbers[vertex];
          }
    ParameterText vertices = EntityWriter::start(Type::VertexList);
    vertices.add(vertexNumbers.size());
    for (std::size_t count = 0; auto& [vertex, number] : vertexNumbers) {
      number = ++count;
      vertices.add(part_.vertices[vertex]);
    }
    const Pointer vertexList = entities_.add(Type::VertexList, std::move(vertices), {.form = 1});
    ParameterText edges = EntityWriter::start(Type::EdgeList);
    edges.add(edgeNumbers_.size());
    for (std::size_t count = 0; auto& [index, number] : edgeNumbers_) {
      number = ++count;
      const cad::ExportedEdge& edge = *part_.edges[index];
      edges.add(writeCurve(entities_, edge.curve, {}), vertexList, vertexNumbers[edge.vertices[0]],
                vertexList, vertexNumbers[edge.vertices[1]]);
    }
    edgeList_ = entities_.add(Type::EdgeList, std::move(edges), {.form = 1});
  }

  Pointer face(const cad::ExportedFace& face) {
    std::vector<Pointer> loops;
    for (const brep::EdgeLoop& uses : face.loops) {
      ParameterText loop = EntityWriter::start(Type::Loop);
      loop.add(uses.size());
      for (const brep::DirectedEdge& use : uses)
        loop.add(0, edgeList_, edgeNumbers_[use.edge], !use.reversed, 0);
      loops.push_back(entities_.add(Type::Loop, std::move(loop), {.form = 1}));
    }
    const Pointer surface =
        std::visit([&](const auto& geometry) { return writeSurface(entities_, geometry); }, face.surface);
    return entities_.add(Type::Face, {.form = 1, .color = face.source->color, .name = face.source->name},
                         surface, loops.size(), 1, loops);
  }

  Pointer shell(std::span<const cad::ExportedFace> faces, bool turned, const Attributes& attributes) {
    ParameterText text = EntityWriter::start(Type::Shell);
    text.add(faces.size());
    for (const cad::ExportedFace& member : faces) text.add(face(member), member.reversed == turned);
    return entities_.add(Type::Shell, std::move(text), attributes);
  }

  EntityWriter& entities_;
  const cad::ExportedPart& part_;
  const cad::ExportedBody& body_;
  std::map<std::uint32_t, std::size_t> edgeNumbers_;
  Pointer edgeList_ = 0;
};

bool isUntrimmedSheet(const cad::ExportedBody& body) {
  return !body.solid && std::ranges::all_of(body.shells[0], [](const cad::ExportedFace& face) {
    return face.source->loops.empty() && std::holds_alternative<Surface>(face.surface);
  });
}

}  // namespace

std::vector<Pointer> writeShapes(EntityWriter& entities, const cad::ExportedPart& part, bool independent) {
  constexpr int kGroupWithoutBackPointers = 7;
  const std::optional<Color>& partColor = part.source->color;
  std::vector<Pointer> shapes;
  for (const cad::ExportedBody& body : part.bodies) {
    const Attributes attributes{.color = partColor, .name = body.name, .independent = independent};
    if (!isUntrimmedSheet(body)) {
      shapes.push_back(BodyWriter(entities, part, body).run(attributes));
      continue;
    }
    std::vector<Pointer> members;
    for (const cad::ExportedFace& face : body.shells[0]) {
      const auto& surface = std::get<Surface>(face.surface);
      members.push_back(writeSurface(entities, face.reversed ? transposed(surface) : surface,
                                     {.color = face.source->color ? face.source->color : partColor,
                                      .name = face.source->name,
                                      .independent = independent && body.name.empty()}));
    }
    if (!body.name.empty())
      members = {
          entities.add(Type::Associativity,
                       {.form = kGroupWithoutBackPointers, .name = body.name, .independent = independent},
                       members.size(), members)};
    std::ranges::copy(members, std::back_inserter(shapes));
  }
  for (const cad::ExportedWire& wire : part.wires)
    shapes.push_back(writeCurve(entities, wire.curve,
                                {.color = wire.source->color ? wire.source->color : partColor,
                                 .name = wire.source->name,
                                 .independent = independent}));
  return shapes;
}

Pointer writeMatrix(EntityWriter& entities, const brep::Axes& axes) {
  const auto& [origin, x, y, z] = axes;
  if (origin == Vec3(0) && x == Vec3(1, 0, 0) && y == Vec3(0, 1, 0)) return 0;
  return entities.add(Type::Matrix, {}, x.x, y.x, z.x, origin.x, x.y, y.y, z.y, origin.y, x.z, y.z, z.z,
                      origin.z);
}

}  // namespace carreau::iges
