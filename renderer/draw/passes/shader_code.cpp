#include "renderer/draw/passes/shader_code.hpp"

#include <array>

namespace carreau::draw {
namespace {

/// A vector would be filled at every start of the program.
using SpirV = std::initializer_list<std::uint32_t>;

/// In the order of FixedShader.
const std::array<SpirV, 9> fixedShaders{{
#include "spirv/resolve_vert.inc"
    ,
#include "spirv/resolve_frag.inc"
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
const std::array<SpirV, 5> fragmentShaders{{
#include "spirv/face_frag.inc"
    ,
#include "spirv/trimmed_frag.inc"
    ,
#include "spirv/cut_frag.inc"
    ,
#include "spirv/mask_frag.inc"
    ,
#include "spirv/line_frag.inc"
}};
/// In the order of vertexKind().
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

std::size_t vertexKind(Fragments fragments) {
  // A cut takes the vertices of a trimmed face.
  return static_cast<std::size_t>(fragments) - (fragments >= Fragments::Cut ? 1 : 0);
}

}  // namespace

Code codeOf(FixedShader shader) {
  return fixedShaders[static_cast<std::size_t>(shader)];
}

Code fragmentCode(Fragments fragments) {
  return fragmentShaders[static_cast<std::size_t>(fragments)];
}

Code storedVertexCode(Fragments fragments) {
  return storedVertexShaders[vertexKind(fragments)];
}

Code evaluationCode(Fragments fragments, bool unrolled) {
  return evaluationShaders[2 * vertexKind(fragments) + (unrolled ? 1 : 0)];
}

Code computedVertexCode(Fragments fragments, bool unrolled) {
  return computedVertexShaders[(fragments == Fragments::Line ? 2 : 0) + (unrolled ? 1 : 0)];
}

}  // namespace carreau::draw
