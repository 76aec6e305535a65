// Finds which borders coincide, where the model does not say.
#pragma once

#include "geometry/topology/topology.hpp"

namespace carreau {

/// The diagonal of the box of the faces' control points.
double sizeOfFaces(const Part& part);

/// How far a face's border may be from another and still join it, in a mesh and in a picture.
double joiningDistance(double partSize, const Surface& surface);
/// The same for a shape of this size, whose coordinates have this magnitude.
double joiningDistance(double partSize, double size, double magnitude);

/// Gives an edge to each border that has none and does not collapse to a point. Borders that coincide get
/// the same one, whatever their direction, degree and knots, and a border is first cut where another ends on
/// it. To coincide is to be within the joining distance of both faces, all along.
void sewFreeBorders(std::vector<Subface>& subfaces, double partSize, std::vector<SharedEdge>& edges,
                    SewnGeometry& sewn);

}  // namespace carreau
