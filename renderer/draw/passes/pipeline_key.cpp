#include "renderer/draw/passes/pipeline_key.hpp"

#include "renderer/draw/levels/frame_plan.hpp"

namespace carreau::draw {
namespace {

static_assert(std::array{Shade::Solid, Shade::Normal, Shade::Mask, Shade::Level, Shade::Zebra,
                         Shade::Gaussian, Shade::Mean, Shade::Draft} ==
              std::array{Shade{gpu::kShadeSolid}, Shade{gpu::kShadeNormal}, Shade{gpu::kShadeMask},
                         Shade{gpu::kShadeLevel}, Shade{gpu::kShadeZebra}, Shade{gpu::kShadeGaussian},
                         Shade{gpu::kShadeMean}, Shade{gpu::kShadeDraft}});

void specialiseFace(PipelineKey& key, const BatchKey& batch, const DrawOptions& options) {
  const bool isMask = options.shade == Shade::Mask;
  const bool choosesSamples =
      batch.role == gpu::kRoleRim || options.section || options.knotLines || options.shade == Shade::Zebra;
  key.fragments = isMask ? Fragments::Mask : choosesSamples ? Fragments::Trimmed : Fragments::Face;
  if (isMask) return;
  key.constants.knotLines = options.knotLines;
  // The shades that analyse a surface always take its exact derivatives.
  if (options.shade == Shade::Solid) key.constants.normalSource = batch.normalSource;
  key.constants.silhouettes =
      options.edges && options.shade == Shade::Solid && batch.normalSource != gpu::kNormalOfPlane;
  if (key.constants.normalSource != gpu::kNormalOfSpline) return;
  key.constants.degree = batch.degree;
  key.constants.rational = batch.rational;
}

}  // namespace

BatchPipelines::BatchPipelines(const BatchKey& batch, const DrawOptions& options, bool cullsBackFaces,
                               std::uint32_t pass) {
  if ((drawnRoles(options, pass) >> batch.role & 1) == 0) return;
  const bool isShaded = batch.isFace() || batch.role == gpu::kRoleSeal;
  PipelineKey plain{.kind = PipelineKey::Kind::DrawTessellated,
                    .fragments = batch.isFace() ? Fragments::Face : Fragments::Line,
                    .constants = {.role = batch.role,
                                  .mostPoints = batch.mostDegree + 1,
                                  .deBoor = options.algorithm == Algorithm::DeBoor}};
  if (options.pipeline == Pipeline::Compute) {
    vertices = plain;
    vertices->kind = PipelineKey::Kind::ComputeVertices;
    if (batch.isFace()) vertices->constants.role = gpu::kRoleInterior;
    if (batch.role == gpu::kRoleSeal && options.shade == Shade::Mask)
      vertices->constants.shade = gpu::kShadeMask;
    plain.kind = PipelineKey::Kind::DrawStored;
    plain.constants = {.role = batch.role};
  }
  plain.constants.section = options.section.has_value();
  plain.constants.oneSample = options.quality == Quality::Draft && options.shade != Shade::Mask;
  plain.constants.pass = pass;
  plain.cullsBackFaces = cullsBackFaces && batch.enclosing;

  PipelineKey& shaded = draws.emplace_back(plain);
  if (isShaded) shaded.constants.shade = static_cast<std::uint32_t>(options.shade);
  if (batch.isFace()) specialiseFace(shaded, batch, options);
  if (!batch.isFace() || !options.wireframe || options.shade == Shade::Mask) return;
  plain.constants.wireframe = 1;
  if (batch.role == gpu::kRoleRim || options.section) plain.fragments = Fragments::Trimmed;
  draws.push_back(plain);
}

}  // namespace carreau::draw
