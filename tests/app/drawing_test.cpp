#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <nlohmann/json.hpp>
#include <png.h>

#include <cmath>
#include <numbers>

namespace carreau::test {
namespace {

/// The white part of a mask, in pixels.
struct Blob {
  glm::ivec2 pictureSize{0};
  double area = 0;
  Vec2 centre{0};
};

std::vector<png_byte> pixelsOf(const std::filesystem::path& path, png_uint_32 format, glm::ivec2& size) {
  png_image image{.version = PNG_IMAGE_VERSION};
  if (png_image_begin_read_from_file(&image, path.c_str()) == 0) throw FileError(image.message);
  image.format = format;
  std::vector<png_byte> pixels(PNG_IMAGE_SIZE(image));
  if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) throw FileError(image.message);
  size = {image.width, image.height};
  return pixels;
}

Blob blobIn(const std::filesystem::path& path) {
  Blob blob;
  const std::vector<png_byte> grey = pixelsOf(path, PNG_FORMAT_GRAY, blob.pictureSize);
  for (std::size_t i = 0; i < grey.size(); ++i) {
    if (grey[i] != 255) continue;
    ++blob.area;
    blob.centre += Vec2(i % blob.pictureSize.x, i / blob.pictureSize.x) + 0.5;
  }
  blob.centre /= blob.area;
  return blob;
}

void expectDisc(const Blob& blob, const Vec2& centre, double radius) {
  EXPECT_NEAR(std::sqrt(blob.area / std::numbers::pi), radius, 0.5);
  EXPECT_LT(glm::distance(blob.centre, centre), 0.5) << blob.centre.x << ", " << blob.centre.y;
}

class DrawingCommands : public ProgramTest {
protected:
  DrawingCommands() { save("ball.obj", Model(sphere(1, {2, 0, 0}))); }

