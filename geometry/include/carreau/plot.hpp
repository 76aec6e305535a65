// Charts with axes, as the text of an SVG file. A broken rule throws InvalidArgument.
#pragma once

#include <carreau/model.hpp>

#include <optional>
#include <string>

namespace carreau {

enum class PlotPlane { XY, XZ, YZ };

struct ChartOptions {
  /// In pixels, at least 200 each.
  int width = 800;
  int height = 560;
  std::string title;
};

struct CurvePlotOptions {
  ChartOptions chart;
  /// By default, the plane in which the curves spread most.
  std::optional<PlotPlane> plane;
  bool controlPolygon = true;
  /// Teeth that point away from the centre of curvature, as long as the curvature is large.
  bool comb = false;
  /// Drawn as dots.
  std::vector<Vec3> dataPoints;
};

/// Needs at least one wire. Both axes have the same scale, unless all wires are graphs y = f(x), whose
/// parameter is x, and there is no comb.
std::string plotCurves(std::span<const Wire> wires, const CurvePlotOptions& options = {});

/// All B-splines of a degree on at least degree + 2 knots, over the whole range of the knots.
std::string plotBasis(int degree, std::span<const double> knots, const ChartOptions& options = {});

}  // namespace carreau
