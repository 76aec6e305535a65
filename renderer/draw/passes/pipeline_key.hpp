// Which pipelines a batch needs under given options. Batches that need the same code get the same key.
#pragma once

#include "renderer/draw/packing/batch.hpp"
#include "renderer/draw/passes/shader_code.hpp"

#include <carreau/render.hpp>

namespace carreau::draw {

/// The specialisation constants of shaders/draw/frame.glsl, in its order.
struct Specialisation {
  auto operator<=>(const Specialisation&) const = default;

  std::uint32_t role = gpu::kRoleInterior;
  std::uint32_t mostPoints = 4;
  std::uint32_t deBoor = 0;
  std::uint32_t normalSource = gpu::kNormalOfSpline;
  std::array<std::uint32_t, 2> degree{};
  std::uint32_t rational = 0;
  std::uint32_t shade = gpu::kShadeSolid;
  std::uint32_t wireframe = 0;
  std::uint32_t section = 0;
  std::uint32_t knotLines = 0;
  std::uint32_t silhouettes = 0;
  std::uint32_t oneSample = 0;
  std::uint32_t pass = gpu::kPassOpaque;
};

struct PipelineKey {
  enum class Kind {
    Selection,  ///< One of the compute shaders that select pieces.
    Finish,     ///< One of those that make the picture.
    ComputeVertices,
    DrawStored,  ///< Draws what ComputeVertices has made.
    DrawTessellated,
  };

  static PipelineKey ofSelection(FixedShader shader) { return {Kind::Selection, shader}; }
  static PipelineKey ofFinish(FixedShader shader) { return {Kind::Finish, shader}; }
  auto operator<=>(const PipelineKey&) const = default;

  Kind kind = Kind::Selection;
  FixedShader shader = FixedShader::Pose;
  Fragments fragments = Fragments::Face;
  Specialisation constants;
  bool cullsBackFaces = false;
};

/// The pipelines of one batch. None of them, if the options leave it out.
struct BatchPipelines {
  /// `options.pipeline` must not be Auto.
  BatchPipelines(const BatchKey& batch, const DrawOptions& options, bool cullsBackFaces,
                 std::uint32_t pass = gpu::kPassOpaque);

  std::optional<PipelineKey> vertices;
  /// The batch itself, and then its wireframe if it has one.
  std::vector<PipelineKey> draws;
};

}  // namespace carreau::draw
