// Free-form OBJ and .bpt.
#include "geometry/io/formats.hpp"
#include "geometry/io/placement.hpp"
#include "geometry/io/text_output.hpp"

#include <algorithm>

namespace carreau {
namespace {

/// Continues a long list on further lines, since some readers limit a line's length.
template <class Number>
void writeListItem(OutputFile& file, std::size_t position, Number value) {
  constexpr std::size_t kItemsPerLine = 12;
  writeNumber(file, position > 0 && position % kItemsPerLine == 0 ? " \\\n  " : " ", value);
}

template <class Spline>
void writeObjElement(OutputFile& file, const Spline& spline, std::initializer_list<const KnotVector*> axes,
                     std::size_t& vertexCount) {
  for (std::size_t i = 0; i < spline.points().size(); ++i) {
    writeVector(file, "v ", spline.points()[i]);
    if (spline.isRational()) writeNumber(file, " ", spline.weights()[i]);
    file.put('\n');
  }
  file.write(spline.isRational() ? "cstype rat bspline\ndeg" : "cstype bspline\ndeg");
  for (const KnotVector* axis : axes) writeNumber(file, " ", axis->degree());
  file.write(axes.size() == 1 ? "\ncurv" : "\nsurf");
  for (const KnotVector* axis : axes) {
    writeNumber(file, " ", axis->domain().min);
    writeNumber(file, " ", axis->domain().max);
  }
  for (std::size_t i = 0; i < spline.points().size(); ++i) writeListItem(file, i, ++vertexCount);
  std::string_view parm = "\nparm u";
  for (const KnotVector* axis : axes) {
    file.write(parm);
    for (std::size_t i = 0; i < axis->knots().size(); ++i) writeListItem(file, i, axis->knots()[i]);
    parm = "\nparm v";
  }
  file.write("\nend\n");
}

}  // namespace

Warnings writeObj(OutputFile& file, const Model& model) {
  const Model flat = flattened(model);
  const Part& part = flat.parts().front();
  writeObjUnit(file, model.unit());
  std::size_t vertexCount = 0;
  std::string name;
  for (const ObjectRef& object : flat.objects()) {
    if (object.kind == ObjectKind::Face) {
      const Face& face = part.faces[object.index];
      writeObjName(file, face.name, name);
      writeObjElement(file, face.surface, {&face.surface.u(), &face.surface.v()}, vertexCount);
    } else {
      const Wire& wire = part.wires[object.index];
      writeObjName(file, wire.name, name);
      writeObjElement(file, wire.curve, {&wire.curve.knots()}, vertexCount);
    }
  }
  return {};
}

Warnings writeBpt(OutputFile& file, const Model& model) {
  const Model flat = flattened(model);
  const Part& part = flat.parts().front();
  std::vector<Surface> patches;
  for (const Face& face : part.faces) {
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
  if (std::ranges::all_of(part.faces, &std::string::empty, &Face::name)) return {};
  return {"names are left out, since this format holds none"};
}

}  // namespace carreau
