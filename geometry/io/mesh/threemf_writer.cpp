// 3MF, core specification 1.3 with the colour groups of its materials extension: a ZIP package around one XML
// model.
#include "geometry/io/mesh/body_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/model/placement.hpp"
#include "geometry/support/text.hpp"

#include <fmt/compile.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

namespace carreau {
namespace {

constexpr std::string_view kXmlStart = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// The build has one item, so that a slicer keeps the model together. An assembly's components are its placed
/// parts, and a part's are its bodies. A part has its objects once for each colour of its placements.
class ModelXml {
public:
  explicit ModelXml(const MeshOutput& output) : output_(output) {
    std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::size_t> ids;
    std::vector<std::string> references;
    for (const Placement& placement : output.model.placements()) {
      const Part& part = output.model.parts()[placement.part];
      const PartMesh& mesh = output.mesh.parts[placement.part];
      if (mesh.triangles.empty()) continue;
      const bool colored = placement.color || std::ranges::any_of(part.faces, [](const Face& face) {
                             return face.color.has_value();
                           });
      const std::optional<std::size_t> base =
          colored ? std::optional(material(placement.color)) : std::nullopt;
      const auto [object, isNew] = ids.try_emplace({placement.part, base});
      if (isNew) object->second = addPart(part, mesh, base);
      references.push_back(reference(object->second, placement.worldFromPart));
    }
    if (references.empty()) throw InvalidArgument("the mesh has no triangle");
    const std::span<const Instance> instances = output.model.instances();
    const bool hasOneRoot =
        std::ranges::count(instances, std::optional<std::size_t>(), &Instance::parent) == 1;
    item_ = references.size() == 1
                ? references.front()
                : reference(addGroup(hasOneRoot ? instances.front().name : "", references), Mat4(1));
  }

  std::string text() && {
    constexpr std::array kUnits{"millimeter", "centimeter", "meter", "inch", "foot"};
    std::string head = fmt::format(
        "{}<model unit=\"{}\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\"{}>\n"
        "<metadata name=\"Application\">Carreau</metadata>\n<resources>\n",
        kXmlStart, kUnits.at(static_cast<std::size_t>(output_.unit.value_or(LengthUnit::Millimetre))),
        colors_.empty() ? "" : " xmlns:m=\"http://schemas.microsoft.com/3dmanufacturing/material/2015/02\"");
    if (!colors_.empty()) {
      head += fmt::format("<basematerials id=\"{}\">\n", kMaterialsId);
      for (const std::string& color : colors_)
        head += fmt::format("<base name=\"{0}\" displaycolor=\"{0}\"/>\n", color);
      head += fmt::format("</basematerials>\n<m:colorgroup id=\"{}\">\n", kColorGroupId);
      for (const std::string& color : colors_) head += fmt::format("<m:color color=\"{}\"/>\n", color);
      head += "</m:colorgroup>\n";
    }
    return std::move(objects_.insert(0, head) +=
                     "</resources>\n<build>\n<item " + item_ + "/>\n</build>\n</model>\n");
  }

private:
  /// The two list the same colours. Objects name a base material, which every reader knows, and triangles a
  /// colour, which is what slicers paint by.
  static constexpr std::size_t kMaterialsId = 1;
  static constexpr std::size_t kColorGroupId = 2;

  std::size_t material(const std::optional<Color>& wanted) {
    const Color color = wanted.value_or(kPlainColor);
    std::string code = "#";
    for (const float component : {color.red, color.green, color.blue, color.alpha})
      code += fmt::format("{:02X}", std::lround(255 * std::clamp(component, 0.0F, 1.0F)));
    const auto index = static_cast<std::size_t>(std::ranges::find(colors_, code) - colors_.begin());
    if (index == colors_.size()) colors_.push_back(code);
    return index;
  }

  /// Each of these returns the id of the new object.
  std::size_t addPart(const Part& part, const PartMesh& mesh, std::optional<std::size_t> base) {
    const std::vector<Body> bodies = bodiesToWrite(part, mesh, true);
    BodyCutter cutter(mesh);
    if (!areWorthShowing(bodies, part))
      return addBody(part.name, part, bodies.front(), cutter.cut(bodies.front()), base);
    std::vector<std::string> references;
    references.reserve(bodies.size());
    for (const Body& body : bodies)
      references.push_back(reference(
          addBody(body.name.empty() ? part.name : body.name, part, body, cutter.cut(body), base), Mat4(1)));
    return addGroup(part.name, references);
  }

  std::size_t addGroup(const std::string& name, std::span<const std::string> references) {
    objects_ += fmt::format("<object id=\"{}\" type=\"model\" name=\"{}\">\n<components>\n", ++lastId_,
                            xmlText(name));
    for (const std::string& each : references) objects_ += fmt::format("<component {}/>\n", each);
    objects_ += "</components>\n</object>\n";
    return lastId_;
  }

