// 3MF, core specification 1.3: a ZIP package around one XML model.
#include "geometry/io/mesh/mesh_writers.hpp"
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

/// An object for each part and colour of its placements, and an item for each placement.
class ModelXml {
public:
  ModelXml(const Model& model, const Mesh& mesh) {
    for (const Placement& placement : model.placements()) {
      const Part& part = model.parts()[placement.part];
      if (mesh.parts[placement.part].triangles.empty()) continue;
      const bool colored = placement.color || std::ranges::any_of(part.faces, [](const Face& face) {
                             return face.color.has_value();
                           });
      const std::optional<std::size_t> base =
          colored ? std::optional(material(placement.color)) : std::nullopt;
      const auto [object, isNew] = ids_.try_emplace({placement.part, base}, kMaterialsId + 1 + ids_.size());
      if (isNew) addObject(object->second, part, mesh.parts[placement.part], base);
      addItem(object->second, placement.worldFromPart);
    }
    if (items_.empty()) throw InvalidArgument("the mesh has no triangle");
  }

  std::string text() && {
    std::string head(kXmlStart);
    head +=
        "<model unit=\"millimeter\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n"
        "<metadata name=\"Application\">Carreau</metadata>\n<resources>\n";
    if (!colors_.empty()) {
      head += fmt::format("<basematerials id=\"{}\">\n", kMaterialsId);
      for (const std::string& color : colors_)
        head += fmt::format("<base name=\"{0}\" displaycolor=\"{0}\"/>\n", color);
      head += "</basematerials>\n";
    }
    return std::move(objects_.insert(0, head) += "</resources>\n<build>\n" + items_ + "</build>\n</model>\n");
  }

private:
  static constexpr std::size_t kMaterialsId = 1;

  std::size_t material(const std::optional<Color>& wanted) {
    const Color color = wanted.value_or(kPlainColor);
    std::string code = "#";
    for (const float component : {color.red, color.green, color.blue, color.alpha})
      code += fmt::format("{:02X}", std::lround(255 * std::clamp(component, 0.0F, 1.0F)));
    const auto index = static_cast<std::size_t>(std::ranges::find(colors_, code) - colors_.begin());
    if (index == colors_.size()) colors_.push_back(code);
    return index;
  }

  void addObject(std::size_t id, const Part& part, const PartMesh& mesh, std::optional<std::size_t> base) {
    const auto out = std::back_inserter(objects_);
    fmt::format_to(out, R"(<object id="{}" type="model" name="{}")", id, xmlText(part.name));
    if (base) fmt::format_to(out, R"( pid="{}" pindex="{}")", kMaterialsId, *base);
    objects_ += ">\n<mesh>\n<vertices>\n";
    for (const Vec3& point : mesh.positions)
      fmt::format_to(out, FMT_COMPILE("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n"), point.x, point.y, point.z);
    objects_ += "</vertices>\n<triangles>\n";
    for (std::size_t face = 0; face < part.faces.size(); ++face) {
      const std::optional<Color>& color = part.faces[face].color;
      const std::string own = color ? fmt::format(R"( pid="{}" p1="{}")", kMaterialsId, material(color)) : "";
      for (std::size_t i = mesh.faceStarts[face]; i < mesh.faceStarts[face + 1]; ++i) {
        const auto [a, b, c] = mesh.triangles[i];
        fmt::format_to(out, FMT_COMPILE("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"{}/>\n"), a, b, c, own);
      }
    }
    objects_ += "</triangles>\n</mesh>\n</object>\n";
  }

  void addItem(std::size_t id, const Mat4& matrix) {
    items_ += fmt::format("<item objectid=\"{}\" transform=\"", id);
    for (int i = 0; i < 12; ++i) items_ += fmt::format("{}{}", i > 0 ? " " : "", matrix[i / 3][i % 3]);
    items_ += "\"/>\n";
  }

  std::map<std::pair<std::size_t, std::optional<std::size_t>>, std::size_t> ids_;
  std::vector<std::string> colors_;
  std::string objects_;
  std::string items_;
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

Warnings writeThreeMf(OutputFile& file, const Model& model, const Mesh& mesh) {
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
                            ZipEntry{"3D/3dmodel.model", ModelXml(model, mesh).text()}});
  if (mesh.openEdges == 0) return {};
  return {"the mesh is open, and programs that print 3MF expect a closed one"};
}

}  // namespace carreau
