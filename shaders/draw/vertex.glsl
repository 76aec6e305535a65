// What becomes of one vertex of a piece's grid, whether the tessellator or a compute shader made that grid.
#include "shaders/draw/frame.glsl"
#include "shaders/draw/bezier.glsl"
#include "shaders/draw/capture.glsl"

layout(location = 0) flat out uvec4 outPiece;

#if defined(CURVE)
#include "shaders/draw/curve.glsl"
#elif defined(DOT)
#include "shaders/draw/dot.glsl"
#elif defined(SEAM)
#include "shaders/draw/ribbon.glsl"
#else
#define SURFACE
#include "shaders/draw/surface.glsl"
#endif
