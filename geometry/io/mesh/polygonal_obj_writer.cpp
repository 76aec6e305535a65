// Polygonal OBJ. It has separate indices for positions and normals, so it holds a mesh as it is.
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/io/obj/obj_statements.hpp"
#include "geometry/model/placement.hpp"

namespace carreau {
namespace {

class ObjMeshWriter {
public:
  ObjMeshWriter(OutputFile& file, const Model& model) : file_(file), model_(model) {}

  void writeFaces(const Placement& placement, const PartMesh& mesh) {
    if (mesh.triangles.empty()) return;
    const MeshPlacer placer(placement.worldFromPart);
    writeObjName(file_, placedName(model_, placement, {}), object_);
    for (const Vec3& position : mesh.positions) writeLine("v ", placer.point(position));
    for (const Vec3& normal : mesh.normals) writeLine("vn ", placer.normal(normal));
    // Faces are groups, not objects, which some readers would cut apart.
    const std::vector<Face>& faces = model_.parts()[placement.part].faces;
    for (std::size_t face = 0; face < faces.size(); ++face) {
      writeObjName(file_, faces[face].name == object_ ? "" : faces[face].name, group_, 'g');
      for (std::size_t i = mesh.faceStarts[face]; i < mesh.faceStarts[face + 1]; ++i)
        writeTriangle(placer.triangle(mesh.triangles[i]), placer.triangle(mesh.triangleNormals[i]));
    }
    writeObjName(file_, "", group_, 'g');
    firstPosition_ += mesh.positions.size();
    firstNormal_ += mesh.normals.size();
  }

  void writeWires(const Placement& placement, const PartMesh& mesh) {
    const MeshPlacer placer(placement.worldFromPart);
    for (std::size_t wire = 0; wire < mesh.polylines.size(); ++wire) {
      writeObjName(file_, placedName(model_, placement, model_.parts()[placement.part].wires[wire].name),
                   object_);
      const std::span<const Vec3> points = distinctPoints(mesh.polylines[wire]);
      for (const Vec3& point : points) writeLine("v ", placer.point(point));
      for (std::size_t i = 0; i < mesh.polylines[wire].size(); ++i)
        writeNumber(file_, i == 0 ? "l " : " ", firstPosition_ + i % points.size());
      file_.put('\n');
      firstPosition_ += points.size();
    }
  }

private:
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
  std::string object_;
  std::string group_;
  std::size_t firstPosition_ = 1;
  std::size_t firstNormal_ = 1;
};

}  // namespace

Warnings writeObjMesh(OutputFile& file, const Model& model, const Mesh& mesh) {
  writeObjUnit(file, model.unit());
  ObjMeshWriter writer(file, model);
  for (const Placement& placement : model.placements())
    writer.writeFaces(placement, mesh.parts[placement.part]);
  for (const Placement& placement : model.placements())
    writer.writeWires(placement, mesh.parts[placement.part]);
  return {};
}

}  // namespace carreau
