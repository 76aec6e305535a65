// Layers one behind another let exp(-sum) of the light through, where the sum is of these.
float opticalDepth(float opacity) {
  return -log(max(1 - opacity, 1.0 / 256));
}
