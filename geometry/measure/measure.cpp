// Sums the integrals of faces and curves into a model's length, area, volume, centroid and inertia.
#include "geometry/measure/curve_integrals.hpp"
#include "geometry/measure/face_integrals.hpp"
#include "geometry/measure/parallel_sum.hpp"
#include "geometry/model/bounding_box.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/loop_roles.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/model/shape_transform.hpp"
#include "geometry/model/subset.hpp"
#include "geometry/support/threads.hpp"
#include "geometry/topology/solids.hpp"

#include <carreau/measure.hpp>

#include <fmt/core.h>

#include <bit>
#include <map>

namespace carreau {
namespace {

/// A length, an area or a volume, with its centroid and its second moments about that.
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
      const Vec3 offset = other.center - center;
      moments += other.moments + glm::outerProduct(offset, offset) * (fraction * amount.value);
      center += offset * fraction;
    }
    amount = {total, amount.error + other.amount.error};
  }

  Mass placed(const Mat4& matrix, double scale, int dimension) const {
    const double factor = std::pow(scale, dimension);
    return {{amount.value * factor, amount.error * factor},
            transformed(matrix, center),
            centerError * scale,
            Mat3(matrix) * moments * glm::transpose(Mat3(matrix)) * factor};
  }

  Estimate amount;
  Vec3 center{0};
  double centerError = 0;
  Mat3 moments{0};
};

/// Of a part, or of several. Only closed ones have a volume.
struct Masses {
  void add(const Masses& other) {
    length.add(other.length);
    area.add(other.area);
    volume.add(other.volume);
    openEdges += other.openEdges;
    insideOutParts += other.insideOutParts;
    hasFaces = hasFaces || other.hasFaces;
    box = united(box, other.box);
  }

  Measures measures() const {
    Measures result{.length = length.amount,
                    .area = area.amount,
                    .closedVolume = volume.amount,
                    .openEdges = openEdges,
                    .insideOutParts = insideOutParts,
                    .box = box};
    if (hasFaces && openEdges == 0) result.volume = volume.amount;
    const bool isSolid = result.volume && result.volume->value > result.volume->error;
    const Mass& main = isSolid ? volume : hasFaces ? area : length;
    result.centroid = main.center;
    result.centroidError = main.centerError;
    result.centroidDimension = isSolid ? 3 : hasFaces ? 2 : 1;
    result.inertia = Mat3(main.moments[0][0] + main.moments[1][1] + main.moments[2][2]) - main.moments;
    return result;
  }

