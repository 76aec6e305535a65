// Writes a model's faces as polynomial Bézier patches, in the `.bpt` layout.
#include "geometry/io/patches/patches.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/text_output.hpp"

#include <algorithm>

namespace carreau {

Warnings writeBpt(OutputFile& file, const Model& model) {
  const Model flat = flattened(model);
  const Part& part = flat.parts().front();
  std::vector<Surface> patches;
  for (const Face& face : part.faces) {
    if (!face.loops.empty())
      throw InvalidArgument(fmt::format("surface {} is trimmed, and a .bpt file holds no trims; write .obj",
                                        &face - part.faces.data()));
    const std::span<const double> weights = face.surface.weights();
    if (std::ranges::adjacent_find(weights, std::not_equal_to{}) != weights.end())
      throw InvalidArgument(fmt::format(
          "surface {} is rational, and a .bpt file holds no weights; write .obj", &face - part.faces.data()));
    std::ranges::move(bezierPatches(face.surface), std::back_inserter(patches));
  }
  writeNumber(file, "", patches.size());
  for (const Surface& patch : patches) {
    writeNumber(file, "\n", patch.u().degree());
    writeNumber(file, " ", patch.v().degree());
    for (const Vec3& point : patch.points()) writeVector(file, "\n", point);
  }
  file.put('\n');
  Warnings warnings;
  if (!std::ranges::all_of(part.faces, &std::string::empty, &Face::name) ||
      !std::ranges::all_of(part.bodies, &std::string::empty, &Body::name))
    warnings.emplace_back("names are left out, since this format holds none");
  if (model.unit() == Unit::Millimetre)
    warnings.emplace_back("its numbers are millimetres, which this format cannot say");
  return warnings;
}

}  // namespace carreau
