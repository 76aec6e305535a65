#include "renderer/draw/passes/shader_code.hpp"

namespace carreau::draw {
namespace {

/// A vector would be filled at every start of the program.
using SpirV = std::initializer_list<std::uint32_t>;

const SpirV backgroundVertex =
#include "spirv/background_vert.inc"
    ;
const SpirV backgroundFragment =
#include "spirv/background_frag.inc"
    ;
const SpirV pieceVertex =
#include "spirv/piece_vert.inc"
    ;
const SpirV pieceControl =
#include "spirv/piece_tesc.inc"
    ;
const SpirV surfaceFragment =
#include "spirv/surface_frag.inc"
    ;
const SpirV maskFragment =
#include "spirv/mask_frag.inc"
    ;
const SpirV trimmedFragment =
#include "spirv/trimmed_frag.inc"
    ;
const SpirV trimmedMaskFragment =
#include "spirv/trimmed_mask_frag.inc"
    ;
const SpirV cutFragment =
#include "spirv/cut_frag.inc"
    ;
const SpirV seamFragment =
#include "spirv/ribbon_frag.inc"
    ;
const SpirV lineFragment =
#include "spirv/line_frag.inc"
    ;

// As an evaluation shader, and as a vertex shader.
const std::array<SpirV, 2> surfaceVertices{{
#include "spirv/plain_tese.inc"
    ,
#include "spirv/plain_vert.inc"
}};
const std::array<SpirV, 2> maskVertices{{
#include "spirv/mask_tese.inc"
    ,
#include "spirv/mask_vert.inc"
}};
const std::array<SpirV, 2> trimmedVertices{{
#include "spirv/trimmed_tese.inc"
    ,
#include "spirv/trimmed_vert.inc"
}};
const std::array<SpirV, 2> trimmedMaskVertices{{
#include "spirv/trimmed_mask_tese.inc"
    ,
#include "spirv/trimmed_mask_vert.inc"
}};
const std::array<SpirV, 2> curveVertices{{
#include "spirv/curve_tese.inc"
    ,
#include "spirv/curve_vert.inc"
}};
const std::array<SpirV, 2> dotVertices{{
#include "spirv/dot_tese.inc"
    ,
#include "spirv/dot_vert.inc"
}};
const std::array<SpirV, 2> seamVertices{{
#include "spirv/seam_tese.inc"
    ,
#include "spirv/seam_vert.inc"
}};

}  // namespace

ShaderPair backgroundCode() {
  return {backgroundVertex, backgroundFragment};
}

ShaderPair pieceCode() {
  return {pieceVertex, pieceControl};
}

ShaderPair batchCode(const BatchKey& batch, Pipeline pipeline, Shade shade, bool cut) {
  const std::size_t stage = pipeline == Pipeline::Compute ? 1 : 0;
  if (batch.kind == PatchKind::Edge) return {seamVertices[stage], seamFragment};
  if (batch.kind == PatchKind::NetDot) return {dotVertices[stage], lineFragment};
  if (batch.kind != PatchKind::Surface) return {curveVertices[stage], lineFragment};
  if (shade == Shade::Mask)
    return batch.trimmed ? ShaderPair{trimmedMaskVertices[stage], trimmedMaskFragment}
                         : ShaderPair{maskVertices[stage], maskFragment};
  if (batch.trimmed) return {trimmedVertices[stage], cut ? cutFragment : trimmedFragment};
  return {surfaceVertices[stage], surfaceFragment};
}

}  // namespace carreau::draw
