// The compiled drawing shaders.
#pragma once

#include <cstdint>
#include <span>

namespace carreau::draw {

using Code = std::span<const std::uint32_t>;

/// Those of which there is one version.
enum class FixedShader {
  ResolveVertex,
  Resolve,
  ResolveOneSample,
  Compose,
  ComposeOneSample,
  Occlusion,
  Shadow,
  PieceVertex,
  PieceControl,
  Pose,
  Steps,
  Split,
  Scan,
  Draws
};
Code codeOf(FixedShader shader);

/// What the vertices of a batch hand to which fragment shader.
enum class Fragments {
  Face,
  Trimmed,  ///< Of a face, with chosen samples and with derivatives, as trims, sections, knot lines and
            ///< stripes need.
  Mask,
  Line,
};
Code fragmentCode(Fragments fragments);
/// The vertex shader that hands on stored vertices.
Code storedVertexCode(Fragments fragments);
/// The tessellation evaluation shader, and the compute shader that takes its place.
Code evaluationCode(Fragments fragments, bool unrolled);
Code computedVertexCode(Fragments fragments, bool unrolled);

}  // namespace carreau::draw
