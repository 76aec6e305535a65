#include "geometry/mesh/face/face_vertices.hpp"

#include "geometry/mesh/edge/sampling.hpp"
#include "geometry/support/threads.hpp"

#include <algorithm>
#include <cmath>

namespace carreau {
namespace {

double justBelow(double t) {
  return std::nextafter(t, -std::numeric_limits<double>::infinity());
}

}  // namespace

FaceVertices::FaceVertices(const FaceTask& task, const std::vector<OutlinePoint>& outline)
    : task_(task),
      sharedCount_(outline.size()),
      hasCreases_(!task.plan.bounds.creases(0).empty() || !task.plan.bounds.creases(1).empty()) {
  uv_.reserve(outline.size());
  for (const OutlinePoint& point : outline) uv_.push_back(point.uv);
  evaluateAdded();
  for (std::size_t i = 0; i < outline.size(); ++i) positions_[i] = task.positionOf(outline[i].shared);
}

void FaceVertices::addGrid(const std::vector<std::uint8_t>& wanted) {
  const auto count = static_cast<std::size_t>(std::ranges::count(wanted, 1));
  if (count == 0) return;
  const auto inner = [&](int axis) {
    return std::span(task_.plan.grid.lines[axis]).subspan(1, task_.plan.grid.cellCount(axis) - 1);
  };
  const std::span<const double> u = inner(0);
  const std::span<const double> v = inner(1);
  // The band's refinement adds a few more.
  const std::size_t room = uv_.size() + count + sharedCount_;
  uv_.reserve(room);
  positions_.reserve(room);
  normals_.reserve(room);
  if (task_.plan.chart.revolved() != nullptr) {
    for (std::size_t j = 0; j < v.size(); ++j)
      for (std::size_t i = 0; i < u.size(); ++i)
        if (wanted[j * u.size() + i] != 0) uv_.emplace_back(u[i], v[j]);
    return evaluateAdded();
  }
  // Enough points to fill a GPU, and only 6 MB of samples.
  constexpr std::size_t kBatch = std::size_t{1} << 17;
  const std::size_t batchRows = std::max<std::size_t>(kBatch / u.size(), 1);
  withSamples(task_.evaluator, [&](auto& samples) {
    for (std::size_t start = 0; start < v.size(); start += batchRows) {
      const std::span<const double> rows = v.subspan(start, std::min(batchRows, v.size() - start));
      task_.evaluator.evaluateGrid(*task_.subface.surface, u, rows, samples, {.normals = true});
      for (std::size_t j = 0, sample = 0; j < rows.size(); ++j)
        for (std::size_t i = 0; i < u.size(); ++i, ++sample) {
          if (wanted[start * u.size() + sample] == 0) continue;
          uv_.emplace_back(u[i], rows[j]);
          positions_.emplace_back(samples.point(sample));
          normals_.emplace_back(samples.normal(sample));
        }
    }
  });
  evaluateCreaseSides();
}

std::uint32_t FaceVertices::add(Vec2 uv) {
  uv_.push_back(uv);
  return size() - 1;
}

void FaceVertices::evaluateAdded() {
  const std::size_t first = positions_.size();
  positions_.resize(uv_.size());
  if (const FlatShape* plane = task_.plan.chart.flat()) {
    normals_.resize(uv_.size(), plane->normal);
    for (std::size_t i = std::max(first, sharedCount_); i < uv_.size(); ++i)
      positions_[i] = plane->pointAt(uv_[i]);
    return;
  }
  normals_.resize(uv_.size());
  if (const RevolvedShape* shape = task_.plan.chart.revolved()) {
    // Enough work to outweigh the start of a task.
    constexpr std::size_t kPointsPerTask = 2048;
    return forRuns(uv_.size() - first, kPointsPerTask, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = first + begin; i < first + end; ++i)
        std::tie(positions_[i], normals_[i]) = shape->evaluate(uv_[i]);
    });
  }
  std::vector<Vec2> added(uv_.begin() + static_cast<std::ptrdiff_t>(first), uv_.end());
  // A face that ends on a knot inside the domain lies below it.
  const Surface& surface = *task_.subface.surface;
  Vec2 top = task_.plan.bounds.high();
  if (top.x < surface.u().domain().max) top.x = justBelow(top.x);
  if (top.y < surface.v().domain().max) top.y = justBelow(top.y);
  for (Vec2& uv : added) uv = glm::min(uv, top);
  withSamples(task_.evaluator, [&](auto& samples) {
    task_.evaluator.evaluate(surface, added, samples, {.normals = true});
    for (std::size_t i = 0; i < added.size(); ++i) {
      positions_[first + i] = samples.point(i);
      normals_[first + i] = samples.normal(i);
    }
  });
  evaluateCreaseSides();
}

void FaceVertices::evaluateCreaseSides() {
  if (!hasCreases_) return;
  std::vector<Vec2> below;
  const auto request = [&](double u, double v) {
    below.emplace_back(u, v);
    return static_cast<std::uint32_t>(sideNormals_.size() + below.size() - 1);
  };
  while (sides_.size() < uv_.size()) {
    const Vec2 uv = uv_[sides_.size()];
    const bool onU = std::ranges::binary_search(task_.plan.bounds.creases(0), uv.x);
    const bool onV = std::ranges::binary_search(task_.plan.bounds.creases(1), uv.y);
    const std::uint32_t belowU = onU ? request(justBelow(uv.x), uv.y) : kNoIndex;
    const std::uint32_t belowV = onV ? request(uv.x, justBelow(uv.y)) : kNoIndex;
    sides_.push_back(
        {belowU, belowV, onU && onV ? request(justBelow(uv.x), justBelow(uv.y)) : std::min(belowU, belowV)});
  }
  withSamples(task_.evaluator, [&](auto& samples) {
    task_.evaluator.evaluate(*task_.subface.surface, below, samples, {.normals = true});
    for (std::size_t i = 0; i < below.size(); ++i) sideNormals_.emplace_back(samples.normal(i));
  });
}

std::uint32_t FaceVertices::sideNormal(std::uint32_t vertex, Vec2 toward) const {
  if (!hasCreases_) return kNoIndex;
  const int quadrant = (toward.x < uv_[vertex].x ? 1 : 0) + (toward.y < uv_[vertex].y ? 2 : 0);
  return quadrant == 0 ? kNoIndex : sides_[vertex][quadrant - 1];
}

void FaceVertices::moveInto(FaceMesh& mesh) && {
  if (hasCreases_) {
    mesh.triangleNormals = mesh.triangles;
    for (Triangle& corners : mesh.triangleNormals) {
      const Vec2 center = (uv_[corners[0]] + uv_[corners[1]] + uv_[corners[2]]) / 3.0;
      for (std::uint32_t& corner : corners)
        if (const std::uint32_t side = sideNormal(corner, center); side != kNoIndex) corner = size() + side;
    }
    normals_.insert(normals_.end(), sideNormals_.begin(), sideNormals_.end());
  }
  if (!task_.plan.isFlat()) mesh.uv = std::move(uv_);
  mesh.positions = std::move(positions_);
  mesh.normals = std::move(normals_);
}

}  // namespace carreau
