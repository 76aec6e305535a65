#version 450
// One triangle that covers the picture.

layout(location = 0) out vec2 outPlace;

void main() {
  outPlace = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4 - 1;
  gl_Position = vec4(outPlace, 0, 1);
}
