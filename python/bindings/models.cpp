// Faces, parts and models, and their files.
#include "geometry/support/output_file.hpp"
#include "geometry/support/threads.hpp"
#include "python/bindings/casters.hpp"

#include <carreau/brep.hpp>
#include <carreau/edit.hpp>
#include <carreau/measure.hpp>

#include <numeric>

namespace carreau::python {
namespace {

/// Out of its part, or with another surface, its trims have no edges to follow.
Face withoutEdges(Face face) {
  for (Loop& loop : face.loops)
    for (Trim& trim : loop) trim = {.path = trim.path, .reversed = trim.reversed};
  return face;
}

std::vector<Face> placedFaces(const Model& model) {
  std::vector<Face> faces;
  for (const Placement& placement : model.placements())
    for (const Face& face : model.parts()[placement.part].faces) {
      faces.push_back(withoutEdges(std::get<Face>(placedFeature(face, placement.worldFromPart))));
      if (!face.color) faces.back().color = placement.color;
    }
  return faces;
}

template <auto kMember>
std::vector<Curve> placedCurves(const Model& model) {
  std::vector<Curve> curves;
  for (const Placement& placement : model.placements())
    for (const auto& each : model.parts()[placement.part].*kMember)
      curves.push_back(transformed(each.curve, placement.worldFromPart));
  return curves;
}

Model editSplines(const Model& model, const nb::callable& edit) {
  std::vector<std::size_t> all(model.objects().size());
  std::iota(all.begin(), all.end(), 0);
  return editObjects(model, all, [&](const FaceOrWire& object) {
    const Face* face = std::get_if<Face>(&object);
    const Wire* wire = std::get_if<Wire>(&object);
    const nb::object given =
        face != nullptr ? nb::cast(Surface(face->surface)) : nb::cast(Curve(wire->curve));
    const nb::object result = edit(given);
    if (result.is_none()) return std::vector<FaceOrWire>();
    if (result.is(given)) return std::vector{object};
    if (wire != nullptr)
      return std::vector<FaceOrWire>{Wire{nb::cast<Curve>(result), wire->name, wire->color, wire->shape}};
    Face changed = withoutEdges(*face);
    changed.surface = nb::cast<Surface>(result);
    return std::vector<FaceOrWire>{std::move(changed)};
  });
}

void bindParts(nb::module_& module) {
  nb::class_<Face>(module, "Face")
      .def("__init__",
           [](Face* self, const Surface& surface, const std::vector<std::vector<Curve>>& loops, bool reversed,
              const std::string& name, std::optional<Color> color) {
             Face face{.surface = surface, .reversed = reversed, .name = name, .color = color};
             for (const std::vector<Curve>& paths : loops) {
               Loop& loop = face.loops.emplace_back();
               for (const Curve& path : paths) loop.push_back({path});
             }
             const Model checked({Part{.faces = {face}}});
             new (self) Face(std::move(face));
           })
      .def_ro("surface", &Face::surface)
      .def_prop_ro("loops",
                   [](const Face& self) {
                     std::vector<std::vector<Curve>> loops(self.loops.size());
                     for (std::size_t i = 0; i < loops.size(); ++i)
                       for (const Trim& trim : self.loops[i])
                         loops[i].push_back(trim.reversed ? reversed(trim.path) : trim.path);
                     return loops;
                   })
      .def_ro("reversed", &Face::reversed)
      .def_ro("name", &Face::name)
      .def_ro("color", &Face::color);
  nb::class_<Part>(module, "Part")
      .def("__init__",
           [](Part* self, std::vector<Face> faces, const std::vector<Curve>& curves) {
             Part part{.faces = std::move(faces)};
             part.wires.reserve(curves.size());
             for (const Curve& curve : curves) part.wires.push_back({curve});
             new (self) Part(std::move(part));
           })
      .def("labelled",
           [](Part self, const std::string& name, std::optional<Color> color) {
             self.name = name;
             self.color = color;
             return self;
           })
      .def_ro("name", &Part::name)
      .def_ro("color", &Part::color)
      .def_prop_ro("face_count", [](const Part& self) { return self.faces.size(); })
      .def_prop_ro("curve_count", [](const Part& self) { return self.wires.size(); })
      .def_prop_ro("face_colors", [](const Part& self) {
        std::vector<std::optional<Color>> colors(self.faces.size());
        std::ranges::transform(self.faces, colors.begin(), &Face::color);
        return colors;
      });
  nb::class_<BrepFace>(module, "BrepFace")
      .def("__init__",
           [](BrepFace* self, const Surface& surface,
              const std::vector<std::vector<std::pair<std::size_t, bool>>>& loops, bool reversed) {
             BrepFace face{surface, std::vector<std::vector<BrepEdgeUse>>(loops.size()), reversed};
             for (std::size_t i = 0; i < loops.size(); ++i)
               for (const auto& [edge, backward] : loops[i]) face.loops[i].push_back({edge, backward});
             new (self) BrepFace(std::move(face));
           });
}

void bindModel(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def(nb::init<std::string, std::optional<std::size_t>, std::optional<std::size_t>, Mat4,
                    std::optional<Color>>())
      .def_ro("name", &Instance::name)
      .def_ro("part", &Instance::part)
      .def_ro("parent", &Instance::parent)
      .def_ro("matrix", &Instance::parentFromLocal)
      .def_ro("color", &Instance::color);
  nb::class_<Placement>(module, "Placement")
      .def_ro("instance", &Placement::instance)
      .def_ro("part", &Placement::part)
      .def_ro("matrix", &Placement::worldFromPart)
      .def_ro("color", &Placement::color);
  const auto copied = [](auto all) { return std::vector(all.begin(), all.end()); };
  nb::class_<Model>(module, "Model")
      .def("__init__",
           [](Model* self, std::vector<Part> parts, std::vector<Instance> instances, bool inMillimetres) {
             new (self) Model(std::move(parts), std::move(instances),
                              inMillimetres ? Unit::Millimetre : Unit::Unspecified);
           })
      .def_prop_ro("part_count", [](const Model& self) { return self.parts().size(); })
      .def(
          "part",
          [](const Model& self, std::size_t index) -> const Part& {
            if (index >= self.parts().size()) throw nb::index_error();
            return self.parts()[index];
          },
          nb::rv_policy::reference_internal)
      .def("instances", [=](const Model& self) { return copied(self.instances()); })
      .def("placements", [=](const Model& self) { return copied(self.placements()); })
      .def_prop_ro("in_millimetres", [](const Model& self) { return self.unit() == Unit::Millimetre; })
      .def("faces", placedFaces, Unlocked())
      .def("curves", placedCurves<&Part::wires>, Unlocked())
      .def("edges", placedCurves<&Part::edges>, Unlocked())
      .def("bounding_box", boundingBox, Unlocked())
      .def("transformed", nb::overload_cast<const Model&, const Mat4&>(transformed), Unlocked())
      .def("exploded", exploded, Unlocked())
      .def(
          "selected",
          [](const Model& self, const std::vector<std::string>& patterns) {
            return selected(self, patterns);
          },
          Unlocked())
      .def("edited", editSplines);
  module.def(
      "merged", [](const std::vector<Model>& models) { return merged(models); }, Unlocked());
}

/// With its warnings, and a sentence for each lost face.
std::tuple<Model, std::vector<Message>, std::vector<Message>> unpacked(ReadResult result) {
  return {std::move(result.model), messagesOf(result.warnings), messagesOf(describeFailures(result))};
}

void bindFiles(nb::module_& module) {
  using Path = std::filesystem::path;
  module.def(
      "read_model",
      [](const Path& path, bool hidden, int threads, Progress& progress) {
        return unpacked(readModel(path, {progress.reporter(), Reader::Auto, hidden, threads}));
      },
      Unlocked());
  module.def("read_model_bytes",
             [](const nb::bytes& content, const Path& name, bool hidden, int threads, Progress& progress) {
               std::string bytes(content.c_str(), content.size());
               const nb::gil_scoped_release unlocked;
               return unpacked(readModelBytes(std::move(bytes), name,
                                              {progress.reporter(), Reader::Auto, hidden, threads}));
             });
  module.def(
      "build_part",
      [](const std::vector<BrepFace>& faces, const std::vector<Curve>& edges, bool solid, int threads) {
        BuiltPart built;
        withThreads(threads, [&] { built = buildPart(faces, edges, solid); });
        return std::tuple(std::move(built.part), built.warnings,
                          describeFailures({.unreadFaces = built.unbuiltFaces}));
      },
      Unlocked());
  module.def(
      "write_model",
      [](const Path& path, const Model& model, int threads) {
        Warnings warnings;
        withThreads(threads, [&] { warnings = writeModel(path, model); });
        return messagesOf(warnings);
      },
      Unlocked());
  module.def(
      "write_text",
      [](const Path& path, const std::string& text) {
        OutputFile file(path);
        file.write(text);
        file.commit();
      },
      Unlocked());
  nb::class_<PointFile>(module, "PointFile")
      .def_prop_ro("points", [](const PointFile& self) { return viewOf<double>(self.points); })
      .def_prop_ro("warnings", [](const PointFile& self) { return messagesOf(self.warnings); });
  module.def(
      "read_points", [](const Path& path) { return readPoints(path); }, Unlocked());
  module.attr("read_extensions") = fileExtensions(FileOperation::ReadModel);
  module.attr("model_extensions") = fileExtensions(FileOperation::WriteModel);
  module.attr("mesh_extensions") = fileExtensions(FileOperation::WriteMesh);
}

}  // namespace

void bindModels(nb::module_& module) {
  bindParts(module);
  bindModel(module);
  bindFiles(module);
}

}  // namespace carreau::python
