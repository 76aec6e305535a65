// Drives the real window under Xvfb, whose screen is a file, with real events from xdotool.
#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <fmt/core.h>

#include <chrono>
#include <thread>

namespace carreau::test {
namespace {

/// An XWD image with four bytes a pixel, blue first.
class Screen {
public:
  explicit Screen(std::string bytes) : bytes_(std::move(bytes)) {}

  glm::ivec3 at(int x, int y) const {
    const std::size_t start = word(0) + 12 * word(19) + y * word(12) + 4 * static_cast<std::size_t>(x);
    return {byte(start + 2), byte(start + 1), byte(start)};
  }
  bool showsBackground(int x, int y) const { return at(x, y).b > 15 && at(x, y).b < 85; }
  bool showsFace(int x, int y) const { return at(x, y).b > 110 && at(x, y).b - at(x, y).r < 70; }
  bool showsHighlight(int x, int y) const { return at(x, y).b - at(x, y).r > 80; }
  bool showsControlPoint(int x, int y) const { return at(x, y).r > 240 && at(x, y).b < 130; }

private:
  int byte(std::size_t i) const { return static_cast<unsigned char>(bytes_.at(i)); }
  std::size_t word(std::size_t i) const {
    return byte(4 * i + 1) << 16 | byte(4 * i + 2) << 8 | byte(4 * i + 3);
  }

  std::string bytes_;
};

class ViewerWindow : public ProgramTest {
protected:
  void start(const std::string& arguments) {
    outputOf(
        "Xvfb -displayfd 3 -screen 0 1200x700x24 -noreset -fbdir . 3>display >/dev/null 2>&1 & echo $! "
        ">server");
    waitUntil("Xvfb starts", [&] { return shell("test -s display").status == 0; });
    desktop_ = "export DISPLAY=:$(cat display); ";
    outputOf(desktop_ + "(timeout 500 env LD_PRELOAD=\"$FAULTS\" \"$CARREAU\" view " + arguments +
             " 2>errors; echo $? >status) >/dev/null 2>&1 &");
    waitForTitle(arguments.substr(0, arguments.find(' ')) + " - Carreau");
  }
  void TearDown() override { shell("kill $(cat server)"); }

  void send(const std::string& events) const { outputOf(desktop_ + "xdotool " + events); }
  void drag(int fromX, int fromY, int toX, int toY) const {
    send(fmt::format("mousemove {} {} mousedown 1 mousemove {} {} mouseup 1", fromX, fromY, toX, toY));
  }

  /// The limit only ends a test that has failed.
  static void waitUntil(const std::string& what, const std::function<bool()>& holds) {
    const auto limit = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (!holds()) {
      if (std::chrono::steady_clock::now() > limit) throw Error("it never happened that " + what);
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  }
  void waitToSee(const std::string& what, const std::function<bool(const Screen&)>& holds) const {
    waitUntil(what, [&] { return holds(Screen(folder.read("Xvfb_screen0"))); });
  }
  void waitForTitle(const std::string& title) const {
    waitUntil("the title is " + title, [&] {
      return shell(desktop_ + "xdotool search --onlyvisible --name Carreau getwindowname").out ==
             title + "\n";
    });
  }
  /// Copies again and again, since the clicks before may not have been handled yet.
  void waitToCopy(const std::string& line) const {
    waitUntil("the values include " + line, [&] {
      send("key ctrl+c");
      return shell(desktop_ + "timeout 5 xclip -o -selection clipboard").out.find(line + "\n") !=
             std::string::npos;
    });
  }
  void waitForFile(const std::string& name) const {
    waitUntil(name + " is written", [&] { return std::filesystem::exists(folder / name); });
  }

private:
  std::string desktop_;
};

TEST_F(ViewerWindow, OrbitsZoomsResizesPicksEditsSavesAndExports) {
  // From above at 100 pixels a unit, this square covers 400 to 600 in x and 200 to 400 in y.
  save("sheet.obj", Model(Surface::bezier(1, 1, {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}})));
  start("sheet.obj --size 1000x600 --eye 0,0,9 --target 0,0,0 --up 0,1,0 --ortho 6");
  waitToSee("the sheet shows",
            [](const Screen& s) { return s.showsFace(597, 300) && s.showsBackground(603, 300); });
  drag(700, 500, 900, 500);
  waitToSee("a turn of 60 degrees halves its width",
            [](const Screen& s) { return s.showsFace(547, 300) && s.showsBackground(553, 300); });
  send("key Home mousemove 400 300 click 4");
  waitToSee("it grows from the pointer", [](const Screen& s) {
    return s.showsFace(403, 300) && s.showsFace(647, 300) && s.showsBackground(653, 300);
  });
  send("key Home search --name Carreau windowsize --sync 1200 600");
  waitToSee("it is in the new middle",
            [](const Screen& s) { return s.showsFace(697, 300) && s.showsBackground(497, 300); });
  send("mousemove 560 330 click 1");
  waitToSee("it is picked", [](const Screen& s) { return s.showsHighlight(650, 250); });

