// Some of a part's or a model's objects, as a part or a model of their own.
#pragma once

#include <carreau/model.hpp>

#include <functional>

namespace carreau {

/// `keeps` has an entry for each face, and then for each wire. Only the edges in use stay, and a body that
/// loses a face is no longer a solid.
Part subsetOf(const Part& part, const std::vector<bool>& keeps);

Part partOfBody(const Part& part, const Body& body);

/// What `keeps(placement, object)` wants, with its names, its colours and the instances above it. Whole parts
/// stay shared.
Model subsetOf(const Model& model, const std::function<bool(std::size_t, std::size_t)>& keeps);

}  // namespace carreau
