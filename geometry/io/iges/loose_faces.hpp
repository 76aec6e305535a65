// Sews the surfaces that a file gives one by one into solids and sheets.
#pragma once

#include "geometry/io/cad/findings.hpp"
#include "geometry/io/iges/listed_shape.hpp"
#include "geometry/support/progress.hpp"

namespace carreau::iges {

struct SewnPart {
  Part part;
  double widestGap = 0;
  double size = 0;
};

SewnPart readLooseFaces(const std::vector<ListedShape>& listed, ParallelProgress& progress,
                        cad::Findings& findings);

}  // namespace carreau::iges
