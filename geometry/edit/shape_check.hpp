// Tests what an edited face or curve says of its shape against its spline.
#pragma once

#include <carreau/model.hpp>

namespace carreau {

/// The face's shape if samples of its surface lie on it, and otherwise Spline. A plane's axis is turned over
/// if Su x Sv has been.
SurfaceShape confirmedShape(const Face& face);

/// The same for a curve. The axis is turned over if the curve runs the other way.
CurveShape confirmedShape(const Wire& wire);

}  // namespace carreau
