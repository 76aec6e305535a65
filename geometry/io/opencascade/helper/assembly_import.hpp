// Turns the assembly that Open CASCADE has read into a Model.
#pragma once

#include "geometry/io/opencascade/helper/part_import.hpp"

#include <carreau/io.hpp>

#include <TDocStd_Document.hxx>

#include <optional>

namespace carreau::cad {

/// An XDE document's parts, instances, names and colours; the model may be empty.
/// With `sewingTolerance`, the loose faces and curves of each assembly become one part, sewn together.
ReadResult importDocument(const TDocStd_Document& document, std::optional<double> sewingTolerance,
                          const DeclaredSolids& declared = {});

}  // namespace carreau::cad
