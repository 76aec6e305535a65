#pragma once

#include "renderer/draw/packing/patch_buffers.hpp"

#include <carreau/render.hpp>

#include <map>
#include <utility>

namespace carreau::draw {

/// Every device can bind this much. More would make staging copies large.
inline constexpr std::size_t kPatchBufferBytes = 128 << 20;

/// A PatchSet whose patches stay on the device, in units of its radius.
struct ResidentSet {
  PatchSet set;
  /// None for a patch that is trimmed away.
  std::vector<std::optional<PatchAddress>> addresses;
  /// No patch is farther from the origin. Edits can raise it above the radius.
  double reach = 0;
};

enum class Layer { Shape, ControlNet, Comb };

/// A model as patches, in the pages that a device draws from. It needs no device, so any thread can build
/// one.
class Scene {
public:
  explicit Scene(Model model, std::size_t bufferBytes = kPatchBufferBytes);

  const Model& model() const { return model_; }
  const ResidentSet& shape(std::size_t part) const { return *parts_[part].layers.front(); }
  /// All but the shape are made when they are first asked for.
  const ResidentSet& layer(std::size_t part, Layer layer);
  /// A round value that most of the area stays under, for Shade::Gaussian or Shade::Mean. Edits leave it
  /// alone.
  double curvatureRange(Shade shade);

  /// Holds all placed patches.
  Box bounds() const;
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
  /// Differs between scenes, and whenever the pages were laid out anew.
  std::uint64_t layout() const { return layout_; }
  /// What was overwritten since the last call. What was appended shows in the pages' sizes.
  std::vector<PatchAddress> takeOverwritten() { return std::exchange(overwritten_, {}); }

private:
  struct PartLayers {
    std::array<std::optional<ResidentSet>, 3> layers;
    bool isEdited = false;
  };

  std::optional<PatchAddress> store(ResidentSet& resident, std::size_t patch);
  ResidentSet makeResident(PatchSet set);
  void restore(ResidentSet& resident, std::span<const std::size_t> changed);
  void drop(std::optional<ResidentSet>& resident);
  void packIfWasteful();

  Model model_;
  std::size_t bufferBytes_;
  PatchBuffers buffers_;
  std::vector<PartLayers> parts_;
  std::map<Shade, double> curvatureRanges_;
  std::vector<PatchAddress> overwritten_;
  /// In the pages' vectors.
  std::size_t wasted_ = 0;
  std::uint64_t revision_;
  std::uint64_t layout_;
};

}  // namespace carreau::draw
