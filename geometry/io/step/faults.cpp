#include "geometry/io/step/faults.hpp"

#include "geometry/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace carreau::step {

void refuseType(const Entity& entity, std::string_view role) {
  constexpr std::array kLeftToOpenCascade{"CURVE_REPLICA",
                                          "OFFSET_CURVE_2D",
                                          "OFFSET_CURVE_3D",
                                          "PCURVE",
                                          "POINT_ON_CURVE",
                                          "POINT_ON_SURFACE",
                                          "RECTANGULAR_COMPOSITE_SURFACE",
                                          "SURFACE_REPLICA"};
  const std::string cause =
      fmt::format("{}: {} is not known as {}", entity.place(),
                  entity.type().empty() ? "a complex instance" : excerpt(entity.type()), role);
  if (std::ranges::any_of(kLeftToOpenCascade, [&](const char* type) { return entity.is(type); }))
    throw UnknownEntity(cause);
  throw InvalidArgument(cause);
}

}  // namespace carreau::step
