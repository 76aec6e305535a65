// Draws a torus with zebra stripes to torus.png, without a window.
#include <carreau/construct.hpp>
#include <carreau/render.hpp>

#include <iostream>

int main() try {
  const carreau::Model model(carreau::makeTorus(3, 1));
  const carreau::PictureSize size{640, 480};
  carreau::Renderer renderer(carreau::Device(), model);
  const carreau::Picture picture =
      renderer.render(carreau::fitCamera(model, size), size, {.shade = carreau::Shade::Zebra});
  carreau::writePng(picture, "torus.png");
  std::cout << picture.statistics.triangles << " triangles\n";
} catch (const carreau::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
