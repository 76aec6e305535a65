// Times OpenSubdiv's evaluation of the bicubic workload.
#include "benchmarks/workload.hpp"

#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/topologyDescriptor.h>

namespace carreau::test {
namespace {

namespace osd = OpenSubdiv;

/// Away from its border, a Catmull-Clark grid is the uniform bicubic B-spline. Each face's patch is prepared
/// before the timing starts.
void byOpenSubdiv(benchmark::State& state, const Workload& workload) {
  constexpr int kNetSide = Workload::kNetSide;
  constexpr int kSpans = kNetSide - 3;
  std::vector<int> corners;
  for (int j = 0; j + 1 < kNetSide; ++j)
    for (int i = 0; i + 1 < kNetSide; ++i)
      corners.insert(corners.end(), {j * kNetSide + i, j * kNetSide + i + 1, (j + 1) * kNetSide + i + 1,
                                     (j + 1) * kNetSide + i});
  const std::vector<int> sizes(corners.size() / 4, 4);
  osd::Far::TopologyDescriptor mesh;
  mesh.numVertices = kNetSide * kNetSide;
  mesh.numFaces = static_cast<int>(sizes.size());
  mesh.numVertsPerFace = sizes.data();
  mesh.vertIndicesPerFace = corners.data();
  const std::unique_ptr<osd::Far::TopologyRefiner> refiner(
      osd::Far::TopologyRefinerFactory<osd::Far::TopologyDescriptor>::Create(mesh));
  const osd::Bfr::RefinerSurfaceFactory<> factory(*refiner);

  const std::vector<glm::vec3> net(workload.surface.points().begin(), workload.surface.points().end());
  std::vector<osd::Bfr::Surface<float>> patches(kSpans * kSpans);
  std::vector<std::array<glm::vec3, 16>> patchPoints(patches.size());
  for (int i = 0; i < kSpans * kSpans; ++i) {
    factory.InitVertexSurface((i / kSpans + 1) * (kNetSide - 1) + i % kSpans + 1, &patches[i]);
    patches[i].PreparePatchPoints(&net[0].x, 3, &patchPoints[i][0].x, 3);
  }
  std::vector<std::pair<glm::vec3, glm::vec3>> out(workload.size());
  const auto run = [&] {
    for (std::size_t i = 0; i < out.size(); ++i) {
      const Vec2 place = workload.at(i) - 3.0;
      const glm::ivec2 span = glm::min(glm::ivec2(place), kSpans - 1);
      const glm::vec2 uv = place - Vec2(span);
      const int patch = span.y * kSpans + span.x;
      glm::vec3 alongU;
      glm::vec3 alongV;
      patches[patch].Evaluate(&uv.x, &patchPoints[patch][0].x, 3, &out[i].first.x, &alongU.x, &alongV.x);
      out[i].second = glm::normalize(glm::cross(alongU, alongV));
    }
  };
  workload.time(state, run, kFloatTolerance, [&](std::size_t i) { return std::pair<Vec3, Vec3>(out[i]); });
}

const bool openSubdivCases =
    registerWorkloads("OpenSubdiv-float", {WorkloadKind::Bicubic, WorkloadKind::Scattered}, byOpenSubdiv);

}  // namespace
}  // namespace carreau::test
