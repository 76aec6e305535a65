// Polygonal OBJ. It has separate indices for positions and normals, so it holds a mesh as it is.
#include "geometry/io/mesh/body_mesh.hpp"
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/io/obj/obj_statements.hpp"
#include "geometry/model/placement.hpp"

#include <map>

namespace carreau {
namespace {

class ObjMeshWriter {
public:
  ObjMeshWriter(OutputFile& file, const Model& model, OutputFile* materials)
      : file_(file), model_(model), materials_(materials) {}

  void writeFaces(const Placement& placement, const PartMesh& mesh) {
    if (mesh.triangles.empty()) return;
    const MeshPlacer placer(placement.worldFromPart);
    writeObjName(file_, placedName(model_, placement, {}), object_);
    color_.reset();  // Some readers start each object without a material.
    for (const Vec3& position : mesh.positions) writeLine("v ", placer.point(position));
    for (const Vec3& normal : mesh.normals) writeLine("vn ", placer.normal(normal));
    // Bodies and faces are groups, not objects, which some readers would cut apart.
    const Part& part = model_.parts()[placement.part];
    const std::vector<Body> bodies = bodiesToWrite(part, mesh, false);
    for (std::size_t index = 0; index < bodies.size(); ++index) {
      std::string body = areWorthShowing(bodies, part) ? bodies[index].name : "";
      if (body.empty() && bodies.size() > 1) body = fmt::format("body-{}", index + 1);
      for (const std::size_t face : bodies[index].faces) {
        const std::string& own = part.faces[face].name;
        const bool isNamed = !own.empty() && own != object_ && own != body;
        writeObjName(file_,
                     !isNamed       ? body
                     : body.empty() ? own
                                    : fmt::format("{} {}", body, own),
                     group_, 'g');
        useColor(part.faces[face].color ? part.faces[face].color : placement.color);
        for (std::size_t i = mesh.faceStarts[face]; i < mesh.faceStarts[face + 1]; ++i)
          writeTriangle(placer.triangle(mesh.triangles[i]), placer.triangle(mesh.triangleNormals[i]));
      }
    }
    writeObjName(file_, "", group_, 'g');
    firstPosition_ += mesh.positions.size();
    firstNormal_ += mesh.normals.size();
  }

  void writeWires(const Placement& placement, const PartMesh& mesh) {
    const MeshPlacer placer(placement.worldFromPart);
    for (std::size_t wire = 0; wire < mesh.polylines.size(); ++wire) {
      const Wire& own = model_.parts()[placement.part].wires[wire];
      writeObjName(file_, placedName(model_, placement, own.name), object_);
      color_.reset();
      useColor(own.color ? own.color : placement.color);
      const std::span<const Vec3> points = distinctPoints(mesh.polylines[wire]);
      for (const Vec3& point : points) writeLine("v ", placer.point(point));
      for (std::size_t i = 0; i < mesh.polylines[wire].size(); ++i)
        writeNumber(file_, i == 0 ? "l " : " ", firstPosition_ + i % points.size());
      file_.put('\n');
      firstPosition_ += points.size();
    }
  }

private:
  void useColor(const std::optional<Color>& wanted) {
    const Color color = wanted.value_or(kPlainColor);
    if (materials_ == nullptr || std::exchange(color_, color) == color) return;
    const auto [known, isNew] = names_.try_emplace({color.red, color.green, color.blue, color.alpha});
    if (isNew) {
      known->second = fmt::format("colour-{}", names_.size());
      materials_->write(fmt::format("newmtl {}\nKd {} {} {}\nd {}\nillum 1\n\n", known->second, color.red,
                                    color.green, color.blue, color.alpha));
    }
    file_.write(fmt::format("usemtl {}\n", known->second));
  }

  void writeLine(std::string_view keyword, const Vec3& vector) {
    writeVector(file_, keyword, vector);
    file_.put('\n');
  }

  void writeTriangle(const Triangle& positions, const Triangle& normals) {
    file_.put('f');
    for (int corner = 0; corner < 3; ++corner) {
      writeNumber(file_, " ", firstPosition_ + positions[corner]);
      writeNumber(file_, "//", firstNormal_ + normals[corner]);
    }
    file_.put('\n');
  }

  OutputFile& file_;
  const Model& model_;
  /// Null if colours are not written.
  OutputFile* materials_;
  std::map<std::array<float, 4>, std::string> names_;
  std::optional<Color> color_;
  std::string object_;
  std::string group_;
  std::size_t firstPosition_ = 1;
  std::size_t firstNormal_ = 1;
};

}  // namespace

Warnings writeObjMesh(OutputFile& file, const MeshOutput& output) {
  if (output.unit) file.write(fmt::format("# Lengths are in {}.\n", output.unitInWords()));
  const bool colored = hasColors(output.model);
  OutputFile* materials = nullptr;
  if (colored && file.isRegular()) {
    // A blank would make it a list of two files, and a # a comment.
    std::string name = file.path().stem().string() + ".mtl";
    std::ranges::replace_if(
        name, [](unsigned char c) { return c <= ' ' || c == '#'; }, '_');
    materials = &output.files.emplace_back(file.path().parent_path() / name);
    file.write("mtllib " + name + '\n');
  }
  ObjMeshWriter writer(file, output.model, materials);
  for (const Placement& placement : output.placements)
    writer.writeFaces(placement, output.mesh.parts[placement.part]);
  for (const Placement& placement : output.placements)
    writer.writeWires(placement, output.mesh.parts[placement.part]);
  if (materials != nullptr) materials->finish();
  if (colored && materials == nullptr)
    return {"colours are not written, since a .mtl file cannot go beside a pipe or a device"};
  return {};
}

}  // namespace carreau
