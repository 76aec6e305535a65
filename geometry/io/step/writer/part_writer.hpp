// A part's solids, sheets and curves, as the items of its shape.
#pragma once

#include "geometry/io/cad/exported_part.hpp"
#include "geometry/io/step/writer/style_writer.hpp"

namespace carreau::step {

/// AP214 has a kind of representation for each.
struct PartItems {
  std::vector<Reference> solids;
  std::vector<Reference> sheets;
  std::vector<Reference> curveSets;
  /// What takes the part's colour, or an instance's.
  std::vector<StyledItem> painted;
};

PartItems writePart(RecordWriter& records, StyleWriter& styles, const cad::ExportedPart& part);

}  // namespace carreau::step
