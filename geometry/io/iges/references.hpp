// Which of an entity's parameters are its own, and which of those point to the shapes that it is made of.
#pragma once

#include "geometry/io/iges/iges_file.hpp"

namespace carreau::iges {

/// With the type. Pointers to associativities and properties may follow. None for a type that has no name.
std::optional<std::size_t> ownParameterCount(const Entity& entity, const Parameters& parameters);

bool isGroup(const Entity& entity);

/// A plane with a border, and other planes as its holes.
bool isPerforatedPlane(const Entity& entity);

/// What refers to an entity, by rising strength. Exporters' own marks for that are unreliable.
enum class Use : std::uint8_t { None, InGroup, InDefinition, AsGeometry };

std::vector<Use> findUses(const IgesFile& file);

}  // namespace carreau::iges
