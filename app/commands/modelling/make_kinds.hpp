// The shapes that `carreau make` knows.
#pragma once

#include "app/support/files.hpp"

#include <carreau/construct.hpp>

namespace carreau::app {

struct MakeArguments {
  std::vector<std::string> files;
  ReadOptions reading;
  std::vector<double> radii{1};
  double topRadius = 0;
  double tube = 0;
  double height = 1;
  Axis axis;
  double startAngle = 0;
  double angle = 360;
  std::vector<Vec3> points;
  double weight = 1;
  int degree = 3;
  std::string knots = "clamped";
  std::pair<int, int> grid;
  Vec3 direction{0};
  SweepOptions sweep;
  Vec3 size{1};
  std::optional<Vec3> corner;
  std::optional<Vec3> center;
  double pitch = 0;
  double turns = 1;
  std::string font;
  LoftOptions loft;
  bool smooth = false;
  bool skipsWhite = false;
  bool cap = false;
  bool open = false;
};

struct Kind {
  std::string name;
  std::string summary;
  /// How the help shows it. Its options are those that it takes, and those in no brackets it needs.
  std::string synopsis;
  std::size_t leastFiles = 0;
  std::size_t mostFiles = 0;
  /// Sets the product's model, and may add notes.
  void (*make)(const MakeArguments&, Product&) = nullptr;
};

const std::vector<Kind>& shapeKinds();

}  // namespace carreau::app
