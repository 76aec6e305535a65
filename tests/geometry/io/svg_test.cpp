#include "tests/support/scratch_folder.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/construct.hpp>
#include <carreau/edit.hpp>
#include <carreau/io.hpp>
#include <carreau/measure.hpp>

#include <numbers>

namespace carreau {
namespace {

class Svg : public testing::Test {
protected:
  static constexpr double kPi = std::numbers::pi;

  /// On a page of 100 x 100 mm, in millimetres.
  static ReadResult drawn(const std::string& content, const ReadOptions& options = {}) {
    return readModelBytes("<svg width='10cm' height='10cm' viewBox='0 0 100 100'>\n" + content + "</svg>",
                          "a.svg", options);
  }
  static void expectArea(const std::string& content, double area) {
    const ReadResult result = drawn(content);
    EXPECT_THAT(describeFailures(result), testing::IsEmpty());
    EXPECT_NEAR(measure(result.model).area.value, area, 1e-9 * area) << content;
    const Model solid = makePrism(filledOutlines(result.model), {0, 0, 1});
    EXPECT_NEAR(measure(solid).volume.value_or(Estimate{}).value, area, 1e-9 * area) << content;
  }
  static void expectError(const std::string& text, const std::string& message,
                          const std::string& name = "a.svg") {
    EXPECT_THAT([&] { readModelBytes(text, name); },
                testing::ThrowsMessage<FileError>(testing::HasSubstr(message)));
  }

