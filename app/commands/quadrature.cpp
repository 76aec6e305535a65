// `carreau quadrature`: prints an integration rule.
#include "app/support/console.hpp"
#include "app/support/values.hpp"

#include <carreau/quadrature.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <optional>

namespace carreau::app {
namespace {

/// A Gauss rule's time grows as the square of its points.
constexpr int kMostGaussPoints = 20'000;
/// The rule is held in memory, and for --json its text too.
constexpr int kMostPanels = 10'000'000;

class QuadratureCommand final : public Command {
public:
  Usage usage() override {
    const auto storeRange = [this](const std::string& text) {
      const std::vector<double> ends = parseReals(text, 2, 2);
      range_ = {ends[0], ends[1]};
    };
    return {"quadrature",
            "Print the nodes and weights of an integration rule as CSV",
            {{"RULE", "", "rectangle, midpoint, trapezoid, simpson, legendre, chebyshev, laguerre or hermite",
              storeParsed(rule_,
                          [](std::string_view text) {
                            return static_cast<Rule>(
                                parseChoice(text, {"rectangle", "midpoint", "trapezoid", "simpson",
                                                   "legendre", "chebyshev", "laguerre", "hermite"}));
                          }),
              true},
             {"COUNT", "", "The number of panels, or of points for the four Gauss rules",
              storeInteger(count_, 1, kMostPanels), true},
             {"--range", "A,B", "The interval (-1,1); not for chebyshev, laguerre and hermite", storeRange},
             jsonOption(json_)},
            {"carreau quadrature legendre 5", "carreau quadrature simpson 10 --range 0,3"}};
  }

  ExitStatus run() override {
    if (rule_ >= Rule::Legendre && count_ > kMostGaussPoints)
      throw UsageError(fmt::format("a Gauss rule can have at most {} points here", kMostGaussPoints));
    if (rule_ > Rule::Legendre && range_)
      throw UsageError("--range: this rule's weight function fixes its interval");
    const Quadrature rule = chosenRule();
    if (json_) {
      printJson({{"nodes", rule.nodes}, {"weights", rule.weights}});
      return ExitStatus::Done;
    }
    printLine("node,weight");
    for (std::size_t i = 0; i < rule.nodes.size(); ++i)
      printLine(fmt::format("{},{}", rule.nodes[i] + 0, rule.weights[i]));
    return ExitStatus::Done;
  }

private:
  enum class Rule { Rectangle, Midpoint, Trapezoid, Simpson, Legendre, Chebyshev, Laguerre, Hermite };

  Quadrature chosenRule() const {
    const Interval range = range_.value_or(Interval{-1, 1});
    switch (rule_) {
      case Rule::Rectangle:
        return Quadrature::rectangle(range, count_);
      case Rule::Midpoint:
        return Quadrature::midpoint(range, count_);
      case Rule::Trapezoid:
        return Quadrature::trapezoid(range, count_);
      case Rule::Simpson:
        return Quadrature::simpson(range, count_);
      case Rule::Legendre:
        return Quadrature::gaussLegendre(count_, range);
      case Rule::Chebyshev:
        return Quadrature::gaussChebyshev(count_);
      case Rule::Laguerre:
        return Quadrature::gaussLaguerre(count_);
      case Rule::Hermite:
        break;
    }
    return Quadrature::gaussHermite(count_);
  }

  Rule rule_ = Rule::Legendre;
  int count_ = 1;
  std::optional<Interval> range_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> makeQuadratureCommand() {
  return std::make_unique<QuadratureCommand>();
}

}  // namespace carreau::app
