// Lets tests see the vertices that the shaders compute.
#ifdef CAPTURE
layout(std430, binding = 6) buffer Captured {
  uint capturedCount;
  CapturedVertex captured[];
};
#endif

void capture(PatchHeader header, vec2 uv, vec3 viewPosition, vec3 normal) {
#ifdef CAPTURE
  uint slot = atomicAdd(capturedCount, 1);
  if (slot < captured.length())
    captured[slot] = CapturedVertex(vec4(viewPosition, 1), vec4(normal, 0), header.cell, uv, header.source, 0);
#endif
}
