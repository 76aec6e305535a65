// The search behind boundingBox(), for parts that are placed otherwise than their model says.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

/// A placement's transform need not be invertible.
Box boundingBox(std::span<const Part> parts, std::vector<Placement> placements);

/// Of the part's image, to about a billionth. Along a ridge, the search ends before that.
Box tightBox(const Part& part, const Mat3& linear);

}  // namespace carreau
