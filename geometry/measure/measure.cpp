// Sums the integrals of faces and curves into a model's length, area, volume and centroid.
#include "geometry/measure/curve_integrals.hpp"
#include "geometry/measure/face_integrals.hpp"
#include "geometry/measure/parallel_sum.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/shape_transform.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/topology/solids.hpp"

#include <carreau/measure.hpp>

#include <fmt/core.h>

namespace carreau {
namespace {

/// A length, an area or a volume, with its centroid.
struct Mass {
  void add(const Mass& other) {
    const double total = amount.value + other.amount.value;
    if (total > 0) {
      const double fraction = other.amount.value / total;
      centerError =
          std::lerp(centerError, other.centerError, fraction) +
          (amount.value > 0 ? glm::distance(center, other.center) *
                                  (fraction * amount.error + (1 - fraction) * other.amount.error) / total
                            : 0);
      center += (other.center - center) * fraction;
    }
    amount = {total, amount.error + other.amount.error};
  }

  Mass placed(const Mat4& matrix, double scale, int dimension) const {
    const double factor = std::pow(scale, dimension);
    return {{amount.value * factor, amount.error * factor}, transformed(matrix, center), centerError * scale};
  }

  Estimate amount;
  Vec3 center{0};
  double centerError = 0;
};

struct PartMasses {
  Mass length;
  Mass area;
  Mass volume;
  std::size_t openEdges = 0;
  bool insideOut = false;
};

/// An edge is closed if as many faces run through it one way as the other, each with its inside on the left.
std::size_t openEdgeCount(const Part& part, const Topology& topology) {
  std::vector<int> balances(topology.edges.size());
  for (const Subface& subface : topology.subfaces) {
    const std::vector<LoopRole> roles = loopRoles(part.faces[subface.face]);
    for (std::size_t i = 0; i < subface.loops.size(); ++i) {
      const bool backward = subface.reversed != (!roles.empty() && roles[i].backward);
      for (const Border& border : subface.loops[i])
        if (border.edge != kNoIndex)
          balances[border.edge] += (border.reversed != border.opposed) != backward ? -1 : 1;
    }
  }
  return balances.size() - std::ranges::count(balances, 0);
}

/// Returns how many subfaces it turned.
std::size_t turnSolidsOutward(const Part& part, Topology& topology) {
  sortIntoBodies(part, topology, Sides::Meant);
  return std::ranges::count_if(topology.subfaces, [&](const Subface& subface) {
    return subface.reversed != part.faces[subface.face].reversed;
  });
}

PartMasses measurePart(const Part& part, double tolerance) {
  const Box box = controlBox(part);
  const Vec3 origin = box.center();
  const double unit = box.diagonal() > 0 ? box.diagonal() / 2 : 1;
  const auto massOf = [&](double value, const Vec3& moment, double error, double factor) {
    if (value == 0) return Mass{{0, error * factor}, origin};
    return Mass{{std::abs(value) * factor, error * factor},
                origin + moment / value * unit,
                2 * error / std::abs(value) * unit};
  };

  const auto curves = sumInParallel<Integrals<4>>(part.wires.size(), [&](std::size_t i) {
    return integrateCurve(part.wires[i].curve, origin, unit, tolerance);
  });
  Topology topology(part);
  const std::size_t openEdges = openEdgeCount(part, topology);
  // Files get the sides of voids wrong, and of single solids among several.
  const std::size_t turnedSubfaces = openEdges == 0 ? turnSolidsOutward(part, topology) : 0;
  std::vector<bool> turned(part.faces.size());
  for (const Subface& subface : topology.subfaces) turned[subface.face] = subface.reversed;
  const auto faces = sumInParallel<FaceIntegrals>(part.faces.size(), [&](std::size_t i) {
    FaceIntegrals face = integrateFace(part.faces[i], origin, unit, tolerance);
    for (std::size_t k = kVolume; k < face.value.size() && turned[i]; ++k) face.value[k] = -face.value[k];
    return face;
  });
  // Through gaps between faces, the volume depends on where the origin is.
  const double volumeError = faces.error + glm::length(faces.vector(kVectorArea));
  return {massOf(curves.value[0], curves.vector(1), curves.error, 1),
          massOf(faces.value[kArea], faces.vector(kAreaMoment), faces.error, 1),
          massOf(faces.value[kVolume], faces.vector(kVolumeMoment), volumeError, unit), openEdges,
          turnedSubfaces > 0 || faces.value[kVolume] < -volumeError};
}

}  // namespace

Measures measure(const Model& model, const MeasureOptions& options) {
  checkThreadCount(options.threads);
  if (!(options.tolerance > 0))
    throw InvalidArgument(fmt::format("the tolerance is {}, but must be above 0", options.tolerance));
  Measures result;
  PartMasses total;
  bool hasFaces = false;
  std::vector<std::optional<PartMasses>> known(model.parts().size());
  withThreads(options.threads, [&] {
    for (const Placement& placement : model.placements()) {
      const Part& part = model.parts()[placement.part];
      const std::optional<double> scale = uniformScale(placement.worldFromPart);
      if (scale && !known[placement.part]) known[placement.part] = measurePart(part, options.tolerance);
      const PartMasses masses =
          scale ? *known[placement.part]
                : measurePart(placedPart(part, placement.worldFromPart), options.tolerance);
      const Mat4 matrix = scale ? placement.worldFromPart : Mat4(1);
      total.length.add(masses.length.placed(matrix, scale.value_or(1), 1));
      total.area.add(masses.area.placed(matrix, scale.value_or(1), 2));
      if (masses.openEdges == 0) total.volume.add(masses.volume.placed(matrix, scale.value_or(1), 3));
      result.openEdges += masses.openEdges;
      result.insideOutParts += masses.insideOut && masses.openEdges == 0 ? 1 : 0;
      hasFaces = hasFaces || !part.faces.empty();
    }
  });
  result.length = total.length.amount;
  result.area = total.area.amount;
  result.closedVolume = total.volume.amount;
  if (hasFaces && result.openEdges == 0) result.volume = total.volume.amount;
  const bool isSolid = result.volume && result.volume->value > result.volume->error;
  const Mass& main = isSolid ? total.volume : hasFaces ? total.area : total.length;
  result.centroid = main.center;
  result.centroidError = main.centerError;
  result.centroidDimension = isSolid ? 3 : hasFaces ? 2 : 1;
  return result;
}

}  // namespace carreau