  /// Sends real events to a window of 300 x 200 pixels, ten units high, and returns its last mask.
  Blob afterEvents(const std::string& events) {
    folder.write("session.sh", R"(set -e
timeout 100 "$CARREAU" view ball.obj --size 300x200 --eye 0,-9,0 --target 0,0,0 --ortho 10 --shade mask \
  --screenshot last.png &
window=$(timeout 100 xdotool search --sync --onlyvisible --name "ball.obj - Carreau")
at() { xdotool mousemove --window "$window" "$1" "$2"; }
drag() { at "$2" "$3"; xdotool mousedown "$1"; at "$4" "$5"; xdotool mouseup "$1"; }
at 150 100
)" + events + "\nxdotool key ctrl+q\nwait $!\n");
    outputOf("xvfb-run -a -s -noreset sh session.sh");
    return blobIn(folder / "last.png");
  }
};

TEST_F(DrawingCommands, RenderFollowsTheCameraAndReportsItsWork) {
  const nlohmann::json result = jsonOf(
      "carreau render ball.obj -o ball.PNG --size 300x200 --shade mask --eye 0,0,9 --target 0,0,0 --up 1,0,0 "
      "--ortho 10 --pipeline tessellation");
  const Blob blob = blobIn(folder / "ball.PNG");
  EXPECT_EQ(blob.pictureSize, glm::ivec2(300, 200));
  expectDisc(blob, {150, 60}, 20);
  EXPECT_EQ(result["patches"], 8);
  EXPECT_GT(result["triangles"], 100);
  EXPECT_GT(result["seconds"]["frame"], 0);
  const nlohmann::json devices = jsonOf("carreau devices")["devices"];
  EXPECT_EQ(std::ranges::count_if(devices,
                                  [&](const auto& device) {
                                    return device["default"] == true && device["name"] == result["device"];
                                  }),
            1);
}

TEST_F(DrawingCommands, AnOrbitGoesRoundTheUpAxisAndSavesFramesIfAsked) {
  const std::string view =
      " --size 300x200 --shade mask --eye 0,-9,0 --target 0,0,0 --ortho 10 --algorithm de-boor";
  const nlohmann::json result = jsonOf("carreau render ball.obj -o 'turn{}.png' --orbit 12" + view);
  for (const auto& [name, x] : {std::pair("turn00.png", 190), {"turn02.png", 170}, {"turn06.png", 110}})
    expectDisc(blobIn(folder / name), {x, 100}, 20);
  EXPECT_TRUE(std::filesystem::exists(folder / "turn11.png"));
  EXPECT_EQ(result["frames"], 12);
  EXPECT_EQ(result["algorithm"], "de-boor");
  EXPECT_GT(result["seconds"]["host"], 0);
  outputOf("carreau render ball.obj -o first.png --orbit 3" + view);
  EXPECT_TRUE(folder.read("first.png") == folder.read("turn00.png"));
  outputOf("carreau render ball.obj -o 'plain{}.png'" + view);
  EXPECT_TRUE(std::filesystem::exists(folder / "plain{}.png"));
  expectFailure("carreau render ball.obj -o a.png --orbit 0", 2, "--orbit");
  expectFailure("carreau render ball.obj -o a.png --line-scale 0", 2, "from 0.25 to 16");
}

TEST_F(DrawingCommands, NamedViewsAreFittedAndPartsExplode) {
  outputOf("carreau render ball.obj -o top.png --size 300x200 --shade mask --view top");
  expectDisc(blobIn(folder / "top.png"), {150, 100}, 90);
  save("two.step",
       Model({Part{.faces = {{sphere(1, {2, 0, 0})}}}, Part{.faces = {{sphere(1, {-2, 0, 0})}}}}));
  // The one ball in sight has moved from 2 to 6.
  outputOf(
      "carreau render two.step -o apart.png --size 300x200 --shade mask --view front --target 6,0,0 --ortho "
      "10 "
      "--explode 2");
  expectDisc(blobIn(folder / "apart.png"), {150, 100}, 20);
}

TEST_F(DrawingCommands, TheBackgroundIsWrittenWithItsOpacity) {
  for (const auto& [name, corner] : {std::pair("none", std::array<png_byte, 4>{0, 0, 0, 0}),
                                     {"white", {255, 255, 255, 255}},
                                     {"'#1a2B3c'", {0x1A, 0x2B, 0x3C, 255}}}) {
    outputOf(std::string("carreau render ball.obj -o a.png --size 30x20 --quality draft --background ") +
             name);
    glm::ivec2 size;
    const std::vector<png_byte> pixels = pixelsOf(folder / "a.png", PNG_FORMAT_RGBA, size);
    EXPECT_TRUE(std::ranges::equal(std::span(pixels).first(4), corner)) << name;
  }
}

TEST_F(DrawingCommands, BadRequestsAreNamedAndLeaveThePictureAlone) {
  folder.write("old.png", "old");
  const std::string render = "carreau render ball.obj -o old.png ";
  expectFailure(render + "--size 100", 2, "--size");
  expectFailure(render + "--pixel-error 0", 2, "at least 0.05");
  expectFailure(render + "--shade plaid", 2, "--shade");
  expectFailure(render + "--background '#12345'", 2, "--background");
  expectFailure(render + "--explode=-1", 2, "--explode");
  expectFailure(render + "--projection perspective --ortho 1", 2, "--ortho");
  expectFailure(render + "--fov 20 --ortho 1", 2, "--ortho");
  expectFailure(render + "--eye 1,2,3 --target 1,2,3", 2, "eye and target");
  expectFailure(render + "--device 99", 1, "no Vulkan device 99");
  expectFailure("export VK_ICD_FILENAMES=none.json; " + render, 1, "mesa-vulkan-drivers");
  expectFailure("carreau render ball.obj -o ball.jpg", 2, ".png");
  expectFailure("unset DISPLAY WAYLAND_DISPLAY; carreau view ball.obj --screenshot old.png", 1, "no display");
  EXPECT_EQ(folder.read("old.png"), "old");
}

TEST_F(DrawingCommands, TheWindowShowsWhatRenderDraws) {
  save("ring.obj", Model(circle(1)));
  save("both.obj", Model({Part{.faces = {{sphere(1, {2, 0, 0})}}, .wires = {{circle(1)}}}}));
  const std::string options = " --size 200x100 --eye 3,-9,4 --target 1,0,0";
  // Two parts round their depths otherwise than one, and silhouettes come from those.
  for (const auto& [files, lines] : {std::pair("both.obj", ""), {"ball.obj ring.obj", " --no-edges"}}) {
    outputOf("xvfb-run -a \"$CARREAU\" view --frames 5 --screenshot view.png " + (files + options) + lines);
    outputOf("carreau render both.obj -o render.png" + options + lines);
    EXPECT_TRUE(folder.read("view.png") == folder.read("render.png")) << files;
  }
}

TEST_F(DrawingCommands, TheWindowOrbitsPansAndZooms) {
  // Half a turn takes the ball from 40 pixels right of the centre to as many left of it.
  const Blob blob =
      afterEvents("drag 1 50 100 250 100; drag 3 100 100 130 80; at 150 100; xdotool click --repeat 3 4");
  const double zoom = std::pow(1.25, 3);
  expectDisc(blob, Vec2(150, 100) + zoom * Vec2(-10, -20), 20 * zoom);
}

TEST_F(DrawingCommands, TheWindowSurvivesHidingAndResizingAndGoesHome) {
  const Blob blob = afterEvents(R"(drag 2 100 100 20 30
xdotool windowunmap --sync "$window" windowmap --sync "$window"
xdotool windowsize --sync "$window" 170 120 windowsize --sync "$window" 400 300
at 10 10; xdotool key Home)");
  EXPECT_EQ(blob.pictureSize, glm::ivec2(400, 300));
  expectDisc(blob, {260, 150}, 30);
}

}  // namespace
}  // namespace carreau::test
