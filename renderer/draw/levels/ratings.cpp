#include "renderer/draw/levels/ratings.hpp"

namespace carreau::draw {

Ratings::Ratings(const Scene& scene, std::size_t mostRatings)
    : parts_(scene.model().parts().size()), layout_(scene.layout()) {
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const PatchSet& set = scene.shape(part).set;
    const auto isUneven = [](const Patch& patch) { return patch.rational && unevenAxis(patch.net); };
    // A seam is rated twice.
    const std::size_t most = (set.trimmed ? 2 : 1) * set.patches.size();
    if (!set.thinned && !scene.isEdited(part) && ratings_.size() + most <= mostRatings &&
        std::ranges::none_of(set.patches, isUneven))
      parts_[part] = add(scene.shape(part));
  }
}

const Ratings::OfPart* Ratings::of(const Scene& scene, std::size_t part) const {
  return parts_[part] && !scene.isEdited(part) ? &*parts_[part] : nullptr;
}

Ratings::OfPart Ratings::add(const ResidentSet& resident) {
  const PatchSet& set = resident.set;
  OfPart part;
  std::map<BatchKey, std::vector<gpu::Rating>> batches;
  std::vector<bool> countedSpans(set.spanCount);
  for (std::size_t i = 0; i < set.patches.size(); ++i) {
    if (!resident.addresses[i]) continue;
    const Patch& patch = set.patches[i];
    const double gap = patch.ribbon ? patch.ribbon->gap : 0;
    const double share = errorShare(set, patch);
    const Flatness::Terms terms = patch.flatness.terms();
    const bool isFirstOfSpan = patch.kind == PatchKind::Surface && !countedSpans[patch.span];
    if (isFirstOfSpan) countedSpans[patch.span] = true;
    const gpu::Rating rating{Vec4(patch.bounds.center(), terms.diagonal) / set.radius,
                             Vec4(((patch.bounds.max - patch.bounds.min) / 2.0 + gap) / set.radius, share),
                             Vec4(terms.balanced / std::sqrt(set.radius), terms.separate / set.radius),
                             resident.addresses[i]->offset,
                             patch.strips[0].index,
                             patch.strips[1].index,
                             isFirstOfSpan};
    forEachBatchOf(patch, BatchKey::of(patch, *resident.addresses[i], true), true,
                   [&](const BatchKey& key) { batches[key].push_back(rating); });
    part.mostLevel =
        std::max(part.mostLevel,
                 (patch.ribbon ? 2 : 1) * std::max(terms.balanced.x, terms.balanced.y) / std::sqrt(share));
    part.widestGap = std::max(part.widestGap, gap);
  }
  for (const auto& [key, ratings] : batches) {
    part.runs.push_back(
        {key, static_cast<std::uint32_t>(ratings_.size()), static_cast<std::uint32_t>(ratings.size())});
    ratings_.insert(ratings_.end(), ratings.begin(), ratings.end());
  }
  return part;
}

}  // namespace carreau::draw
