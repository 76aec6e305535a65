#include "renderer/draw/packing/scene.hpp"

#include "geometry/model/extent.hpp"
#include "renderer/draw/packing/curvature_range.hpp"
#include "renderer/draw/patches/error_budget.hpp"
#include "renderer/draw/patches/guides.hpp"

#include <atomic>

namespace carreau::draw {
namespace {

std::uint64_t uniqueNumber() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

}  // namespace

Scene::Scene(Model model, std::size_t bufferBytes)
    : model_(std::move(model)),
      bufferBytes_(bufferBytes),
      buffers_(bufferBytes),
      parts_(model_.parts().size()),
      revision_(uniqueNumber()),
      layout_(uniqueNumber()) {
  for (std::size_t part = 0; part < parts_.size(); ++part) layer(part, Layer::Shape);
}

const ResidentSet& Scene::layer(std::size_t part, Layer layer) {
  std::optional<ResidentSet>& resident = parts_[part].layers[static_cast<int>(layer)];
  const Part& source = model_.parts()[part];
  if (!resident)
    resident = makeResident(layer == Layer::Shape        ? shapePatches(source, !isEdited(part))
                            : layer == Layer::ControlNet ? controlNetPatches(source)
                                                         : combPatches(source));
  return *resident;
}

Box Scene::bounds() const {
  Box world;
  for (const Placement& placement : model_.placements()) {
    const PatchSet& set = shape(placement.part).set;
    // Combs stand out by at most a fifth of the diagonal.
    const double margin = model_.parts()[placement.part].wires.empty() ? 0 : set.bounds.diagonal() / 5;
    const Box box = transformedBox(placement.worldFromPart, {set.origin + set.bounds.min - margin,
                                                             set.origin + set.bounds.max + margin});
    if (!box.empty()) world = boxOf(std::array{box.min, box.max}, world);
  }
  return world;
}

double Scene::curvatureRange(Shade shade) {
  const auto [entry, isNew] = curvatureRanges_.try_emplace(shade);
  if (isNew) entry->second = typicalCurvature(*this, shade);
  return entry->second;
}

std::optional<PatchAddress> Scene::store(ResidentSet& resident, std::size_t patch) {
  PatchSet& set = resident.set;
  const Box& box = set.patches[patch].bounds;
  set.bounds.add(box.min);
  set.bounds.add(box.max);
  resident.reach = std::max(resident.reach, glm::length(glm::max(-box.min, box.max)));
  return buffers_.add(set, patch, {}, Mat4(glm::dmat3(1 / set.radius)), kResidentTrimAccuracy * set.radius);
}

ResidentSet Scene::makeResident(PatchSet set) {
  ResidentSet resident{.reach = set.radius};
  resident.set = std::move(set);
  for (std::size_t patch = 0; patch < resident.set.patches.size(); ++patch)
    resident.addresses.push_back(store(resident, patch));
  return resident;
}

void Scene::restore(ResidentSet& resident, std::span<const std::size_t> changed) {
  for (const std::size_t patch : changed) {
    const std::optional<PatchAddress> old = resident.addresses[patch];
    std::optional<PatchAddress>& address = resident.addresses[patch] = store(resident, patch);
    if (!old) continue;
    if (address) address = buffers_.moveInto(*address, *old);
    if (address && address->page == old->page && address->offset == old->offset)
      overwritten_.push_back(*old);
    else
      wasted_ += old->length;
  }
}

void Scene::drop(std::optional<ResidentSet>& resident) {
  if (!resident) return;
  for (const std::optional<PatchAddress>& address : resident->addresses)
    wasted_ += address ? address->length : 0;
  resident.reset();
}

void Scene::packIfWasteful() {
  constexpr std::size_t kHarmless = 1 << 20;
  std::size_t total = 0;
  for (const auto& page : buffers_.contents()) total += page.size();
  if (wasted_ < kHarmless || 2 * wasted_ < total) return;
  buffers_ = PatchBuffers(bufferBytes_);
  for (PartLayers& part : parts_)
    for (std::optional<ResidentSet>& resident : part.layers)
      if (resident) resident = makeResident(std::move(resident->set));
  overwritten_.clear();
  wasted_ = 0;
  layout_ = uniqueNumber();
}

void Scene::prepareToEdit(std::size_t part) {
  parts_[part].isEdited = true;
  if (shape(part).set.thinned) rebuild(part);
}

bool Scene::movePoints(std::size_t part, std::span<const ControlPointId> moved) {
  parts_[part].isEdited = true;
  auto& [shape, net, comb] = parts_[part].layers;
  const Part& source = model_.parts()[part];
  const std::optional<std::vector<std::size_t>> changed = updateShape(shape->set, source, moved);
  if (!changed) {
    rebuild(part);
    return false;
  }
  restore(*shape, *changed);
  if (net) restore(*net, updateControlNet(net->set, source, moved));
  if (std::ranges::max(moved).object >= source.faces.size()) drop(comb);
  packIfWasteful();
  revision_ = uniqueNumber();
  return true;
}

void Scene::rebuild(std::size_t part) {
  parts_[part].isEdited = true;
  for (std::optional<ResidentSet>& resident : parts_[part].layers) drop(resident);
  packIfWasteful();
  layer(part, Layer::Shape);
  revision_ = uniqueNumber();
}

}  // namespace carreau::draw
