// Making, fitting and measuring.
#include "geometry/support/shape_names.hpp"
#include "python/bindings/casters.hpp"

#include <carreau/construct.hpp>
#include <carreau/fit.hpp>
#include <carreau/measure.hpp>
#include <carreau/text.hpp>

namespace carreau::python {
namespace {

void bindConstruction(nb::module_& module) {
  nb::enum_<SweepFrame>(module, "SweepFrame")
      .value("minimal", SweepFrame::Minimal)
      .value("frenet", SweepFrame::Frenet);
  module.def("ellipse", makeEllipse);
  module.def("conic", makeConic);
  module.def("closed_curve", [](int degree, const Rows<3>& points, const Rows<0>& weights) {
    return makeClosedCurve(degree, spanOf<Vec3>(points), spanOf<double>(weights));
  });
  module.def("helix", makeHelix, Unlocked());
  module.def("box", makeBox);
  module.def("sphere", [](double radius, const Axis& axis) {
    return withAnalyticFaces(Model(makeSphere(radius, axis)));
  });
  module.def("cone", makeCone);
  module.def("torus", [](double radius, double tube, const Axis& axis) {
    return withAnalyticFaces(Model(makeTorus(radius, tube, axis)));
  });
  module.def("revolve", revolve, Unlocked());
  module.def("extrude", extrude, Unlocked());
  module.def("ruled", ruled, Unlocked());
  module.def(
      "loft",
      [](const std::vector<Curve>& sections, bool closed, bool align) {
        return loft(sections, {closed, align});
      },
      Unlocked());
  module.def(
      "sweep",
      [](const Curve& profile, const Curve& path, double twist, double endScale, double tolerance,
         SweepFrame frame) {
        return sweep(profile, path, {twist, endScale, tolerance, frame});
      },
      Unlocked());
  module.def(
      "capped", [](const std::vector<Surface>& walls) { return withAnalyticFaces(capped(walls)); },
      Unlocked());
  module.def(
      "prism",
      [](const std::vector<Curve>& outlines, const Vec3& offset) { return makePrism(outlines, offset); },
      Unlocked());
  module.def("filled_outlines", filledOutlines, Unlocked());
  module.def(
      "text",
      [](const std::string& text, double height, const std::filesystem::path& font) {
        TextOutlines made = makeText(text, {height, font});
        return std::tuple(std::move(made.curves), messagesOf(made.warnings));
      },
      Unlocked());
}

template <class Spline>
std::tuple<Spline, double, double, std::optional<double>> withErrors(Fit<Spline> fit) {
  return {std::move(fit.spline), fit.maxError, fit.rmsError, fit.overshoot};
}

void bindFitting(nb::module_& module) {
  nb::enum_<Spacing>(module, "Spacing")
      .value("uniform", Spacing::Uniform)
      .value("chordal", Spacing::Chordal)
      .value("centripetal", Spacing::Centripetal)
      .value("x", Spacing::X)
      .value("projected", Spacing::Projected);
  using enum Interpolation;
  nb::enum_<Interpolation>(module, "Interpolation")
      .value("natural", Natural)
      .value("clamped", Clamped)
      .value("not_a_knot", NotAKnot)
      .value("periodic", Periodic)
      .value("hermite", Hermite)
      .value("catmull_rom", CatmullRom)
      .value("monotone", Monotone)
      .value("polynomial", Polynomial);
  module.def(
      "interpolate",
      [](const Rows<3>& points, Interpolation method, Spacing spacing, std::optional<Vec3> start,
         std::optional<Vec3> end, const Rows<3>& tangents, bool keepCorners) {
        return interpolate(spanOf<Vec3>(points),
                           {method, spacing, start, end, vectorOf<Vec3>(tangents), keepCorners});
      },
      Unlocked());
  module.def(
      "interpolate_grid",
      [](const Rows<3>& points, std::size_t rowLength, Interpolation along, Interpolation across,
         Spacing spacing) {
        return interpolateGrid(spanOf<Vec3>(points), rowLength, {along, across, spacing});
      },
      Unlocked());
  nb::class_<LeastSquaresOptions>(module, "LeastSquaresOptions")
      .def(nb::init<int, Spacing, std::optional<std::size_t>, std::optional<std::size_t>,
                    std::optional<double>, bool, bool>());
  module.def(
      "least_squares",
      [](const Rows<3>& points, const LeastSquaresOptions& options) {
        return withErrors(fitLeastSquares(spanOf<Vec3>(points), options));
      },
      Unlocked());
  module.def(
      "scattered",
      [](const Rows<3>& points, const LeastSquaresOptions& options) {
        return withErrors(fitScattered(spanOf<Vec3>(points), options));
      },
      Unlocked());
  module.def(
      "least_squares_grid",
      [](const Rows<3>& points, std::size_t rowLength, const LeastSquaresOptions& options) {
        return withErrors(fitLeastSquaresGrid(spanOf<Vec3>(points), rowLength, options));
      },
      Unlocked());
}

using PlainFeature = std::variant<Vec3, const Curve*, const Face*>;

Feature featureOf(const PlainFeature& plain) {
  if (const auto* point = std::get_if<Vec3>(&plain)) return *point;
  if (const auto* curve = std::get_if<const Curve*>(&plain); curve != nullptr && *curve != nullptr)
    return Edge{**curve};
  if (const auto* face = std::get_if<const Face*>(&plain); face != nullptr && *face != nullptr) return **face;
  throw InvalidArgument("only a point, a curve or a face can be measured");
}

std::optional<double> lengthOf(const std::optional<Separation>& separation) {
  return separation ? std::optional(separation->distance()) : std::nullopt;
}

void bindMeasures(nb::module_& module) {
  nb::class_<Measures>(module, "Measures")
      .def_prop_ro("length", [](const Measures& self) { return self.length.value; })
      .def_prop_ro("area", [](const Measures& self) { return self.area.value; })
      .def_prop_ro(
          "volume",
          [](const Measures& self) { return self.volume ? std::optional(self.volume->value) : std::nullopt; })
      .def_ro("centroid", &Measures::centroid)
      .def_ro("inertia", &Measures::inertia)
      .def_ro("box", &Measures::box)
      .def_ro("open_edges", &Measures::openEdges);
  module.def(
      "measure",
      [](const Model& model, double tolerance, int threads) {
        return measure(model, {tolerance, threads});
      },
      Unlocked());
  nb::class_<Dimensions>(module, "Dimensions")
      .def_prop_ro("shape",
                   [](const Dimensions& self) -> std::string {
                     if (self.curve) return kindName(*self.curve);
                     if (!self.surface) return "point";
                     return kindName(*self.surface);
                   })
      .def_ro("length", &Dimensions::length)
      .def_ro("area", &Dimensions::area)
      .def_ro("radius", &Dimensions::radius)
      .def_ro("minor_radius", &Dimensions::minorRadius)
      .def_ro("half_angle", &Dimensions::halfAngle)
      .def_ro("center", &Dimensions::center)
      .def_ro("axis", &Dimensions::axis)
      .def_ro("plane", &Dimensions::plane);
  module.def(
      "dimensions", [](const PlainFeature& feature) { return dimensionsOf(featureOf(feature)); }, Unlocked());
  module.def(
      "relation",
      [](const PlainFeature& first, const PlainFeature& second) {
        const Relation found = relationOf(featureOf(first), featureOf(second));
        return std::tuple(found.least.from, found.least.to, lengthOf(found.centers), lengthOf(found.axes),
                          found.angle);
      },
      Unlocked());
  module.def("cross_section", crossSection, Unlocked());
}

}  // namespace

void bindModelling(nb::module_& module) {
  bindConstruction(module);
  bindFitting(module);
  bindMeasures(module);
}

}  // namespace carreau::python
