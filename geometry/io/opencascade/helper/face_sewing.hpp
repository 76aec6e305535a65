// Sews the separate faces of an IGES file into shells.
#pragma once

#include "geometry/io/opencascade/helper/part_import.hpp"

namespace carreau::cad {

/// Joins loose faces where their borders are within `tolerance`, and turns those that enclose a volume
/// outward. `styles` gains entries for the new faces.
TopoDS_Shape sewFaces(const TopoDS_Shape& shape, double tolerance, Styles& styles, Warnings& warnings);

}  // namespace carreau::cad
