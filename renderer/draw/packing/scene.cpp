#include "renderer/draw/packing/scene.hpp"

#include "geometry/edit/explosion.hpp"
#include "geometry/model/bounding_box.hpp"
#include "geometry/model/extent.hpp"
#include "renderer/draw/packing/curvature_range.hpp"
#include "renderer/draw/packing/hatching.hpp"
#include "renderer/draw/patches/guides.hpp"

#include <tbb/parallel_for.h>

#include <atomic>

namespace carreau::draw {
namespace {

std::uint64_t uniqueNumber() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

/// Makes a set's bounds hold one of its patches, and returns that patch's own.
BoxTree::Bound addBound(ResidentSet& resident, std::size_t index) {
  const Patch& patch = resident.set.patches[index];
  const double gap = patch.ribbon ? patch.ribbon->gap : 0;
  const Box box{patch.bounds.min - gap, patch.bounds.max + gap};
  resident.set.bounds = boxOf(std::array{box.min, box.max}, resident.set.bounds);
  resident.reach = std::max(resident.reach, glm::length(glm::max(-box.min, box.max)));
  return {box, leastTolerance(resident.set, patch)};
}

ResidentSet withBounds(PatchSet set) {
  ResidentSet resident{.reach = set.radius, .encloses = std::ranges::any_of(set.patches, &Patch::enclosing)};
  resident.set = std::move(set);
  std::vector<BoxTree::Bound> bounds(resident.set.patches.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) bounds[i] = addBound(resident, i);
  resident.tree = BoxTree(bounds);
  return resident;
}

void groupIntoBatches(ResidentSet& resident) {
  resident.batches.clear();
  for (const std::optional<ResidentSet::Stored>& stored : resident.stored)
    if (stored) stored->batches.addTo(resident.batches, stored->address.offset);
}

bool hasTranslucentFace(const Model& model) {
  return std::ranges::any_of(model.placements(), [&](const Placement& placement) {
    return std::ranges::any_of(model.parts()[placement.part].faces, [&](const Face& face) {
      return storedColor(face.color.value_or(placement.color.value_or(Color()))).a < 1;
    });
  });
}

}  // namespace

PreparedShape::PreparedShape(const Part& part)
    : resident(withBounds(shapePatches(part))), records(resident.set.patches.size()) {
  tbb::parallel_for(std::size_t{0}, records.size(),
                    [&](std::size_t i) { records[i] = residentRecord(part, resident.set, i); });
}

Scene::Scene(Model model, std::size_t bufferBytes, bool hasShapes)
    : model_(std::move(model)),
      placements_(model_.placements().begin(), model_.placements().end()),
      isTranslucent_(hasTranslucentFace(model_)),
      bufferBytes_(bufferBytes),
      buffers_(bufferBytes),
      parts_(model_.parts().size()),
      revision_(uniqueNumber()),
      layout_(uniqueNumber()) {
  tbb::parallel_for(std::size_t{0}, parts_.size(), [&](std::size_t part) {
    parts_[part].layers.front() = hasShapes ? withBounds(shapePatches(model_.parts()[part])) : ResidentSet();
  });
  for (std::size_t part = 0; part < parts_.size(); ++part) storeAll(part, *parts_[part].layers.front());
}

void Scene::adopt(std::size_t part, PreparedShape shape) {
  if (isEdited(part)) return;
  ResidentSet& resident = parts_[part].layers.front().emplace(std::move(shape.resident));
  for (const std::optional<PatchRecord>& record : shape.records)
    resident.stored.push_back(record ? std::optional(store(*record)) : std::nullopt);
  groupIntoBatches(resident);
  curvatureRanges_.clear();
  revision_ = uniqueNumber();
}

void Scene::explode(double amount) {
  if (!(amount >= 0 && std::isfinite(amount)))
    throw InvalidArgument("the amount of an exploded view must be finite and not negative");
  if (std::exchange(explosion_, amount) == amount) return;
  if (explosionShifts_.empty()) explosionShifts_ = explosionShifts(model_);
  for (std::size_t i = 0; i < placements_.size(); ++i)
    placements_[i].worldFromPart[3] =
        model_.placements()[i].worldFromPart[3] + Vec4(amount * explosionShifts_[i], 0);
  section_.reset();
  box_.reset();
  revision_ = uniqueNumber();
}

Box Scene::boxAlong(const Mat3& axes) const {
  if (!box_ || box_->first != axes) {
    std::vector<Placement> turned = placements_;
    for (Placement& placement : turned)
      placement.worldFromPart = Mat4(glm::transpose(axes)) * placement.worldFromPart;
    box_ = {axes, boundingBox(model_.parts(), std::move(turned))};
  }
  return box_->second;
}

const Section& Scene::section(const Plane& plane) const {
  if (section_ && section_->plane == plane) return *section_;
  CrossSection cut = largestFirst(cutter_.cut(model_, placements_, plane));
  std::vector<std::uint32_t> hatches = chooseHatches(cut.caps);
  section_ = {plane, std::make_unique<Scene>(std::move(cut.caps), bufferBytes_), std::move(cut.solids)};
  section_->caps->hatches_ = std::move(hatches);
  return *section_;
}

void Scene::noteChange(std::size_t part) {
  cutter_.forget(part);
  section_.reset();
  box_.reset();
  revision_ = uniqueNumber();
}

const ResidentSet& Scene::layer(std::size_t part, Layer layer) {
  std::optional<ResidentSet>& resident = parts_[part].layers[static_cast<int>(layer)];
  if (resident) return *resident;
  const Part& source = model_.parts()[part];
  resident = withBounds(layer == Layer::Shape        ? shapePatches(source, isEdited(part))
                        : layer == Layer::ControlNet ? controlNetPatches(source)
                                                     : combPatches(source));
  storeAll(part, *resident);
  return *resident;
}

double Scene::curvatureRange(Shade shade) {
  const auto [entry, isNew] = curvatureRanges_.try_emplace(shade);
  if (isNew) entry->second = typicalCurvature(*this, shade);
  return entry->second;
}

ResidentSet::Stored Scene::store(const PatchRecord& record) {
  ResidentSet::Stored stored{buffers_.add(record.texels), record.batches};
  stored.batches.key.buffer = stored.address.buffer;
  return stored;
}

void Scene::storeAll(std::size_t part, ResidentSet& resident) {
  // Enough to keep the threads busy, yet few enough that their second copy takes little memory.
  constexpr std::size_t kRecordsAtOnce = 4096;
  const std::size_t count = resident.set.patches.size();
  resident.stored.clear();
  for (std::size_t first = 0; first < count; first += kRecordsAtOnce) {
    std::vector<std::optional<PatchRecord>> records(std::min(kRecordsAtOnce, count - first));
    tbb::parallel_for(std::size_t{0}, records.size(), [&](std::size_t i) {
      records[i] = residentRecord(model_.parts()[part], resident.set, first + i);
    });
    for (const std::optional<PatchRecord>& record : records)
      resident.stored.push_back(record ? std::optional(store(*record)) : std::nullopt);
  }
  groupIntoBatches(resident);
}

void Scene::restore(std::size_t part, ResidentSet& resident, std::span<const std::size_t> changed) {
  bool batchesChange = false;
  for (const std::size_t patch : changed) {
    resident.tree.grow(patch, addBound(resident, patch));
    std::optional<PatchRecord> record = residentRecord(model_.parts()[part], resident.set, patch);
    std::optional<ResidentSet::Stored>& stored = resident.stored[patch];
    if (stored && record && record->texels.size() <= stored->address.length) {
      buffers_.overwrite(stored->address, record->texels);
      overwritten_.push_back(stored->address);
      record->batches.key.buffer = stored->address.buffer;
      batchesChange = std::exchange(stored->batches, record->batches) != record->batches || batchesChange;
    } else if (stored || record) {
      wasted_ += stored ? stored->address.length : 0;
      stored = record ? std::optional(store(*record)) : std::nullopt;
      batchesChange = true;
    }
  }
  if (batchesChange) groupIntoBatches(resident);
}

void Scene::drop(std::optional<ResidentSet>& resident) {
  if (!resident) return;
  for (const std::optional<ResidentSet::Stored>& stored : resident->stored)
    wasted_ += stored ? stored->address.length : 0;
  resident.reset();
}

void Scene::packIfWasteful() {
  constexpr std::size_t kHarmless = 1 << 20;
  std::size_t total = 0;
  for (const Texels& buffer : buffers_.contents()) total += buffer.size();
  if (wasted_ < kHarmless || 2 * wasted_ < total) return;
  buffers_ = PatchBuffers(bufferBytes_);
  for (std::size_t part = 0; part < parts_.size(); ++part)
    for (std::optional<ResidentSet>& resident : parts_[part].layers)
      if (resident) storeAll(part, *resident);
  overwritten_.clear();
  wasted_ = 0;
  layout_ = uniqueNumber();
}

void Scene::prepareToEdit(std::size_t part) {
  parts_[part].isEdited = true;
  if (shape(part).set.assumesFixedShape || shape(part).set.grids.empty()) rebuild(part);
}

bool Scene::movePoints(std::size_t part, std::span<const ControlPointId> moved) {
  parts_[part].isEdited = true;
  auto& [shape, net, comb] = parts_[part].layers;
  const Part& source = model_.parts()[part];
  const std::optional<std::vector<std::size_t>> changed =
      shape->set.assumesFixedShape ? std::nullopt : updateShape(shape->set, source, moved);
  if (!changed) {
    rebuild(part);
    return false;
  }
  restore(part, *shape, *changed);
  if (net) restore(part, *net, updateControlNet(net->set, source, moved));
  if (std::ranges::max(moved).object >= source.faces.size()) drop(comb);
  packIfWasteful();
  noteChange(part);
  return true;
}

void Scene::rebuild(std::size_t part) {
  parts_[part].isEdited = true;
  for (std::optional<ResidentSet>& resident : parts_[part].layers) drop(resident);
  packIfWasteful();
  layer(part, Layer::Shape);
  noteChange(part);
}

}  // namespace carreau::draw
