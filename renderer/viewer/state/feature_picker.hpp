// Finds the point, edge or face that the measuring tool takes at a pixel.
#pragma once

#include "renderer/viewer/state/picking.hpp"

#include <carreau/measure.hpp>

namespace carreau::viewer {

struct Pick {
  /// Where the model has it, even in an exploded view.
  Feature feature;
  /// From there to where it is drawn.
  Vec3 shift{0};
  /// Such as "Midpoint", "Edge" or "Face 3".
  std::string name;
  /// For a face of the model.
  std::optional<draw::PlacedObject> face;
  /// The edge itself, or a face's edges, where they are drawn.
  std::vector<Curve> outline;
};

/// It remembers the edges of the parts that the pointer has come near.
class FeaturePicker {
public:
  /// What shows within `reach` pixels: an end, a midpoint or a centre; else an edge; else the face there.
  std::optional<Pick> pickAt(const Sight& sight, const Vec2& pixel, double reach);
  /// The face, cap or curve that was hit.
  Pick whole(const Sight& sight, const Hit& hit);
  static Pick pointOn(const Sight& sight, const Hit& hit);

private:
  struct PartEdge {
    Edge edge;
    /// The faces on its two sides, or twice the wire that it is.
    std::array<std::size_t, 2> objects{};
    Box box;
    /// Made when they are first needed.
    std::optional<std::vector<std::pair<const char*, Vec3>>> snaps;
  };
  struct Candidate;

  std::vector<PartEdge>& edgesOf(const Sight& sight, const draw::Scene& scene, std::size_t index);
  /// `scene` is the sight's own, or its caps.
  void addCandidates(const Sight& sight, const draw::Scene& scene, const draw::Visibility& visibility,
                     const Vec2& pixel, double reach, std::vector<Candidate>& candidates);

  /// For the model and for its caps: a revision, and its edges by part.
  std::array<std::pair<std::uint64_t, std::map<std::size_t, std::vector<PartEdge>>>, 2> known_;
};

}  // namespace carreau::viewer
