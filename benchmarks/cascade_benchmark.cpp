// Times Open CASCADE's surface evaluation, and the import of its shapes.
#include "benchmarks/inputs.hpp"
#include "benchmarks/workload.hpp"
#include "geometry/io/opencascade/helper/assembly_import.hpp"
#include "geometry/io/opencascade/helper/reading.hpp"
#include "geometry/support/stopwatch.hpp"
#include "geometry/support/text.hpp"
#include "tests/support/scratch_folder.hpp"

#include <GeomAdaptor_Surface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <TColStd_Array2OfReal.hxx>

namespace carreau::test {
namespace {

Handle(Geom_BSplineSurface) cascadeSurface(const Surface& surface) {
  TColgp_Array2OfPnt poles(1, Workload::kNetSide, 1, Workload::kNetSide);
  TColStd_Array2OfReal weights(1, Workload::kNetSide, 1, Workload::kNetSide);
  for (int i = 0; i < Workload::kNetSide * Workload::kNetSide; ++i) {
    const Vec3& point = surface.points()[i];
    poles(i % Workload::kNetSide + 1, i / Workload::kNetSide + 1) = {point.x, point.y, point.z};
    weights(i % Workload::kNetSide + 1, i / Workload::kNetSide + 1) =
        surface.isRational() ? surface.weights()[i] : 1;
  }
  const std::span<const double> values = surface.u().knots();
  const TColStd_Array1OfReal knots(values.front(), 1, static_cast<int>(values.size()));
  TColStd_Array1OfInteger multiplicities(1, knots.Length());
  multiplicities.Init(1);
  return new Geom_BSplineSurface(poles, weights, knots, knots, multiplicities, multiplicities,
                                 surface.u().degree(), surface.v().degree());
}

/// The adaptor keeps the last span as a polynomial, which suits a grid. Scattered samples are quicker without
/// it.
void byCascade(benchmark::State& state, const Workload& workload) {
  const Handle(Geom_BSplineSurface) surface = cascadeSurface(workload.surface);
  const GeomAdaptor_Surface adaptor(surface);
  std::vector<std::pair<gp_Pnt, gp_Vec>> out(workload.size());
  const auto run = [&] {
    for (std::size_t i = 0; i < out.size(); ++i) {
      const Vec2 uv = workload.at(i);
      gp_Vec alongU;
      gp_Vec alongV;
      if (workload.scattered.empty())
        adaptor.D1(uv.x, uv.y, out[i].first, alongU, alongV);
      else
        surface->D1(uv.x, uv.y, out[i].first, alongU, alongV);
      out[i].second = alongU.Crossed(alongV).Normalized();
    }
  };
  const auto toVector = [](const auto& value) { return Vec3(value.X(), value.Y(), value.Z()); };
  workload.time(state, run, kPeerTolerance,
                [&](std::size_t i) { return std::pair(toVector(out[i].first), toVector(out[i].second)); });
}

/// Times the turning of Open CASCADE's shapes into a Model, and gives that as a fraction of its own reading.
void importShapes(benchmark::State& state, std::filesystem::path path) {
  const ScratchFolder folder;
  if (extensionOf(path) == ".obj") {
    writeModel(folder / "model.step", readModel(path).model);
    path = folder / "model.step";
  }
  const cad::Session session;
  Handle(TDocStd_Document) document = cad::newDocument();
  const Stopwatch reading;
  const bool isRead = extensionOf(path).starts_with(".ig")
                          ? IGESCAFControl_Reader().Perform(path.c_str(), document)
                          : STEPCAFControl_Reader().Perform(path.c_str(), document);
  const double theirs = reading.seconds();
  if (!isRead) return state.SkipWithError("Open CASCADE cannot read the file");
  const Stopwatch importing;
  for ([[maybe_unused]] auto iteration : state) cad::importDocument(*document, std::nullopt);
  state.counters["share_of_reading"] = importing.seconds() / static_cast<double>(state.iterations()) / theirs;
}

const std::array cascadeCases{registerWorkloads("OpenCASCADE", kAllWorkloads, byCascade),
                              registerForInputs("import", importShapes, 1)};

}  // namespace
}  // namespace carreau::test