  std::size_t addBody(const std::string& name, const Part& part, const Body& body, const PartMesh& mesh,
                      std::optional<std::size_t> base) {
    const auto colorOf = [&](std::size_t face) {
      const std::optional<Color>& own = part.faces[body.faces[face]].color;
      return own ? material(own) : *base;
    };
    const auto out = std::back_inserter(objects_);
    fmt::format_to(out, R"(<object id="{}" type="model" name="{}")", ++lastId_, xmlText(name));
    if (base) {
      bool isUniform = true;
      for (std::size_t face = 1; face < body.faces.size(); ++face)
        isUniform = isUniform && colorOf(face) == colorOf(0);
      fmt::format_to(out, R"( pid="{}" pindex="{}")", kMaterialsId, isUniform ? colorOf(0) : *base);
    }
    objects_ += ">\n<mesh>\n<vertices>\n";
    const MeshPlacer placer(output_.fileFromWorld);
    for (const Vec3& position : mesh.positions) {
      const Vec3 point = placer.point(position);
      fmt::format_to(out, FMT_COMPILE("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n"), point.x, point.y, point.z);
    }
    objects_ += "</vertices>\n<triangles>\n";
    for (std::size_t face = 0; face < body.faces.size(); ++face) {
      const std::string color = base ? fmt::format(R"( pid="{}" p1="{}")", kColorGroupId, colorOf(face)) : "";
      for (std::size_t i = mesh.faceStarts[face]; i < mesh.faceStarts[face + 1]; ++i) {
        const auto [a, b, c] = mesh.triangles[i];
        fmt::format_to(out, FMT_COMPILE("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"{}/>\n"), a, b, c, color);
      }
    }
    objects_ += "</triangles>\n</mesh>\n</object>\n";
    return lastId_;
  }

  /// The attributes of an item or a component. Vertices are in the file's unit and axes already.
  std::string reference(std::size_t id, const Mat4& worldFromPart) const {
    const Mat4& change = output_.fileFromWorld;
    const Mat4 matrix = change == Mat4(1) || worldFromPart == Mat4(1)
                            ? worldFromPart
                            : change * worldFromPart * glm::inverse(change);
    std::string text = fmt::format("objectid=\"{}\" transform=\"", id);
    for (int i = 0; i < 12; ++i) text += fmt::format("{}{}", i > 0 ? " " : "", matrix[i / 3][i % 3]);
    return text + '"';
  }

  const MeshOutput& output_;
  std::size_t lastId_ = kColorGroupId;
  std::vector<std::string> colors_;
  std::string objects_;
  std::string item_;
};

using ZipEntry = std::pair<const char*, std::string>;

void writeZip(OutputFile& file, std::span<const ZipEntry> entries) {
  // The time is fixed so that the same mesh gives the same bytes. ZIP's calendar starts in 1980.
  constexpr zip_uint16_t kFirstOfJanuary1980 = 1 << 5 | 1;
  constexpr zip_uint32_t kFastest = 1;
  const auto check = [](bool done) {
    if (!done) throw InvalidArgument("the ZIP package cannot be built; is there enough memory?");
  };
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> bytes(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  check(bytes != nullptr);
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open_from_source(bytes.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  check(archive != nullptr);
  zip_source_keep(bytes.get());
  for (const auto& [name, content] : entries) {
    zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name, source, 0);
    if (index < 0) zip_source_free(source);
    check(index >= 0 && zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, kFastest) == 0 &&
          zip_file_set_dostime(archive.get(), index, 0, kFirstOfJanuary1980, 0) == 0);
  }
  check(zip_close(archive.get()) == 0);
  std::ignore = archive.release();

  check(zip_source_open(bytes.get()) == 0);
  std::array<char, 1 << 16> block;
  for (zip_int64_t count = 0; (count = zip_source_read(bytes.get(), block.data(), block.size())) != 0;) {
    check(count > 0);
    file.write(block.data(), count);
  }
}

}  // namespace

Warnings writeThreeMf(OutputFile& file, const MeshOutput& output) {
  const std::string types =
      std::string(kXmlStart) +
      R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>)";
  const std::string relationships =
      std::string(kXmlStart) +
      R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)"
      R"(<Relationship Id="model" Target="/3D/3dmodel.model" )"
      R"(Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)";
  writeZip(file, std::array{ZipEntry{"[Content_Types].xml", types}, ZipEntry{"_rels/.rels", relationships},
                            ZipEntry{"3D/3dmodel.model", ModelXml(output).text()}});
  if (output.mesh.openEdges == 0) return {};
  return {"the mesh is open, and programs that print 3MF expect a closed one"};
}

}  // namespace carreau
