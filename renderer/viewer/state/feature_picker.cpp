#include "renderer/viewer/state/feature_picker.hpp"

#include "geometry/brep/recognition.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/spline/basis.hpp"
#include "geometry/spline/bezier_form.hpp"
#include "geometry/topology/topology.hpp"
#include "renderer/draw/levels/frame_plan.hpp"
#include "renderer/viewer/state/selection.hpp"

#include <carreau/edit.hpp>

namespace carreau::viewer {
namespace {

/// The place on a curve that passes nearest to a pixel.
class CurveApproach {
public:
  CurveApproach(const Projector& projector, const Mat4& rayFromPart, const Curve& curve, double reach)
      : pixels(reach), projector_(projector) {
    forEachSpan(curve.knots(), curve.domain(), [&](Interval span) {
      draw::Net net{{curve.knots().degree(), 0}, std::vector<Vec4>(curve.knots().degree() + 1)};
      bezierNet(curve, span, Vec3(0), net.points.data());
      for (Vec4& point : net.points) point = rayFromPart * point;
      descend(net, span, 0);
    });
  }

  double pixels;
  std::optional<double> parameter;

private:
  void descend(const draw::Net& net, Interval range, int halvings) {
    constexpr int kMostHalvings = 50;
    const Box box = net.bounds();
    const double pixel = projector_.pixelLength(box.max.z);
    const double away = glm::length(glm::clamp(Vec2(0), Vec2(box.min), Vec2(box.max))) / pixel;
    if (!projector_.sees(box.max.z) || away >= pixels) return;
    if (glm::distance(Vec2(box.min), Vec2(box.max)) < pixel / 2 || halvings == kMostHalvings) {
      pixels = away;
      parameter = range.at(0.5);
      return;
    }
    for (const bool upper : {false, true})
      descend(draw::restricted(net, draw::halved({}, 0, upper)), draw::half(range, upper), halvings + 1);
  }

