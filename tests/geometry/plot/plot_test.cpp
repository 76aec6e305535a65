#include "tests/support/shapes.hpp"
#include "tests/support/spline_checks.hpp"

#include <carreau/fit.hpp>
#include <carreau/plot.hpp>

#include <sstream>

namespace carreau {
namespace {

using testing::HasSubstr;

/// Reads a chart as a person does: through the labels on its axes.
class ChartReader {
public:
  explicit ChartReader(std::string svg) : svg_(std::move(svg)) {
    for (const int axis : {0, 1}) {
      const std::string label = std::string("class=\"") + "xy"[axis] + '"';
      const auto tick = [&](std::size_t at) {
        const double pixel = std::stod(svg_.substr(svg_.rfind(axis == 0 ? " x=\"" : " y=\"", at) + 4, 20));
        return Vec2(pixel - 4 * axis, std::stod(svg_.substr(svg_.find('>', at) + 1, 30)));
      };
      first_[axis] = tick(svg_.find(label));
      const Vec2 step = tick(svg_.rfind(label)) - first_[axis];
      unitsPerPixel[axis] = step.y / step.x;
    }
  }

  /// The vertices of each path of a class, in the data's units.
  std::vector<std::vector<Vec2>> paths(const std::string& kind) const {
    std::vector<std::vector<Vec2>> result;
    for (std::size_t at = 0; (at = svg_.find("class=\"" + kind + '"', at)) != std::string::npos;) {
      at = svg_.find(" d=\"", at) + 4;
      std::istringstream text(svg_.substr(at, svg_.find('"', at) - at));
      result.emplace_back();
      Vec2 pixel;
      for (char command = 0; text >> command;)
        if ((command == 'M' || command == 'L') && text >> pixel.x >> pixel.y)
          result.back().push_back(Vec2(first_[0].y, first_[1].y) +
                                  (pixel - Vec2(first_[0].x, first_[1].x)) * unitsPerPixel);
    }
    return result;
  }

  Vec2 unitsPerPixel{0};

private:
  std::string svg_;
  std::array<Vec2, 2> first_{};
};

TEST(Plot, ACircleItsPolygonCombAndDataStandWhereTheAxesSay) {
  const ChartReader chart(
      plotCurves(std::vector<Wire>{{test::circle(2, {5, 1, 0})}}, {.comb = true, .dataPoints = {{3, 1, 0}}}));
  const double pixel = chart.unitsPerPixel.x;
  EXPECT_NEAR(chart.unitsPerPixel.y, -pixel, 1e-3 * pixel);
  const std::vector<Vec2> curve = chart.paths("curve").at(0);
  EXPECT_GT(curve.size(), 32);
  for (const Vec2& point : curve) EXPECT_NEAR(glm::distance(point, {5, 1}), 2, pixel / 4);
  EXPECT_LT(glm::distance(chart.paths("control-polygon").at(0).at(1), {7, 3}), pixel / 4);
  EXPECT_LT(glm::distance(chart.paths("data").at(0).at(0), {3, 1}), pixel / 4);
  const std::vector<Vec2> comb = chart.paths("comb").at(0);
  const double tips = glm::distance(comb.at(1), {5, 1});
  EXPECT_GT(tips, 2.5);
  for (const Vec2& point : comb)
    EXPECT_NEAR(std::abs(glm::distance(point, {5, 1}) - (tips + 2) / 2), (tips - 2) / 2, pixel / 2);
}

TEST(Plot, BasisFunctionsCoverAllTheKnots) {
  const auto functions = ChartReader(plotBasis(2, std::vector<double>{0, 1, 2, 2, 4})).paths("basis");
  ASSERT_EQ(functions.size(), 2);
  EXPECT_NEAR(functions[1].back().x, 4, 1e-2);
  for (const Vec2& at : functions[0])
    EXPECT_NEAR(at.y, at.x < 1 ? at.x * at.x / 2 : (2 - at.x) * (3 * at.x - 2) / 2, 2e-3);
  for (const Vec2& at : functions[1])
    EXPECT_NEAR(at.y, std::pow(at.x < 2 ? at.x - 1 : 2 - at.x / 2, 2), 2e-3);
  test::expectRefusal([] { plotBasis(3, std::vector<double>{0, 1}); }, "needs 5 knots");
}

TEST(Plot, GraphsFillBothAxesAndNamesStayText) {
  const Curve graph =
      interpolate(std::vector<Vec3>{{0, 0, 0}, {1, 900, 0}, {2, 100, 0}}, {.spacing = Spacing::X});
  const std::string svg =
      plotCurves(std::vector<Wire>{{graph, "<b>&"}, {graph}}, {.chart = {.title = "</svg>\""}});
  EXPECT_LT(ChartReader(svg).unitsPerPixel.x, 0.01);
  EXPECT_THAT(svg, testing::AllOf(HasSubstr("&#60;b&#62;&#38;"), HasSubstr("&#60;/svg&#62;&#34;")));
}

}  // namespace
}  // namespace carreau
