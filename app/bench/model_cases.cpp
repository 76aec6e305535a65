// The cases of `carreau bench` that time a model's mesh and its frames.
#include "app/bench/mesh_check.hpp"
#include "app/bench/result.hpp"
#include "app/support/drawing.hpp"

#include <carreau/gpu_evaluator.hpp>
#include <carreau/mesh.hpp>

#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

namespace carreau::app {
namespace {

/// Where a perspective camera sees a point, in pixels from the top left corner; none behind the eye.
std::optional<Vec2> pixelOf(const Vec3& point, const Camera& camera, PictureSize size) {
  const Vec3 seen(glm::lookAt(camera.eye, camera.target, camera.up) * glm::dvec4(point, 1));
  if (seen.z >= 0) return std::nullopt;
  const double focalLength = size.height / 2.0 / std::tan(glm::radians(camera.fov) / 2);
  return Vec2(size.width, size.height) / 2.0 + Vec2(seen.x, -seen.y) * (focalLength / -seen.z);
}

/// Empty if nearly every vertex of the reference's mesh lies within two pixels of something in the mask.
std::string frameFault(const Picture& mask, const Camera& camera, const Model& model, const Mesh& reference) {
  // Half a pixel of error, rounding to whole pixels, and corners too sharp to cover one.
  constexpr int kReach = 2;
  const auto isDrawn = [&](const glm::ivec2& pixel) {
    for (int y = std::max(pixel.y - kReach, 0); y <= std::min(pixel.y + kReach, mask.size.height - 1); ++y)
      for (int x = std::max(pixel.x - kReach, 0); x <= std::min(pixel.x + kReach, mask.size.width - 1); ++x)
        if (mask.pixels[4 * (static_cast<std::size_t>(y) * mask.size.width + x)] != 0) return true;
    return false;
  };
  std::size_t vertices = 0;
  std::size_t missing = 0;
  for (const Placement& placement : model.placements())
    for (const Vec3& position : reference.parts[placement.part].positions) {
      ++vertices;
      const std::optional<Vec2> seen =
          pixelOf(Vec3(placement.worldFromPart * glm::dvec4(position, 1)), camera, mask.size);
      if (!seen || !isDrawn(*seen)) ++missing;
    }
  // What is thinner than a pixel may cover none, so a few vertices may be missing.
  constexpr std::size_t kVerticesPerMiss = 20;
  return kVerticesPerMiss * missing <= vertices
             ? ""
             : fmt::format("the picture lacks {} of the reference's {} vertices", missing, vertices);
}

}  // namespace

void benchMeshing(const Model& model, const BenchSettings& settings) {
  const MeshOptions options{.tolerance = 1e-4, .threads = settings.threads};
  const Mesh reference = meshModel(model, *makeReferenceEvaluator(), options);
  for (const std::string& backend : settings.backends) {
    if (backend == "reference" && settings.backends.size() > 1) continue;
    const std::unique_ptr<Evaluator> evaluator = backend == "gpu" ? makeGpuEvaluator(*settings.device)
                                                 : backend == "reference"
                                                     ? makeReferenceEvaluator()
                                                     : makeCpuEvaluator(settings.threads);
    const Mesh mesh = meshModel(model, *evaluator, options);
    BenchResult result{.work = "mesh", .backend = backend, .fault = meshFault(model, mesh, reference)};
    for (const PartMesh& part : mesh.parts) result.items += part.triangles.size();
    result.timing = timeRuns(settings.runs, [&] { return meshModel(model, *evaluator, options), 0.0; });
    settings.take(std::move(result));
  }
}

void benchFrames(const Model& model, const BenchSettings& settings) {
  constexpr PictureSize kSize;
  const Mesh reference =
      meshModel(model, *makeReferenceEvaluator(), {.tolerance = 1e-2, .threads = settings.threads});
  const Camera first = fitCamera(model, kSize);
  Renderer renderer(*settings.device, model);
  for (const Pipeline pipeline : {Pipeline::Tessellation, Pipeline::Compute})
    for (const Algorithm algorithm : {Algorithm::DeCasteljau, Algorithm::DeBoor}) {
      if (pipeline == Pipeline::Tessellation && !settings.device->info().tessellation) continue;
      BenchResult result{.work = "frame", .backend = nameOf(pipeline), .algorithm = nameOf(algorithm)};
      const DrawOptions mask{.shade = Shade::Mask, .pipeline = pipeline, .algorithm = algorithm};
      result.fault = frameFault(renderer.render(first, kSize, mask), first, model, reference);
      Camera camera = first;
      const auto run = [&] {
        camera = orbited(camera, 1);
        const FrameStatistics statistics =
            renderer.render(camera, kSize, {.pipeline = pipeline, .algorithm = algorithm}).statistics;
        result.items = statistics.triangles;
        return statistics.deviceSeconds;
      };
      run();
      result.timing = timeRuns(settings.runs, run);
      settings.take(std::move(result));
    }
}

}  // namespace carreau::app
