#include "renderer/draw/packing/batch.hpp"

#include "renderer/draw/patches/error_budget.hpp"

namespace carreau::draw {

BatchKey BatchKey::of(const Patch& patch, PatchAddress address, bool resident) {
  constexpr int kHighestSpecialisedDegree = 3;
  BatchKey key{.kind = patch.kind,
               .rational = patch.rational || patch.ribbon,
               .trimmed = patch.outline != nullptr,
               .resident = resident,
               .page = address.page};
  if (!patch.ribbon && std::max(patch.net.degree[0], patch.net.degree[1]) <= kHighestSpecialisedDegree)
    std::ranges::copy(patch.net.degree, key.degree.begin());
  return key;
}

std::optional<BatchKey> BatchKey::under(const DrawOptions& options) const {
  const bool isFace = kind == PatchKind::Surface || (kind == PatchKind::Edge && !edgeLines);
  if (!isFace && options.shade == Shade::Mask) return std::nullopt;
  if (edgeLines && (!options.edges || options.shade == Shade::Normal)) return std::nullopt;
  BatchKey key = *this;
  if (kind == PatchKind::Surface && (options.section || options.knotLines || options.shade == Shade::Zebra))
    key.trimmed = true;
  return key;
}

double errorShare(const PatchSet& set, const Patch& patch) {
  if (patch.kind == PatchKind::Edge) return kSeamShare;
  return set.trimmed && patch.kind == PatchKind::Surface ? kTrimmedFaceShare : 1;
}

}  // namespace carreau::draw
