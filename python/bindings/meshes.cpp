// Meshing, and the files of meshes.
#include "geometry/support/threads.hpp"
#include "python/bindings/casters.hpp"

#include <carreau/io.hpp>

namespace carreau::python {

void bindMeshes(nb::module_& module) {
  nb::class_<PartMesh>(module, "PartMesh")
      .def_prop_ro("positions", [](const PartMesh& self) { return viewOf<double>(self.positions); })
      .def_prop_ro("triangles", [](const PartMesh& self) { return viewOf<std::uint32_t>(self.triangles); })
      .def_prop_ro("normals", [](const PartMesh& self) { return viewOf<double>(self.normals); })
      .def_prop_ro("triangle_normals",
                   [](const PartMesh& self) { return viewOf<std::uint32_t>(self.triangleNormals); })
      .def_prop_ro("face_starts", [](const PartMesh& self) { return viewOf<std::size_t>(self.faceStarts); })
      .def_ro("polylines", &PartMesh::polylines);
  nb::class_<Mesh>(module, "Mesh")
      .def(
          "part", [](const Mesh& self, std::size_t index) -> const PartMesh& { return self.parts.at(index); },
          nb::rv_policy::reference_internal)
      .def_ro("tolerance", &Mesh::tolerance)
      .def_ro("error_bound", &Mesh::errorBound)
      .def_ro("edge_gap", &Mesh::edgeGap)
      .def_ro("open_edges", &Mesh::openEdges)
      .def_ro("crossings", &Mesh::crossings)
      .def_ro("turned_faces", &Mesh::turnedFaces);
  nb::class_<MeshOptions>(module, "MeshOptions")
      .def(nb::init<double, bool, double, std::optional<int>, bool, int>())
      .def_rw("max_edge", &MeshOptions::maxEdge);
  module.def(
      "mesh",
      [](const Model& model, const Evaluator& evaluator, MeshOptions options, Progress& progress) {
        options.progress = progress.reporter();
        Mesh mesh = meshModel(model, evaluator, options);
        std::vector<Message> failures = messagesOf(describeFailures(model, mesh));
        return std::pair(std::move(mesh), std::move(failures));
      },
      Unlocked());

  using enum LengthUnit;
  nb::enum_<LengthUnit>(module, "LengthUnit")
      .value("mm", Millimetre)
      .value("cm", Centimetre)
      .value("m", Metre)
      .value("inch", Inch)
      .value("ft", Foot);
  nb::enum_<UpAxis>(module, "UpAxis").value("y", UpAxis::Y).value("z", UpAxis::Z);
  nb::class_<MeshWriteOptions>(module, "MeshWriteOptions")
      .def(nb::init<std::optional<LengthUnit>, std::optional<UpAxis>, bool>());
  module.def("rounds_to_float", roundsToFloat, Unlocked());
  module.def(
      "write_mesh",
      [](const std::filesystem::path& path, const Model& model, const Mesh& mesh,
         const MeshWriteOptions& options, int threads) {
        Warnings warnings;
        withThreads(threads, [&] { warnings = writeMesh(path, model, mesh, options); });
        return messagesOf(warnings);
      },
      Unlocked());
}

}  // namespace carreau::python
