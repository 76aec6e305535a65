#include "renderer/draw/passes/shader_code.hpp"

#include <array>

namespace carreau::draw {
namespace {

/// A vector would be filled at every start of the program.
using SpirV = std::initializer_list<std::uint32_t>;

/// In the order of FixedShader.
const std::array<SpirV, 14> fixedShaders{{
#include "spirv/resolve_vert.inc"
    ,
#include "spirv/resolve_frag.inc"
    ,
#include "spirv/resolve_one_frag.inc"
    ,
#include "spirv/compose_frag.inc"
    ,
#include "spirv/compose_one_frag.inc"
    ,
#include "spirv/occlusion_comp.inc"
    ,
#include "spirv/shadow_comp.inc"
    ,
#include "spirv/piece_vert.inc"
    ,
#include "spirv/piece_tesc.inc"
    ,
#include "spirv/pose_comp.inc"
    ,
#include "spirv/steps_comp.inc"
    ,
#include "spirv/split_comp.inc"
    ,
#include "spirv/scan_comp.inc"
    ,
#include "spirv/draws_comp.inc"
}};
/// In the order of Fragments.
const std::array<SpirV, 4> fragmentShaders{{
#include "spirv/face_frag.inc"
    ,
#include "spirv/trimmed_frag.inc"
    ,
#include "spirv/mask_frag.inc"
    ,
#include "spirv/line_frag.inc"
}};
/// The same.
const std::array<SpirV, 4> storedVertexShaders{{
#include "spirv/face_vert.inc"
    ,
#include "spirv/trimmed_vert.inc"
    ,
#include "spirv/mask_vert.inc"
    ,
#include "spirv/line_vert.inc"
}};
/// The same, each with loops and then unrolled.
const std::array<SpirV, 8> evaluationShaders{{
#include "spirv/face_tese.inc"
    ,
#include "spirv/face_unrolled_tese.inc"
    ,
#include "spirv/trimmed_tese.inc"
    ,
#include "spirv/trimmed_unrolled_tese.inc"
    ,
#include "spirv/mask_tese.inc"
    ,
#include "spirv/mask_unrolled_tese.inc"
    ,
#include "spirv/line_tese.inc"
    ,
#include "spirv/line_unrolled_tese.inc"
}};
/// For faces and for lines, in the same two ways.
const std::array<SpirV, 4> computedVertexShaders{{
#include "spirv/face_comp.inc"
    ,
#include "spirv/face_unrolled_comp.inc"
    ,
#include "spirv/line_comp.inc"
    ,
#include "spirv/line_unrolled_comp.inc"
}};

}  // namespace

Code codeOf(FixedShader shader) {
  return fixedShaders[static_cast<std::size_t>(shader)];
}

Code fragmentCode(Fragments fragments) {
  return fragmentShaders[static_cast<std::size_t>(fragments)];
}

Code storedVertexCode(Fragments fragments) {
  return storedVertexShaders[static_cast<std::size_t>(fragments)];
}

Code evaluationCode(Fragments fragments, bool unrolled) {
  return evaluationShaders[2 * static_cast<std::size_t>(fragments) + (unrolled ? 1 : 0)];
}

Code computedVertexCode(Fragments fragments, bool unrolled) {
  return computedVertexShaders[(fragments == Fragments::Line ? 2 : 0) + (unrolled ? 1 : 0)];
}

}  // namespace carreau::draw
