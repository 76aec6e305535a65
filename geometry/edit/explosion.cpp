#include "geometry/edit/explosion.hpp"

#include "geometry/model/bounding_box.hpp"
#include "geometry/model/placement.hpp"

#include <carreau/edit.hpp>

#include <tbb/parallel_for.h>

#include <cmath>

namespace carreau {

std::vector<Vec3> explosionShifts(const Model& model) {
  std::vector<Vec3> centers(model.parts().size());
  tbb::parallel_for(std::size_t{0}, centers.size(), [&](std::size_t part) {
    centers[part] = boundingBox(model.parts().subspan(part, 1), {Placement()}).center();
  });
  const Vec3 middle = boundingBox(model).center();
  std::vector<Vec3> shifts;
  for (const Placement& placement : model.placements())
    shifts.push_back(transformed(placement.worldFromPart, centers[placement.part]) - middle);
  return shifts;
}

Model exploded(const Model& model, double amount) {
  if (!(amount >= 0 && std::isfinite(amount)))
    throw InvalidArgument("the amount of an exploded view must be finite and not negative");
  const std::vector<Vec3> byPlacement = explosionShifts(model);
  std::vector<Instance> instances(model.instances().begin(), model.instances().end());
  std::vector<Vec3> shifts(instances.size(), Vec3(0));
  for (std::size_t i = 0; i < byPlacement.size(); ++i)
    shifts[model.placements()[i].instance] = amount * byPlacement[i];
  std::vector<Mat3> worldFromLocal;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    Instance& instance = instances[i];
    const Mat3 worldFromParent = instance.parent ? worldFromLocal[*instance.parent] : Mat3(1);
    const Vec3 inherited = instance.parent ? shifts[*instance.parent] : Vec3(0);
    instance.parentFromLocal[3] += glm::dvec4(glm::inverse(worldFromParent) * (shifts[i] - inherited), 0);
    worldFromLocal.push_back(worldFromParent * Mat3(instance.parentFromLocal));
  }
  return Model({model.parts().begin(), model.parts().end()}, std::move(instances), model.unit());
}

}  // namespace carreau
