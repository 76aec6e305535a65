// The steps around the face builder that the readers of all CAD formats take.
#pragma once

#include "geometry/brep/brep.hpp"

#include <algorithm>

namespace carreau::cad {

/// Points on a face's edges, in the order of its loops.
std::vector<Vec3> pointsAlong(std::span<const brep::EdgeLoop> loops, std::span<const Edge> edges);

/// Both throw InvalidArgument for what Model would refuse, so that it costs only itself.
void checkLimits(std::span<const Vec3> points);
void checkLimits(const Face& face, std::span<const Edge> edges);

/// The colour that all the objects have, if they agree.
template <class Objects, class Member>
std::optional<Color> commonColor(const Objects& objects, Member color) {
  const bool agree = !objects.empty() && std::ranges::all_of(objects, [&](const auto& object) {
    return object.*color == objects[0].*color;
  });
  return agree ? objects[0].*color : std::nullopt;
}

/// Faces lose a colour that is their part's, so that an instance's can replace it.
void dropRepeatedColor(Part& part);

}  // namespace carreau::cad
