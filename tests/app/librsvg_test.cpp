// Seeded tangles of paths, whose filled area must be what librsvg paints.
#include "tests/app/program_test.hpp"
#include "tests/support/random_splines.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <png.h>

namespace carreau {
namespace {

using Librsvg = test::ProgramTest;

/// With `onGrid`, many points, lines and tangents coincide.
std::string tangledDrawing(unsigned seed, bool onGrid) {
  test::RandomSplines random(seed);
  const auto number = [&] { return onGrid ? 2.0 * random.integer(0, 5) : random.real(0, 10); };
  std::string text =
      "<svg xmlns='http://www.w3.org/2000/svg' width='16mm' height='16mm' viewBox='-3 -3 16 16'>";
  for (int path = 0; path < 3; ++path) {
    text += fmt::format("<path fill-rule='{}' d='M", path == 1 ? "evenodd" : "nonzero");
    for (int step = 0; step < 7; ++step) {
      const int degree = step == 0 ? 1 : random.integer(0, 3);
      if (step > 0) text += "ALQC"[degree];
      if (degree == 0) text += fmt::format("5 4 0 {} {} ", step % 2, path % 2);
      for (int i = 0; i < 2 * std::max(degree, 1); ++i) text += fmt::format("{} ", number());
    }
    text += "z'/>";
  }
  return text + "</svg>";
}

double coveredFraction(const std::string& png) {
  png_image image{.version = PNG_IMAGE_VERSION};
  EXPECT_TRUE(png_image_begin_read_from_memory(&image, png.data(), png.size()));
  image.format = PNG_FORMAT_GA;
  std::vector<std::uint8_t> pixels(PNG_IMAGE_SIZE(image));
  EXPECT_TRUE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));
  double sum = 0;
  for (std::size_t i = 1; i < pixels.size(); i += 2) sum += pixels[i] / 255.0;
  return sum / image.width / image.height;
}

TEST_F(Librsvg, PaintsWhatIsExtruded) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    folder.write("tangle.svg", tangledDrawing(seed, seed % 2 == 0));
    outputOf("rsvg-convert -w 800 -h 800 tangle.svg -o tangle.png");
    const double painted = 256 * coveredFraction(folder.read("tangle.png"));
    const double area = jsonOf("carreau info tangle.svg --measure")["area"];
    EXPECT_NEAR(area, painted, 0.003 * painted);
    outputOf("carreau make extrude tangle.svg --direction 0,0,1 --cap -o solid.obj");
    EXPECT_NEAR(jsonOf("carreau info solid.obj --measure")["volume"].get<double>(), area, 1e-6 * area);
    EXPECT_EQ(jsonOf("carreau mesh solid.obj -o solid.stl")["open_edges"], 0);
  }
}

}  // namespace
}  // namespace carreau
