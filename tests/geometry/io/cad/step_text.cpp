#include "tests/geometry/io/cad/step_text.hpp"

#include <fmt/format.h>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace carreau::test {
namespace {

std::string reals(std::span<const double> values) {
  return fmt::format("({:.16E})", fmt::join(values, ","));
}

/// The multiplicities, and the knots.
std::array<std::string, 2> knotLists(const KnotVector& knots) {
  std::vector<int> multiplicities;
  std::vector<double> distinct;
  for (const double knot : knots.knots())
    if (!distinct.empty() && knot == distinct.back()) {
      ++multiplicities.back();
    } else {
      distinct.push_back(knot);
      multiplicities.push_back(1);
    }
  return {fmt::format("({})", fmt::join(multiplicities, ",")), reals(distinct)};
}

}  // namespace

StepText::StepText(Unit unit, const Vec3& shift)
    : unit_(unit),
      scale_(unit == Unit::Inch    ? 1 / 25.4
             : unit == Unit::Metre ? 1e-3
                                   : 1),
      shift_(shift) {}

int StepText::add(const std::string& entity) {
  entities_.push_back(entity);
  return static_cast<int>(entities_.size());
}

std::string StepText::references(const std::vector<int>& numbers) {
  return numbers.empty() ? "()" : fmt::format("(#{})", fmt::join(numbers, ",#"));
}

int StepText::point(const Vec3& at) {
  const Vec3 p = (at + shift_) * scale_;
  return add(fmt::format("CARTESIAN_POINT('',{})", reals(std::array{p.x, p.y, p.z})));
}

int StepText::direction(const Vec3& along) {
  const Vec3 d = glm::normalize(along);
  return add(fmt::format("DIRECTION('',{})", reals(std::array{d.x, d.y, d.z})));
}

int StepText::frame(const Vec3& at, const Vec3& axis) {
  const Vec3 x = axis.x == 0 && axis.y == 0 ? Vec3(1, 0, 0) : glm::cross(axis, Vec3(0, 0, 1));
  return add(fmt::format("AXIS2_PLACEMENT_3D('',#{},#{},#{})", point(at), direction(axis), direction(x)));
}

int StepText::vertex(const Vec3& at) {
  const int number = add(fmt::format("VERTEX_POINT('',#{})", point(at)));
  vertexPoints_.resize(number + 1);
  vertexPoints_[number] = at;
  return number;
}

int StepText::edge(int from, int to, int curve, bool sameSense) {
  return add("EDGE_CURVE('',#{},#{},#{},.{}.)", from, to, curve, sameSense ? 'T' : 'F');
}

int StepText::line(int from, int to) {
  const int vector =
      add(fmt::format("VECTOR('',#{},1.)", direction(vertexPoints_[to] - vertexPoints_[from])));
  return edge(from, to, add(fmt::format("LINE('',#{},#{})", point(vertexPoints_[from]), vector)));
}

int StepText::arc(int from, int to, const Vec3& center, const Vec3& axis) {
  const double radius = glm::distance(vertexPoints_[from], center) * scale_;
  return edge(from, to, add(fmt::format("CIRCLE('',#{},{:.16E})", frame(center, axis), radius)));
}

int StepText::circle(const Vec3& center, double radius) {
  const int start = vertex(center + Vec3(radius, 0, 0));
  return arc(start, start, center);
}

int StepText::spline(int from, int to, const Curve& path) {
  return edge(from, to, curve(path));
}

int StepText::curve(const Curve& curve) {
  std::vector<double> weights(curve.weights().begin(), curve.weights().end());
  weights.resize(curve.points().size(), 1);
  std::vector<int> points;
  for (const Vec3& at : curve.points()) points.push_back(point(at));
  const auto [multiplicities, knots] = knotLists(curve.knots());
  return add(
      "(BOUNDED_CURVE() B_SPLINE_CURVE({},{},.UNSPECIFIED.,.F.,.F.) "
      "B_SPLINE_CURVE_WITH_KNOTS({},{},.UNSPECIFIED.) "
      "CURVE() GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({}) REPRESENTATION_ITEM(''))",
      curve.knots().degree(), references(points), multiplicities, knots, reals(weights));
}

