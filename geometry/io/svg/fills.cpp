#include "geometry/io/svg/fills.hpp"

#include "geometry/model/extent.hpp"
#include "geometry/planar/arrangement.hpp"
#include "geometry/planar/flat_face.hpp"

#include <map>
#include <ranges>

namespace carreau::svg {
namespace {

/// The last fill that is painted over a cell. Later indices than the fills' are passed over.
std::optional<std::size_t> topmostFill(const planar::Windings& cell, std::span<const Fill> fills) {
  // The last shape of a clip over the cell decides whether the cell is in it.
  std::map<std::size_t, bool> isInside;
  for (const auto& [index, winding] : cell | std::views::reverse) {
    if (index >= fills.size()) continue;
    const Fill& fill = fills[index];
    if ((fill.isEvenOdd && winding % 2 == 0) ||
        !std::ranges::all_of(fill.clips, [&](std::size_t clip) { return isInside[clip]; }))
      continue;
    if (!fill.partOfClip) return index;
    isInside.try_emplace(*fill.partOfClip, !fill.erases);
  }
  return std::nullopt;
}

/// A shape that is wholly off the page would only widen the tolerance, which goes by the size of all.
bool dropOffPage(std::span<planar::Shape> shapes, std::span<const Fill> fills, const Box& page) {
  bool dropsPaint = false;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const std::size_t dropped = std::erase_if(shapes[i], [&](const Curve& curve) {
      const Box box = boxOf(curve.points());
      return box.min.x > page.max.x || box.min.y > page.max.y || box.max.x < page.min.x ||
             box.max.y < page.min.y;
    });
    dropsPaint = dropsPaint || (dropped > 0 && !fills[i].partOfClip && fills[i].clips.empty());
  }
  return dropsPaint;
}

}  // namespace

VisibleFills visibleFills(std::vector<Fill> fills, const std::optional<Curve>& page) {
  std::vector<planar::Shape> shapes;
  shapes.reserve(fills.size() + 1);
  for (Fill& fill : fills) shapes.push_back(std::move(fill.outlines));
  VisibleFills visible;
  bool needsPage = false;
  if (page) {
    const Box pageBox = boxOf(page->points());
    visible.isCutByPage = dropOffPage(shapes, fills, pageBox);
    Box all = pageBox;
    for (const planar::Shape& shape : shapes)
      for (const Curve& curve : shape) all = boxOf(curve.points(), all);
    needsPage = all.min != pageBox.min || all.max != pageBox.max;
    if (needsPage) shapes.push_back({*page});
  }
  const auto labelOf = [&](const planar::Windings& cell) -> std::optional<std::size_t> {
    const std::optional<std::size_t> top = topmostFill(cell, fills);
    if (!top || !needsPage || cell.back().first == fills.size()) return top;
    visible.isCutByPage = true;
    return std::nullopt;
  };
  for (planar::Region& region : planar::Arrangement(shapes).regions(labelOf)) {
    std::vector<Loop> loops;
    for (planar::Contour& contour : region.contours) {
      loops.emplace_back();
      for (Curve& piece : contour) loops.back().push_back({std::move(piece)});
    }
    Face& face = visible.faces.emplace_back(planar::flatFace({}, std::move(loops)));
    face.name = fills[region.label].name;
    face.color = fills[region.label].color;
  }
  return visible;
}

}  // namespace carreau::svg