  const auto cornerIsOut = [](const Screen& s) {
    return s.showsFace(740, 200) && s.showsControlPoint(800, 150);
  };
  send("key p");
  waitToSee("its control points show", [](const Screen& s) { return s.showsControlPoint(700, 200); });
  drag(700, 200, 800, 150);
  send("mousemove 1000 400");
  waitToSee("the corner has moved", cornerIsOut);
  waitForTitle("sheet.obj* - Carreau");
  send("key ctrl+z");
  waitToSee("that is undone",
            [](const Screen& s) { return s.showsBackground(740, 200) && s.showsControlPoint(700, 200); });
  waitForTitle("sheet.obj - Carreau");
  send("key ctrl+y");
  waitToSee("that is redone", cornerIsOut);

  const auto openDialog = [&](const std::string& key) {
    waitToSee("no dialog is open", cornerIsOut);
    send("key " + key);
    waitToSee(key + " dims the picture", [](const Screen& s) { return !s.showsControlPoint(800, 150); });
  };
  openDialog("ctrl+q");
  send("key Escape");
  openDialog("ctrl+s");
  send("type 'my sheet'");
  send("key Return");
  waitForTitle("my sheet.obj - Carreau");
  EXPECT_LT(glm::distance(readModel(folder / "my sheet.obj").model.parts()[0].faces[0].surface.points()[3],
                          Vec3(2, 1.5, 0)),
            1e-12);
  EXPECT_EQ(readModel(folder / "sheet.obj").model.parts()[0].faces[0].surface.points()[3], Vec3(1, 1, 0));
  openDialog("ctrl+e");
  send("key Return");
  waitForFile("my sheet.stl");
  const std::array<float, 3> corner{2, 1.5, 0};
  EXPECT_THAT(folder.read("my sheet.stl"),
              testing::HasSubstr(std::string(reinterpret_cast<const char*>(corner.data()), sizeof corner)));
  openDialog("F12");
  send("key Return");
  waitForFile("my sheet.png");

  save("my sheet.obj", Model(Surface::bezier(1, 1, {{2, -1, 0}, {3, -1, 0}, {2, 1, 0}, {3, 1, 0}})));
  waitToSee("a new file shows from the same camera",
            [](const Screen& s) { return s.showsFace(897, 300) && s.showsBackground(903, 300); });
  send("key ctrl+q");
  waitUntil("it ends", [&] { return shell("test -s status").status == 0; });
  EXPECT_EQ(folder.read("status"), "0\n");
  EXPECT_EQ(folder.read("errors"), "");
}

TEST_F(ViewerWindow, MeasuresAHoleAndTwoFaces) {
  Part bush = pipe(30, 17.5, 160);
  bush.name = "軸受ブッシュ";
  save("bush.step", Model({bush, brick({40, -20, -10}, {80, 20, 0})}, {}, Unit::Millimetre));
  // From above at 4 pixels a millimetre, with the axis at (600, 300).
  start("bush.step --size 1200x600 --eye 0,0,900 --target 0,0,0 --up 0,1,0 --ortho 150");
  waitToSee("the bush shows",
            [](const Screen& s) { return s.showsFace(700, 300) && s.showsBackground(640, 300); });
  send("key m mousemove 643 243 click 1");
  waitToCopy("Diameter\t35 mm");
  send("key Escape mousemove 670 370 click 1 mousemove 850 330 click 1");
  waitToCopy("Axes, planes\t160 mm");
  send("key shift+m");
  waitToCopy("Axes, planes\t6.299213 in");
  send("key ctrl+q");
  waitUntil("it ends", [&] { return shell("test -s status").status == 0; });
  EXPECT_EQ(folder.read("errors"), "");
}

TEST_F(ViewerWindow, KeepsUnsavedEditsWhenTheDeviceIsLost) {
  save("sheet.obj", Model(Surface::bezier(1, 1, {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}})));
  start("sheet.obj --size 1000x600 --eye 0,0,9 --target 0,0,0 --up 0,1,0 --ortho 6");
  waitToSee("the sheet shows", [](const Screen& s) { return s.showsFace(597, 300); });
  send("mousemove 460 330 click 1 key p");
  waitToSee("its control points show", [](const Screen& s) { return s.showsControlPoint(600, 200); });
  drag(600, 200, 700, 150);
  waitForTitle("sheet.obj* - Carreau");
  waitToSee("the corner has moved", [](const Screen& s) { return s.showsControlPoint(700, 150); });
  folder.write("fault", "vkQueueSubmit");
  send("mousemove 800 400 click 4");
  waitUntil("it ends", [&] { return shell("test -s status").status == 0; });
  EXPECT_EQ(folder.read("status"), "1\n");
  EXPECT_THAT(folder.read("errors"), testing::ContainsRegex("the device was lost.*sheet-recovered.obj"));
  const Model recovered = readModel(folder / "sheet-recovered.obj").model;
  EXPECT_LT(glm::distance(recovered.parts()[0].faces[0].surface.points()[3], Vec3(2, 1.5, 0)), 1e-12);
}

}  // namespace
}  // namespace carreau::test