  test::ScratchFolder folder;
};

TEST_F(Svg, ShapesAndPathsAreExact) {
  expectArea("<circle cx='50' cy='50' r='10%'/>", 100 * kPi);
  expectArea("<ellipse cx='50' cy='50' rx='3' ry='2'/>", 6 * kPi);
  expectArea("<rect x='1' y='1' width='10' height='6' rx='2'/>", 60 - 16 + 4 * kPi);
  expectArea("<rect width='10' height='6' rx='50'/>", 15 * kPi);
  expectArea("<polygon points='0,0 4,0 0,3'/><polyline points='10,0 14,0 10,3'/>", 12);
  expectArea("<path d='m1 1 4 0v3H1z m10 0h1V2h-1'/>", 13);
  expectArea("<path d='M0 10Q3 4 6 10T12 10'/>", 24);
  expectArea("<path d='M0 10c0-5 5-5 5 0s5 5 5 0'/>", 30);
  expectArea("<path d='M5.5.5l1e1-.5e-0+0 2.5z'/>", 12.5);
  expectArea("<path d='M50 50h10a10 10 0 10-10 10z'/>", 75 * kPi);
  expectArea("<path d='M50 50h10A10 10 0 0 1 50 60z'/>", 25 * kPi);
  expectArea("<path d='M50 50a2 1 90 0 0 0 20'/>", 25 * kPi);
  const Model disc = drawn("<circle id='hub' cx='30' cy='20' r='5' fill='#f00'/>").model;
  EXPECT_NEAR(measure(disc).length.value, 10 * kPi, 1e-12);
  EXPECT_THAT(disc.parts()[0].wires.at(0).shape.origin, test::isNear({30, 80, 0}, 1e-12));
  EXPECT_EQ(disc.parts()[0].faces.at(0).name, "hub");
  EXPECT_EQ(disc.parts()[0].faces.at(0).color, (Color{1, 0, 0}));
}

TEST_F(Svg, FillsByItsRulesAndInItsOrder) {
  const std::string rings = "d='M0 0h6v6H0z M1 1h2v2H1z M4 4v1h1V4z'/>";
  expectArea("<path " + rings, 35);
  expectArea("<g style='fill-rule: evenodd'><path " + rings + "</g>", 31);
  expectArea("<path fill-rule='evenodd' d='M0 0h4v4H0z M2 2h4v4H2z'/>", 24);
  expectArea("<rect width='4' height='4'/><rect width='4' height='4' x='2' y='2' fill='red'/>", 28);
  const Model covered =
      drawn("<rect width='4' height='4' fill='blue'/><rect width='5' height='5' fill='red'/>").model;
  ASSERT_EQ(covered.parts()[0].faces.size(), 1);
  EXPECT_EQ(covered.parts()[0].faces[0].color, (Color{1, 0, 0}));
  expectArea(
      "<style>/* a */ rect{fill:none;stroke:red} g > .a.b, #c {fill:blue} g g rect {fill:red "
      "!important}</style>"
      "<rect width='9' height='9' fill='red'/><g><rect class='b a' width='1' height='2'/></g>"
      "<rect id='c' x='20' width='1' height='1'/><g><a><g><rect x='30' width='4' height='1' "
      "style='fill:none'/></g></a></g>",
      7);
}

TEST_F(Svg, FollowsTransformsReferencesAndClips) {
  const std::string square = "<rect width='2' height='2'/>";
  expectArea(
      "<g transform='translate(50,50) rotate(30 1 1) skewX(20) matrix(2 0 0 -3 1 1)'>" + square + "</g>", 24);
  const Box box =
      boundingBox(drawn("<g transform='translate(10)rotate(90,1,2)scale(1,3)'>" + square + "</g>").model);
  EXPECT_THAT(box.min, test::isNear({7, 97, 0}, 1e-12));
  expectArea("<defs><g id='s'>" + square + "</g></defs><use href='#s'/><use xlink:href='#s' x='1' y='1'/>",
             7);
  expectArea(
      "<symbol id='s' viewBox='0 0 1 1' preserveAspectRatio='xMinYMin'><circle r='1'/></symbol><use "
      "href='#s' x='9' y='9' width='4' "
      "height='6'/>",
      4 * kPi);
  expectArea("<svg width='4' height='6' viewBox='0 0 2 2' preserveAspectRatio='none'>" + square + "</svg>",
             24);
  expectArea(
      "<clipPath id='c'><circle r='1'/><rect x='1.5' width='9' height='9'/></clipPath><g "
      "clip-path='url(#c)'>" +
          square + "</g>",
      kPi / 4 + 1);
  expectArea(
      "<clipPath id='c' clipPathUnits='objectBoundingBox'><circle cx='.5' cy='.5' r='.25'/></clipPath>"
      "<rect x='7' width='8' height='4' clip-path='url(#c)'/>",
      2 * kPi);
  expectArea("<mask id='m'><rect width='9' height='9' fill='#fff'/><circle r='1'/></mask><g mask='url(#m)'>" +
                 square + "</g>",
             4 - kPi / 4);
  expectArea("<circle r='2'/>", kPi);
}

TEST_F(Svg, KnowsItsUnits) {
  const auto widthOf = [](const std::string& attributes, std::optional<LengthUnit> unit = {}) {
    const Model model =
        readModelBytes("<svg " + attributes + "><rect width='96' height='1'/></svg>", "-", {.unit = unit})
            .model;
    EXPECT_EQ(model.unit(), Unit::Millimetre);
    return boundingBox(model).max.x;
  };
  EXPECT_NEAR(widthOf(""), 25.4, 1e-12);
  EXPECT_NEAR(widthOf("width='100%' viewBox='0 0 96 96'"), 25.4, 1e-12);
  EXPECT_NEAR(widthOf("width='144pt' viewBox='0,0,96,96'"), 50.8, 1e-12);
  EXPECT_NEAR(widthOf("viewBox='0 0 96 96'", LengthUnit::Centimetre), 960, 1e-12);
  EXPECT_NEAR(widthOf("height='3in' viewBox='0 0 96 96'", LengthUnit::Centimetre), 76.2, 1e-12);
}

TEST_F(Svg, SaysWhatItPassesOverAndOpensNothingElse) {
  const std::string other = folder.write("other.svg", "<rect id='r' width='50' height='50'/>");
  const ReadResult result = readModelBytes(
      "<!DOCTYPE svg [<!ENTITY far SYSTEM '" + other +
          "'><!ENTITY side '96'>]><svg>&far;\n<rect width='&side;' height='96' stroke='red'/>\n"
          "<text>Hi</text>\n<image href='a.png'/>\n<use href='" +
          other + "#r'/>\n<circle r='500' display='none'/></svg>",
      "a.svg");
  EXPECT_NEAR(measure(result.model).area.value, 25.4 * 25.4, 1e-9);
  using testing::StartsWith;
  EXPECT_THAT(
      result.warnings,
      testing::ElementsAre(StartsWith("a.svg:2: stroke"), StartsWith("a.svg:3: text"),
                           StartsWith("a.svg:4: image"), StartsWith("a.svg:5: reference to another file"),
                           StartsWith("a.svg:6: hidden"), StartsWith("a.svg: entities")));
  EXPECT_EQ(
      drawn("<rect width='1' height='1' visibility='hidden'/>", {.hidden = true}).model.objects().size(), 2);
  EXPECT_THAT(
      describeFailures(
          drawn("<path d='M0 0H5V5L1 x'/>\n<rect width='1,5' height='1'/>\n<g id='g'><use href='#g'/></g>")),
      testing::ElementsAre("<path> on line 2 could not be read: a number is expected at 'x'",
                           testing::HasSubstr("line 3 could not be read: width: '1,5' is not one length"),
                           "<g> on line 4 could not be read: it refers to itself"));
}

TEST_F(Svg, RefusesWhatIsDamagedOrEndless) {
  const std::string whole = "<?xml version='1.0'?>\n<svg><path d='M0 0H5V5z'/></svg>";
  for (std::size_t size = 1; size < whole.size(); ++size)
    expectError(whole.substr(0, size), "the XML is damaged");
  expectError("<html/>", "its root is 'html'");
  expectError("<svg><text>A</text></svg>", "no paths or shapes; line 1: text");
  std::string doubling = "<svg><defs><g id='a0'/>";
  for (int i = 0; i < 40; ++i) {
    const std::string use = "<use href='#a" + std::to_string(i) + "'/>";
    doubling.append("<g id='a")
        .append(std::to_string(i + 1))
        .append("'>")
        .append(use)
        .append(use)
        .append("</g>");
  }
  expectError(doubling + "</defs><use href='#a40'/></svg>", "with all its references");
  expectError("solid a\nfacet normal 0 0 1\n", "this is an STL mesh", "-");
  expectError(std::string(80, ' ') + std::string("\1\0\0\0", 4) + std::string(50, '\0'),
              "this is an STL mesh", "scan.dat");
}

TEST_F(Svg, WritesPlaneCurvesThatReadBackTheSame) {
  const Mat4 skew({1, 0.5, 0, 0}, {-0.2, 2, 0, 0}, {0, 0, 1, 0}, {7, -3, 0, 1});
  const Curve mixed =
      join(makeCircle(2, {}, {0, 200}), Curve::bezier({{-1.9, -0.7, 0}, {0, -5, 0}, {1, 1, 0}, {3, -2, 0}}));
  for (const auto& [curve, isExact] : {std::pair(transformed(mixed, skew), true),
                                       {reversed(makeCircle(3)), true},
                                       {makeConic({0, 0, 0}, {1, 2, 0}, {3, 0, 0}, 3), false}}) {
    const std::string path = folder.path() / "curve.svg";
    const Model model({Part{.wires = {{curve, "a<b> & \"c\""}}}}, {}, Unit::Millimetre);
    EXPECT_EQ(writeModel(path, model).size(), isExact ? 0 : 1);
    const Model back = readModel(path).model;
    EXPECT_EQ(back.parts()[0].wires.at(0).name, "a<b> & \"c\"");
    EXPECT_NEAR(measure(back).length.value, measure(model).length.value, isExact ? 1e-11 : 1e-5);
    EXPECT_THAT(measure(back).centroid, test::isNear(measure(model).centroid, isExact ? 1e-11 : 1e-5));
  }
  const std::string path = folder.path() / "cut.svg";
  writeModel(path, crossSection(Model(makeTorus(3, 1, {Vec3(0), {0, 1, 0}})), {Vec3(0), {0, 1, 0}}));
  EXPECT_NEAR(measure(readModel(path).model).area.value, 12 * kPi, 1e-6);
  EXPECT_THAT([&] { writeModel(path, Model(makeHelix(1, 1, 1))); },
              testing::ThrowsMessage<FileError>(testing::HasSubstr("do not lie in one plane")));
}

}  // namespace
}  // namespace carreau