  Mass length;
  Mass area;
  Mass volume;
  std::size_t openEdges = 0;
  std::size_t insideOutParts = 0;
  bool hasFaces = false;
  Box box;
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

/// Without its box.
Masses measurePart(const Part& part, double tolerance) {
  const Box box = controlBox(part);
  const Vec3 origin = box.center();
  const double unit = box.diagonal() > 0 ? box.diagonal() / 2 : 1;
  const auto massOf = [&](const auto& sums, std::size_t first, double error, double factor) {
    const double value = sums.value[first];
    if (value == 0) return Mass{{0, error * factor}, origin};
    const Vec3 mean = sums.vector(first + 1) / value;
    const Mat3 covariance = sums.symmetric(first + 4) / value - glm::outerProduct(mean, mean);
    return Mass{{std::abs(value) * factor, error * factor},
                origin + mean * unit,
                2 * error / std::abs(value) * unit,
                covariance * (std::abs(value) * factor * unit * unit)};
  };

  const auto curves = sumInParallel<CurveIntegrals>(part.wires.size(), [&](std::size_t i) {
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
  const bool isInsideOut = turnedSubfaces > 0 || faces.value[kVolume] < -volumeError;
  return {massOf(curves, 0, curves.error, 1),
          massOf(faces, kArea, faces.error, 1),
          openEdges == 0 ? massOf(faces, kVolume, volumeError, unit) : Mass(),
          openEdges,
          openEdges == 0 && isInsideOut ? 1U : 0U,
          !part.faces.empty()};
}

/// Measures one part wherever it is placed, and remembers what another placement can use.
class PartMeasurer {
public:
  PartMeasurer(const Part& part, double tolerance) : part_(part), tolerance_(tolerance) {}

  Masses placedBy(const Mat4& matrix) {
    const std::optional<double> scale = uniformScale(matrix);
    if (scale && !own_) own_ = measurePart(part_, tolerance_);
    Masses masses = scale ? *own_ : measurePart(placedPart(part_, matrix), tolerance_);
    if (scale) {
      masses.length = masses.length.placed(matrix, *scale, 1);
      masses.area = masses.area.placed(matrix, *scale, 2);
      masses.volume = masses.volume.placed(matrix, *scale, 3);
    }
    const auto [known, isNew] = boxes_.try_emplace(std::bit_cast<std::array<double, 9>>(Mat3(matrix)));
    if (isNew) known->second = tightBox(part_, Mat3(matrix));
    masses.box = {known->second.min + Vec3(matrix[3]), known->second.max + Vec3(matrix[3])};
    return masses;
  }

private:
  const Part& part_;
  double tolerance_;
  std::optional<Masses> own_;
  std::map<std::array<double, 9>, Box> boxes_;
};

/// Calls `visit` with each part and the indices of its placements, on several threads.
template <class Visit>
void forEachPlacedPart(const Model& model, const MeasureOptions& options, const Visit& visit) {
  checkThreadCount(options.threads);
  if (!(options.tolerance > 0))
    throw InvalidArgument(fmt::format("the tolerance is {}, but must be above 0", options.tolerance));
  std::vector<std::vector<std::size_t>> uses(model.parts().size());
  for (std::size_t i = 0; i < model.placements().size(); ++i) uses[model.placements()[i].part].push_back(i);
  withThreads(options.threads, [&] {
    tbb::parallel_for(std::size_t{0}, uses.size(),
                      [&](std::size_t part) { visit(model.parts()[part], uses[part]); });
  });
}

std::vector<Masses> measurePlacements(const Model& model, const MeasureOptions& options) {
  std::vector<Masses> masses(model.placements().size());
  forEachPlacedPart(model, options, [&](const Part& part, const std::vector<std::size_t>& uses) {
    PartMeasurer measurer(part, options.tolerance);
    for (const std::size_t i : uses) masses[i] = measurer.placedBy(model.placements()[i].worldFromPart);
  });
  return masses;
}

Measures sumOf(const std::vector<Masses>& parts) {
  Masses total;
  for (const Masses& masses : parts) total.add(masses);
  return total.measures();
}

}  // namespace

Measures measure(const Model& model, const MeasureOptions& options) {
  return sumOf(measurePlacements(model, options));
}

AssemblyMeasures measureAssembly(const Model& model, const MeasureOptions& options) {
  const std::vector<Masses> placed = measurePlacements(model, options);
  AssemblyMeasures result{.whole = sumOf(placed),
                          .bodies = std::vector<std::vector<Measures>>(placed.size())};
  std::vector<Masses> instances(model.instances().size());
  for (std::size_t i = 0; i < placed.size(); ++i) {
    result.placements.push_back(placed[i].measures());
    instances[model.placements()[i].instance] = placed[i];
  }
  // Children come after their parents.
  for (std::size_t i = instances.size(); i-- > 0;)
    if (const std::optional<std::size_t> parent = model.instances()[i].parent)
      instances[*parent].add(instances[i]);
  for (const Masses& masses : instances) result.instances.push_back(masses.measures());

  forEachPlacedPart(model, options, [&](const Part& part, const std::vector<std::size_t>& uses) {
    for (const Body& body : part.bodies) {
      const bool isWholePart = body.faces.size() == part.faces.size() && part.wires.empty();
      const Part own = isWholePart ? Part() : partOfBody(part, body);
      PartMeasurer measurer(own, options.tolerance);
      for (const std::size_t i : uses)
        result.bodies[i].push_back(isWholePart
                                       ? result.placements[i]
                                       : measurer.placedBy(model.placements()[i].worldFromPart).measures());
    }
  });
  return result;
}

}  // namespace carreau
