// Quick bounds on size, from control points alone.
#pragma once

#include <carreau/model.hpp>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace carreau {

/// Either may be empty.
inline Box united(const Box& a, const Box& b) {
  return {glm::min(a.min, b.min), glm::max(a.max, b.max)};
}

inline Box boxOf(std::span<const Vec3> points, Box box = {}) {
  for (const Vec3& point : points) box.add(point);
  return box;
}

/// Holds the control points of the faces and wires, and so the part.
inline Box controlBox(const Part& part) {
  Box box;
  for (const Face& face : part.faces) box = boxOf(face.surface.points(), box);
  for (const Wire& wire : part.wires) box = boxOf(wire.curve.points(), box);
  return box;
}

/// Holds the image of a box.
inline Box transformedBox(const Mat4& transform, const Box& box) {
  Box result;
  for (int corner = 0; corner < 8 && !box.empty(); ++corner)
    result.add(transform *
               glm::dvec4(glm::mix(box.min, box.max, glm::bvec3(corner & 1, corner & 2, corner & 4)), 1));
  return result;
}

/// Holds the placed control points, and so the model.
inline Box controlBox(const Model& model) {
  std::vector<Box> partBoxes;
  for (const Part& part : model.parts()) partBoxes.push_back(controlBox(part));
  Box world;
  for (const Placement& placement : model.placements()) {
    const Box box = transformedBox(placement.worldFromPart, partBoxes[placement.part]);
    if (!box.empty()) world = boxOf(std::array{box.min, box.max}, world);
  }
  return world;
}

/// At least the largest factor by which a transform stretches, and exactly that if it keeps angles.
inline double largestStretch(const Mat4& transform) {
  const glm::dmat3 gram = glm::transpose(glm::dmat3(transform)) * glm::dmat3(transform);
  const Vec3 sums = glm::abs(gram[0]) + glm::abs(gram[1]) + glm::abs(gram[2]);
  return std::sqrt(std::max({sums.x, sums.y, sums.z}));
}

}  // namespace carreau
