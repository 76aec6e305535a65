// Splines, their evaluation, and the edits that keep their shape.
#include "python/bindings/casters.hpp"

#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

namespace carreau::python {
namespace {

using Channels = nb::ndarray<nb::numpy>;

/// The last results that Python has let go of. Using their memory again saves clearing it, which takes as
/// long as a grid's evaluation.
template <class Real>
class SpareSamples {
public:
  static std::unique_ptr<Samples<Real>> take() {
    std::unique_ptr<Samples<Real>> samples(spare().exchange(nullptr));
    return samples ? std::move(samples) : std::make_unique<Samples<Real>>();
  }
  static void keep(void* released) noexcept {
    constexpr std::size_t kMostBytes = std::size_t{64} << 20;
    auto* samples = static_cast<Samples<Real>*>(released);
    delete (3 * sizeof(Real) * samples->size() * samples->channelCount() > kMostBytes
                ? samples
                : spare().exchange(samples));
  }

private:
  static std::atomic<Samples<Real>*>& spare() {
    static std::atomic<Samples<Real>*> samples;
    return samples;
  }
};

/// Runs `evaluate(samples)`, and gives the array [channel, sample, axis] on the samples' own memory.
template <class Real, class Evaluate>
Channels channelsIn(std::size_t count, const Evaluate& evaluate) {
  // A small result must not hold on to a large one's memory.
  constexpr std::size_t kLarge = 100'000;
  auto samples = count >= kLarge ? SpareSamples<Real>::take() : std::make_unique<Samples<Real>>();
  {
    const nb::gil_scoped_release unlocked;
    evaluate(*samples);
  }
  static Real nothing = 0;
  Real* const first = samples->size() > 0 ? samples->plane(0, 0).data() : &nothing;
  const std::int64_t stride = samples->size() > 0 ? samples->plane(0, 1).data() - first : 0;
  const std::array<std::size_t, 3> shape{samples->channelCount(), samples->size(), 3};
  const std::array<std::int64_t, 3> strides{3 * stride, 1, stride};
  const nb::capsule owner(samples.release(), SpareSamples<Real>::keep);
  return {first, shape.size(), shape.data(), owner, strides.data(), nb::dtype<Real>()};
}

template <class Evaluate>
Channels channelsOf(bool single, std::size_t count, const Evaluate& evaluate) {
  return single ? channelsIn<float>(count, evaluate) : channelsIn<double>(count, evaluate);
}

void bindEvaluation(nb::module_& module) {
  nb::enum_<Algorithm>(module, "Algorithm")
      .value("de_boor", Algorithm::DeBoor)
      .value("de_casteljau", Algorithm::DeCasteljau);
  nb::class_<EvalOptions>(module, "EvalOptions").def(nb::init<int, bool, Algorithm>());
  nb::class_<Evaluator>(module, "Evaluator")
      .def("curve",
           [](const Evaluator& self, const Curve& curve, const Rows<0>& t, const EvalOptions& options,
              bool single) {
             return channelsOf(single, t.size(),
                               [&](auto& out) { self.evaluate(curve, spanOf<double>(t), out, options); });
           })
      .def("surface",
           [](const Evaluator& self, const Surface& surface, const Rows<2>& uv, const EvalOptions& options,
              bool single) {
             return channelsOf(single, uv.shape(0),
                               [&](auto& out) { self.evaluate(surface, spanOf<Vec2>(uv), out, options); });
           })
      .def("grid", [](const Evaluator& self, const Surface& surface, const Rows<0>& u, const Rows<0>& v,
                      const EvalOptions& options, bool single) {
        return channelsOf(single, u.size() * v.size(), [&](auto& out) {
          self.evaluateGrid(surface, spanOf<double>(u), spanOf<double>(v), out, options);
        });
      });
  module.def("cpu_evaluator", makeCpuEvaluator);
  module.def("reference_evaluator", makeReferenceEvaluator);
}

template <class Spline>
nb::class_<Spline> splineClass(nb::module_& module, const char* name) {
  return nb::class_<Spline>(module, name)
      .def_prop_ro("points", [](const Spline& self) { return viewOf<double>(self.points()); })
      .def_prop_ro("weights", [](const Spline& self) { return viewOf<double>(self.weights()); })
      .def("equals", [](const Spline& self, const Spline& other) { return self == other; })
      .def("transformed", nb::overload_cast<const Spline&, const Mat4&>(transformed), Unlocked());
}

void bindCurve(nb::module_& module) {
  splineClass<Curve>(module, "Curve")
      .def("__init__",
           [](Curve* self, const KnotVector& knots, const Rows<3>& points, const Rows<0>& weights) {
             new (self) Curve(knots, vectorOf<Vec3>(points), vectorOf<double>(weights));
           })
      .def_prop_ro("knots", &Curve::knots)
      .def(
          "refined",
          [](const Curve& self, const Rows<0>& knots) { return refineKnots(self, spanOf<double>(knots)); },
          Unlocked())
      .def("elevated", nb::overload_cast<const Curve&, int>(elevateDegree), Unlocked())
      .def("restricted", nb::overload_cast<const Curve&, Interval>(restrictTo), Unlocked())
      .def("reversed", nb::overload_cast<const Curve&>(reversed), Unlocked())
      .def("joined", nb::overload_cast<const Curve&, const Curve&, int>(join), Unlocked())
      .def("derivative", derivative, Unlocked())
      .def("bezier", bezierSegments, Unlocked())
      .def(
          "length", [](const Curve& self) { return arcLength(self).value; }, Unlocked())
      .def("equal_lengths", equalLengthParameters, Unlocked())
      .def("curvature", nb::overload_cast<const Curve&, double>(curvatureAt));
}

void bindSurface(nb::module_& module) {
  nb::enum_<Direction>(module, "Direction").value("u", Direction::U).value("v", Direction::V);
  splineClass<Surface>(module, "Surface")
      .def("__init__",
           [](Surface* self, const KnotVector& u, const KnotVector& v, const Rows<3>& points,
              const Rows<0>& weights) {
             new (self) Surface(u, v, vectorOf<Vec3>(points), vectorOf<double>(weights));
           })
      .def_prop_ro("u", &Surface::u)
      .def_prop_ro("v", &Surface::v)
      .def(
          "refined",
          [](const Surface& self, Direction direction, const Rows<0>& knots) {
            return refineKnots(self, direction, spanOf<double>(knots));
          },
          Unlocked())
      .def("elevated", nb::overload_cast<const Surface&, Direction, int>(elevateDegree), Unlocked())
      .def("restricted", nb::overload_cast<const Surface&, Direction, Interval>(restrictTo), Unlocked())
      .def("reversed", nb::overload_cast<const Surface&, Direction>(reversed), Unlocked())
      .def("joined", nb::overload_cast<const Surface&, const Surface&, Direction, int>(join), Unlocked())
      .def("iso_curve", isoCurve)
      .def("bezier", bezierPatches, Unlocked())
      .def("curvature", [](const Surface& self, double u, double v) {
        const std::optional<SurfaceCurvature> found = curvatureAt(self, u, v);
        return found ? std::optional(std::pair(found->max, found->min)) : std::nullopt;
      });
}

}  // namespace

void bindSplines(nb::module_& module) {
  nb::class_<KnotVector>(module, "KnotVector")
      .def("__init__", [](KnotVector* self, int degree,
                          const Rows<0>& knots) { new (self) KnotVector(degree, vectorOf<double>(knots)); })
      .def_static("clamped", KnotVector::clamped)
      .def("restricted", &KnotVector::restricted)
      .def_prop_ro("degree", &KnotVector::degree)
      .def_prop_ro("count", &KnotVector::basisCount)
      .def_prop_ro("domain", &KnotVector::domain)
      .def_prop_ro("values", [](const KnotVector& self) { return viewOf<double>(self.knots()); });
  bindCurve(module);
  bindSurface(module);
  bindEvaluation(module);
}

}  // namespace carreau::python