  const Projector& projector_;
};

std::vector<std::pair<const char*, Vec3>> snapsOf(const Edge& edge) {
  const Curve& curve = edge.curve;
  std::vector<std::pair<const char*, Vec3>> snaps;
  if (edge.shape.kind == CurveKind::Circle) snaps.emplace_back("Centre", edge.shape.origin);
  const Vec3 start = curve.pointAt(curve.domain().min);
  const Vec3 end = curve.pointAt(curve.domain().max);
  // The start of a closed edge is no place that a drawing would name.
  constexpr double kClosed = 1e-6;
  if (glm::distance(start, end) <= kClosed * boxOf(curve.points()).diagonal()) return snaps;
  snaps.insert(
      snaps.end(),
      {{"Vertex", start}, {"Vertex", end}, {"Midpoint", curve.pointAt(equalLengthParameters(curve, 3)[1])}});
  return snaps;
}

/// Of the model's placement that `placement` of the scene, which may be its caps, belongs to.
Vec3 explosionShiftOf(const Sight& sight, const draw::Scene& scene, std::size_t placement) {
  if (&scene != &sight.scene) placement = sight.caps()->solids[placement].placement;
  return sight.scene.placements()[placement].worldFromPart[3] -
         sight.scene.model().placements()[placement].worldFromPart[3];
}

Pick placedPick(Feature feature, std::string name, const Sight& sight, const draw::Scene& scene,
                std::size_t placement) {
  const Mat4& shown = scene.placements()[placement].worldFromPart;
  const Vec3 shift = explosionShiftOf(sight, scene, placement);
  Mat4 unmoved = scene.model().placements()[placement].worldFromPart;
  if (&scene != &sight.scene) unmoved[3] -= Vec4(shift, 0);
  std::vector<Curve> outline;
  if (const Edge* edge = std::get_if<Edge>(&feature)) outline.push_back(transformed(edge->curve, shown));
  return {placedFeature(std::move(feature), unmoved), shift, std::move(name), {}, std::move(outline)};
}

}  // namespace

struct FeaturePicker::Candidate {
  /// The least wins.
  double score = 0;
  Vec3 shown{0};
  const draw::Scene* scene = nullptr;
  std::size_t placement = 0;
  const char* name = nullptr;
  std::variant<Vec3, const Edge*> local;
};

std::vector<FeaturePicker::PartEdge>& FeaturePicker::edgesOf(const Sight& sight, const draw::Scene& scene,
                                                             std::size_t index) {
  auto& [revision, byPart] = known_[&scene == &sight.scene ? 0 : 1];
  if (std::exchange(revision, scene.revision()) != scene.revision()) byPart.clear();
  const auto [entry, isNew] = byPart.try_emplace(index);
  std::vector<PartEdge>& edges = entry->second;
  if (!isNew) return edges;
  const Part& part = scene.model().parts()[index];
  const auto add = [&](Curve curve, const CurveShape& shape, std::size_t first, std::size_t second) {
    const Box box = boxOf(curve.points());
    edges.push_back({{std::move(curve), shape}, {first, second}, box});
  };
  const Topology topology(part);
  for (std::size_t i = 0; i < topology.edges.size(); ++i) {
    const SharedEdge& edge = topology.edges[i];
    if (edge.uses.empty()) continue;
    const std::size_t first = topology.subfaces[edge.uses.front().subface].face;
    const std::size_t second = topology.subfaces[edge.uses.back().subface].face;
    // A seam is not drawn.
    if (edge.uses.size() > 1 && first == second) continue;
    const bool isOwn = i < part.edges.size() && edge.curve == &part.edges[i].curve;
    add(restrictTo(*edge.curve, edge.range), isOwn ? part.edges[i].shape : CurveShape(), first, second);
  }
  for (std::size_t i = 0; i < part.wires.size(); ++i)
    add(part.wires[i].curve, part.wires[i].shape, part.faces.size() + i, part.faces.size() + i);
  return edges;
}

void FeaturePicker::addCandidates(const Sight& sight, const draw::Scene& scene,
                                  const draw::Visibility& visibility, const Vec2& pixel, double reach,
                                  std::vector<Candidate>& candidates) {
  const Projector& projector = sight.projector;
  for (std::size_t i = 0; i < scene.placements().size(); ++i) {
    const Placement& placement = scene.placements()[i];
    const Mat4 rayFromPart = projector.rayFromWorld(pixel) * placement.worldFromPart;
    const double stretch = largestStretch(rayFromPart);
    const auto isNear = [&](const Vec3& center, double radius) {
      const Vec3 seen = transformed(rayFromPart, center);
      return glm::length(Vec2(seen)) <=
             stretch * radius + reach * projector.pixelLength(seen.z + stretch * radius);
    };
    const draw::PatchSet& set = scene.shape(placement.part).set;
    if (set.patches.empty() || visibility.hidden.contains({i}) || !isNear(set.origin, set.radius)) continue;
    for (PartEdge& each : edgesOf(sight, scene, placement.part)) {
      // The centre of a sixth of a circle is this far from its middle.
      if (!isNear(each.box.center(), each.box.diagonal()) ||
          !(visibility.shows({i, each.objects[0]}) || visibility.shows({i, each.objects[1]})))
        continue;
      const CurveApproach approach(projector, rayFromPart, each.edge.curve, reach);
      if (approach.parameter)
        candidates.push_back(
            {approach.pixels,
             transformed(placement.worldFromPart, each.edge.curve.pointAt(*approach.parameter)), &scene, i,
             "Edge", &each.edge});
      if (!each.snaps) {
        if (each.edge.shape.kind == CurveKind::Spline)
          each.edge.shape = brep::recognisedShape(each.edge.curve);
        each.snaps = snapsOf(each.edge);
      }
      for (const auto& [name, point] : *each.snaps) {
        const Vec3 shown = transformed(placement.worldFromPart, point);
        const double away = glm::distance(projector.project(shown).value_or(pixel + reach), pixel);
        // The points of a short edge must leave some of it to be picked.
        const double length = stretch * each.box.diagonal() / projector.pixelLength(projector.depthOf(shown));
        if (away < std::min(reach, length / 7))
          candidates.push_back({away - reach, shown, &scene, i, name, point});
      }
    }
  }
}

std::optional<Pick> FeaturePicker::pickAt(const Sight& sight, const Vec2& pixel, double reach) {
  // Each takes a ray.
  constexpr std::size_t kMostTried = 200;
  std::vector<Candidate> candidates;
  if (const draw::Section* section = sight.caps())
    addCandidates(sight, *section->caps, draw::capVisibility(*section, sight.visibility), pixel, reach,
                  candidates);
  addCandidates(sight, sight.scene, sight.visibility, pixel, reach, candidates);
  const std::optional<Hit> face = pickFace(sight, pixel);
  std::erase_if(candidates, [&](const Candidate& each) {
    return each.scene == &sight.scene && sight.isCutAway(each.shown);
  });
  // Of those that lie within a pixel of each other, the front one wins.
  std::ranges::stable_sort(candidates, {}, [&](const Candidate& each) {
    return std::pair(std::floor(each.score), sight.projector.depthOf(each.shown));
  });
  for (const Candidate& each : std::span(candidates).first(std::min(candidates.size(), kMostTried))) {
    if (isCovered(sight, each.shown)) continue;
    const Vec3* point = std::get_if<Vec3>(&each.local);
    return placedPick(point != nullptr ? Feature(*point) : Feature(*std::get<const Edge*>(each.local)),
                      each.name, sight, *each.scene, each.placement);
  }
  return face ? std::optional(whole(sight, *face)) : std::nullopt;
}

Pick FeaturePicker::whole(const Sight& sight, const Hit& hit) {
  const draw::Scene& scene = hit.cap ? *sight.caps()->caps : sight.scene;
  const auto [index, object] = hit.cap ? draw::PlacedObject{*hit.cap, 0} : hit.object;
  const Placement& placement = scene.placements()[index];
  const Part& part = scene.model().parts()[placement.part];
  Pick pick =
      placedPick(featureOf(part, object), hit.cap ? "Cut" : objectName(part, object), sight, scene, index);
  if (object >= part.faces.size()) return pick;
  if (!hit.cap) pick.face = hit.object;
  for (const PartEdge& each : edgesOf(sight, scene, placement.part))
    if (each.objects[0] == object || each.objects[1] == object)
      pick.outline.push_back(transformed(each.edge.curve, placement.worldFromPart));
  return pick;
}

Pick FeaturePicker::pointOn(const Sight& sight, const Hit& hit) {
  const Vec3 shift = explosionShiftOf(sight, sight.scene, hit.object.placement);
  return {hit.point - shift, shift, "Point"};
}

}  // namespace carreau::viewer
