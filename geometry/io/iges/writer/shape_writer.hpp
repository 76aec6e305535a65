// A part's solids, sheets and curves as entities.
#pragma once

#include "geometry/io/cad/exported_part.hpp"
#include "geometry/io/iges/writer/entity_writer.hpp"

namespace carreau::iges {

/// Solids and sheets are boundary representations, except that a sheet of untrimmed splines is only those.
/// `independent` says that no subfigure will hold them.
std::vector<Pointer> writeShapes(EntityWriter& entities, const cad::ExportedPart& part, bool independent);

/// For a turn and a shift; 0 for neither.
Pointer writeMatrix(EntityWriter& entities, const brep::Axes& axes);

}  // namespace carreau::iges
