// The compiled drawing shaders.
#pragma once

#include "renderer/draw/packing/batch.hpp"

namespace carreau::draw {

using Code = std::span<const std::uint32_t>;

struct ShaderPair {
  Code first;
  Code second;
};

/// The vertex and the fragment shader.
ShaderPair backgroundCode();
/// The vertex and the control shader that feed the tessellator.
ShaderPair pieceCode();
/// The evaluation shader, or for Pipeline::Compute the vertex shader; and the fragment shader.
ShaderPair batchCode(const BatchKey& batch, Pipeline pipeline, Shade shade, bool cut);

}  // namespace carreau::draw
