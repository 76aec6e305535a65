// A model as the patches that stay on the device, kept up to date through edits.
#pragma once

#include "geometry/section/section_cutter.hpp"
#include "renderer/draw/packing/box_tree.hpp"
#include "renderer/draw/packing/patch_buffers.hpp"

#include <carreau/render.hpp>

#include <map>
#include <utility>

namespace carreau::draw {

/// Every device can bind this much. More would make staging copies large.
inline constexpr std::size_t kPatchBufferBytes = 128 << 20;

/// A PatchSet whose patches stay on the device, in units of its radius.
struct ResidentSet {
  struct Stored {
    PatchAddress address;
    BatchMembership batches;
  };

  PatchSet set;
  /// None for a patch that is trimmed away.
  std::vector<std::optional<Stored>> stored;
  Batches batches;
  /// Of the patches, with the gaps of ribbons.
  BoxTree tree;
  /// No control point or ribbon is farther from the origin. Edits can raise it above the radius.
  double reach = 0;
  /// Whether a patch is of an enclosing shell.
  bool encloses = false;
};

enum class Layer { Shape, ControlNet, Comb };

/// The patches of one part, made apart from its scene.
struct PreparedShape {
  explicit PreparedShape(const Part& part);

  ResidentSet resident;
  std::vector<std::optional<PatchRecord>> records;
};

class Scene;

/// The caps that close a scene's solids where a plane cuts them.
struct Section {
  Plane plane;
  /// It has a placement for each of `solids`. Where two overlap, the smaller comes later.
  std::unique_ptr<Scene> caps;
  std::vector<CutSolid> solids;
};

/// A model as patches, in the buffers that a device draws from. It needs no device, so any thread can build
/// one.
class Scene {
public:
  /// Unless it `hasShapes`, each part stays empty until adopt().
  explicit Scene(Model model, std::size_t bufferBytes = kPatchBufferBytes, bool hasShapes = true);
  /// A copy would have the same revision, and be taken for this scene.
  Scene(Scene&&) = default;
  Scene& operator=(Scene&&) = default;

  const Model& model() const { return model_; }
  /// The model's own, moved by explode().
  std::span<const Placement> placements() const { return placements_; }
  /// As for exploded().
  void explode(double amount);
  double explosion() const { return explosion_; }
  /// Of the placements, in coordinates whose axes are the columns of `axes`.
  Box boxAlong(const Mat3& axes) const;
  /// Whether a face is not opaque.
  bool isTranslucent() const { return isTranslucent_; }
  /// It holds until the next call, or the next revision.
  const Section& section(const Plane& plane) const;
  /// Of a placement in a section's caps, from 0 to below gpu::kHatchCount.
  std::uint32_t hatchOf(std::size_t placement) const { return hatches_.empty() ? 0 : hatches_[placement]; }

  /// A part that has been edited meanwhile keeps its own.
  void adopt(std::size_t part, PreparedShape shape);
  const ResidentSet& shape(std::size_t part) const { return *parts_[part].layers.front(); }
  /// All but the shape are made when they are first asked for.
  const ResidentSet& layer(std::size_t part, Layer layer);
  /// A round value that most of the area stays under, for Shade::Gaussian or Shade::Mean. Edits leave it
  /// alone.
  double curvatureRange(Shade shade);

  bool isEdited(std::size_t part) const { return parts_[part].isEdited; }

  /// After a change to it, call movePoints or rebuild.
  Part& partToEdit(std::size_t part) { return partInPlace(model_, part); }
  /// Makes a part's edits as quick as they can be, which may rebuild it.
  void prepareToEdit(std::size_t part);
  /// Rebuilds what these control points influence. False if that tore a join, and rebuilt the whole part.
  bool movePoints(std::size_t part, std::span<const ControlPointId> moved);
  void rebuild(std::size_t part);
  /// Differs after each edit, and between scenes.
  std::uint64_t revision() const { return revision_; }

  const PatchBuffers& buffers() const { return buffers_; }
  /// Differs between scenes, and whenever the buffers were laid out anew.
  std::uint64_t layout() const { return layout_; }
  /// What was overwritten since the last call. What was appended shows in the buffers' sizes.
  std::vector<PatchAddress> takeOverwritten() { return std::exchange(overwritten_, {}); }

private:
  struct PartLayers {
    std::array<std::optional<ResidentSet>, 3> layers;
    bool isEdited = false;
  };

  ResidentSet::Stored store(const PatchRecord& record);
  /// Stores the patches of a set that is new or was laid out elsewhere.
  void storeAll(std::size_t part, ResidentSet& resident);
  void restore(std::size_t part, ResidentSet& resident, std::span<const std::size_t> changed);
  void drop(std::optional<ResidentSet>& resident);
  void packIfWasteful();

  /// After any change of a part's shape.
  void noteChange(std::size_t part);

  Model model_;
  std::vector<Placement> placements_;
  double explosion_ = 0;
  /// For an amount of 1, once they are needed.
  std::vector<Vec3> explosionShifts_;
  bool isTranslucent_ = false;
  std::vector<std::uint32_t> hatches_;
  mutable SectionCutter cutter_;
  mutable std::optional<Section> section_;
  mutable std::optional<std::pair<Mat3, Box>> box_;
  std::size_t bufferBytes_;
  PatchBuffers buffers_;
  std::vector<PartLayers> parts_;
  std::map<Shade, double> curvatureRanges_;
  std::vector<PatchAddress> overwritten_;
  /// In texels.
  std::size_t wasted_ = 0;
  std::uint64_t revision_;
  std::uint64_t layout_;
};

}  // namespace carreau::draw