int StepText::plane(const Vec3& at, const Vec3& normal) {
  return add(fmt::format("PLANE('',#{})", frame(at, normal)));
}

int StepText::round(const std::string& type, const Vec3& center, const std::vector<double>& radii) {
  std::string text = fmt::format("{}_SURFACE('',#{}", type, frame(center, {0, 0, 1}));
  for (const double radius : radii) text += fmt::format(",{:.16E}", radius * scale_);
  return add(text + ")");
}

int StepText::cone(const Vec3& center, double radius, double halfAngle, const Vec3& axis) {
  return add(fmt::format("CONICAL_SURFACE('',#{},{:.16E},{:.16E})", frame(center, axis), radius * scale_,
                         degrees_ ? glm::degrees(halfAngle) : halfAngle));
}

int StepText::spline(const Surface& surface) {
  std::vector<std::string> pointRows;
  std::vector<std::string> weightRows;
  for (std::size_t i = 0; i < surface.u().basisCount(); ++i) {
    std::vector<int> points;
    std::vector<double> weights;
    for (std::size_t at = i; at < surface.points().size(); at += surface.u().basisCount()) {
      points.push_back(point(surface.points()[at]));
      weights.push_back(surface.isRational() ? surface.weights()[at] : 1);
    }
    pointRows.push_back(references(points));
    weightRows.push_back(reals(weights));
  }
  const auto u = knotLists(surface.u());
  const auto v = knotLists(surface.v());
  return add(fmt::format(
      "(BOUNDED_SURFACE() B_SPLINE_SURFACE({},{},({}),.UNSPECIFIED.,.F.,.F.,.F.) "
      "B_SPLINE_SURFACE_WITH_KNOTS({},{},{},{},.UNSPECIFIED.) "
      "GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_SURFACE(({})) REPRESENTATION_ITEM('') SURFACE())",
      surface.u().degree(), surface.v().degree(), fmt::join(pointRows, ","), u[0], v[0], u[1], v[1],
      fmt::join(weightRows, ",")));
}

int StepText::loop(const Edges& edges) {
  std::vector<int> oriented;
  for (const int edge : edges) {
    const int used = sharesEdges_ ? std::abs(edge) : add(std::string(entities_[std::abs(edge) - 1]));
    oriented.push_back(add("ORIENTED_EDGE('',*,*,#{},.{}.)", used, edge > 0 ? 'T' : 'F'));
  }
  return add(fmt::format("EDGE_LOOP('',{})", references(oriented)));
}

int StepText::face(int surface, const std::vector<int>& loops, bool sameSense) {
  std::vector<int> bounds;
  bounds.reserve(loops.size());
  for (const int loop : loops) bounds.push_back(add(fmt::format("FACE_BOUND('',#{},.T.)", loop)));
  return add(
      fmt::format("ADVANCED_FACE('',{},#{},.{}.)", references(bounds), surface, sameSense ? 'T' : 'F'));
}

std::string StepText::solid(const std::vector<int>& faces, const std::vector<int>& voidFaces) {
  if (voidFaces.empty()) return file("ADVANCED_BREP", body(faces));
  const int shell = add(fmt::format("CLOSED_SHELL('',{})", references(faces)));
  const int inner = add(fmt::format("ORIENTED_CLOSED_SHELL('',*,#{},.F.)",
                                    add(fmt::format("CLOSED_SHELL('',{})", references(voidFaces)))));
  return file("ADVANCED_BREP", add(fmt::format("BREP_WITH_VOIDS('',#{},(#{}))", shell, inner)));
}

std::string StepText::sheet(const std::vector<int>& faces) {
  return file("MANIFOLD_SURFACE", add(fmt::format("SHELL_BASED_SURFACE_MODEL('',(#{}))",
                                                  add(fmt::format("OPEN_SHELL('',{})", references(faces))))));
}

std::string StepText::file(const std::string& representation, int item) {
  product("sample", {item}, representation + "_");
  return text();
}

int StepText::body(const std::vector<int>& faces, const std::string& name) {
  return add("MANIFOLD_SOLID_BREP('{}',#{})", name, add("CLOSED_SHELL('',{})", references(faces)));
}

int StepText::context() {
  int length = add(fmt::format("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT({},.METRE.))",
                               unit_ == Unit::Metre ? "$" : ".MILLI."));
  if (unit_ == Unit::Inch)
    length = add(fmt::format("(CONVERSION_BASED_UNIT('INCH',#{}) LENGTH_UNIT() NAMED_UNIT(#{}))",
                             add(fmt::format("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#{})", length)),
                             add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")));
  int angle = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
  if (degrees_)
    angle = add("(CONVERSION_BASED_UNIT('DEGREE',#{}) NAMED_UNIT(#{}) PLANE_ANGLE_UNIT())",
                add("PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE({}),#{})", glm::radians(1.0), angle),
                add("DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)"));
  return add(
      fmt::format("(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{})) "
                  "GLOBAL_UNIT_ASSIGNED_CONTEXT((#{},#{})) REPRESENTATION_CONTEXT('',''))",
                  add(fmt::format("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({:.3E}),#{},'','')",
                                  1e-7 * scale_, length)),
                  length, angle));
}

StepText::Product StepText::product(const std::string& name, std::vector<int> items,
                                    const std::string& representation) {
  const int application = add("APPLICATION_CONTEXT('tests')");
  const int product = add(fmt::format("PRODUCT('{0}','{0}','',(#{1}))", name,
                                      add(fmt::format("PRODUCT_CONTEXT('',#{},'mechanical')", application))));
  const int definition = add(fmt::format(
      "PRODUCT_DEFINITION('','',#{},#{})",
      add(fmt::format("PRODUCT_DEFINITION_FORMATION('','',#{})", product)),
      add(fmt::format("PRODUCT_DEFINITION_CONTEXT('part definition',#{},'design')", application))));
  items.push_back(frame(-shift_));
  const int shape = add("{}SHAPE_REPRESENTATION('',{},#{})", representation, references(items), context());
  add("SHAPE_DEFINITION_REPRESENTATION(#{},#{})", add("PRODUCT_DEFINITION_SHAPE('','',#{})", definition),
      shape);
  return {definition, shape, items.back()};
}

int StepText::place(const Product& parent, const Product& child, int placement, const std::string& name,
                    bool parentFirst) {
  const int usage =
      add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','{}','',#{},#{},$)", name, parent.definition, child.definition);
  std::array shapes{child.shape, parent.shape};
  std::array frames{child.origin, placement};
  if (parentFirst) {
    std::swap(shapes[0], shapes[1]);
    std::swap(frames[0], frames[1]);
  }
  const int relationship =
      add("(REPRESENTATION_RELATIONSHIP('','',#{},#{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{}) "
          "SHAPE_REPRESENTATION_RELATIONSHIP())",
          shapes[0], shapes[1], add("ITEM_DEFINED_TRANSFORMATION('','',#{},#{})", frames[0], frames[1]));
  add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{},#{})", relationship,
      add("PRODUCT_DEFINITION_SHAPE('','',#{})", usage));
  return relationship;
}

std::string StepText::text() const {
  std::string text =
      "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n";
  for (std::size_t i = 0; i < entities_.size(); ++i) text += fmt::format("#{}={};\n", i + 1, entities_[i]);
  return text + "ENDSEC;\nEND-ISO-10303-21;\n";
}

}  // namespace carreau::test
