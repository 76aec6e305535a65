// Binary glTF 2.0.
#include "geometry/io/mesh/body_mesh.hpp"
#include "geometry/io/mesh/float_mesh.hpp"
#include "geometry/io/mesh/mesh_writers.hpp"
#include "geometry/model/extent.hpp"
#include "geometry/model/placement.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <numbers>

namespace carreau {
namespace {

using Json = nlohmann::json;

/// A node's matrix must be a product of a translation, a rotation and a scaling.
bool shears(const Instance& instance) {
  // Readers take the matrix as floats, which hold right angles no better than this.
  constexpr double kLargestCosine = 1e-6;
  const auto axis = [&](int i) { return glm::normalize(Vec3(instance.parentFromLocal[i])); };
  return std::max({std::abs(glm::dot(axis(0), axis(1))), std::abs(glm::dot(axis(1), axis(2))),
                   std::abs(glm::dot(axis(2), axis(0)))}) > kLargestCosine;
}

/// The JSON document and its binary buffer.
class GltfDocument {
public:
  /// Appends to one of the top-level lists, and returns the index.
  std::size_t add(const char* list, Json item) {
    json_[list].push_back(std::move(item));
    return json_[list].size() - 1;
  }

  void addChild(std::size_t parent, std::size_t child) {
    json_["nodes"][parent]["children"].push_back(child);
  }

  std::size_t addVectors(std::span<const glm::vec3> vectors) {
    constexpr int kFloat = 5126;
    constexpr int kArrayBuffer = 34962;
    Box box;
    for (const glm::vec3& vector : vectors) box.add(Vec3(vector));
    return add("accessors", {{"bufferView", addView(std::as_bytes(vectors), kArrayBuffer)},
                             {"componentType", kFloat},
                             {"count", vectors.size()},
                             {"type", "VEC3"},
                             {"min", {box.min.x, box.min.y, box.min.z}},
                             {"max", {box.max.x, box.max.y, box.max.z}}});
  }

  std::size_t addIndices(std::span<const Triangle> triangles) {
    constexpr int kUnsignedInt = 5125;
    constexpr int kElementArrayBuffer = 34963;
    return add("accessors", {{"bufferView", addView(std::as_bytes(triangles), kElementArrayBuffer)},
                             {"componentType", kUnsignedInt},
                             {"count", 3 * triangles.size()},
                             {"type", "SCALAR"}});
  }

  /// Both sides show, since surfaces may be open.
  std::size_t material(const std::optional<Color>& wanted) {
    const Color color = wanted.value_or(kPlainColor);
    const auto [known, isNew] = materials_.try_emplace({color.red, color.green, color.blue, color.alpha});
    if (!isNew) return known->second;
    const glm::vec3 linear = glm::convertSRGBToLinear(glm::vec3(color.red, color.green, color.blue));
    const glm::vec4 factor = glm::clamp(glm::vec4(linear, color.alpha), 0.0F, 1.0F);
    const Json surface{{"baseColorFactor", {factor.r, factor.g, factor.b, factor.a}},
                       {"metallicFactor", 0},
                       {"roughnessFactor", 0.5}};
    return known->second = add("materials", {{"pbrMetallicRoughness", surface},
                                             {"doubleSided", true},
                                             {"alphaMode", color.alpha < 1 ? "BLEND" : "OPAQUE"}});
  }

  void write(OutputFile& file, const std::vector<std::size_t>& roots) {
    if (buffer_.empty()) throw InvalidArgument("the mesh is empty");
    json_["asset"] = {{"version", "2.0"}, {"generator", "Carreau"}};
    json_["scene"] = add("scenes", {{"nodes", roots}});
    add("buffers", {{"byteLength", buffer_.size()}});
    std::string text = json_.dump(-1, ' ', false, Json::error_handler_t::replace);
    text.append(-text.size() % 4, ' ');
    constexpr std::size_t kHeaderBytes = 12 + 8 + 8;
    const std::size_t length = kHeaderBytes + text.size() + buffer_.size();
    if (length > UINT32_MAX) throw InvalidArgument("a GLB file holds at most 4 GiB; write .ply");
    file.write("glTF");
    file.put(std::uint32_t{2}, static_cast<std::uint32_t>(length), static_cast<std::uint32_t>(text.size()));
    file.write("JSON" + text);
    file.put(static_cast<std::uint32_t>(buffer_.size()), "BIN");
    file.write(buffer_.data(), buffer_.size());
  }

private:
  std::size_t addView(std::span<const std::byte> bytes, int target) {
    const std::size_t offset = buffer_.size();
    buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
    return add("bufferViews",
               {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}, {"target", target}});
  }

  Json json_;
  std::vector<std::byte> buffer_;
  std::map<std::array<float, 4>, std::size_t> materials_;
};

/// A part's data in the buffer. Placements of different colours have their own glTF meshes, which share this.
class GltfPart {
public:
  GltfPart(GltfDocument& document, const Part& part, const PartMesh& mesh, const MeshPlacer& placer,
           bool recenter)
      : document_(document) {
    Box box;
    for (const Vec3& position : mesh.positions) box.add(placer.point(position));
    for (const std::vector<Vec3>& polyline : mesh.polylines)
      for (const Vec3& point : polyline) box.add(placer.point(point));
    if (recenter || !suitsFloats(box)) origin_ = box.center();
    const std::vector<Body> bodies = bodiesToWrite(part, mesh, false);
    const bool showsBodies = areWorthShowing(bodies, part);
    BodyCutter cutter(mesh);
    for (const Body& body : bodies) {
      pieces_.push_back({body.name.empty() ? part.name : body.name, showsBodies});
      addFaces(part, body, cutter.cut(body), placer);
    }
    if (showsBodies || pieces_.empty()) pieces_.push_back({part.name});
    for (std::size_t i = 0; i < part.wires.size(); ++i) addWire(part.wires[i], mesh.polylines[i], placer);
  }

  /// Adds `node` with this part in it, and returns its index.
  std::size_t addNode(Json node, const std::optional<Color>& color) {
    for (Piece& piece : pieces_) {
      if (piece.primitives.empty()) continue;
      const std::size_t material = document_.material(color);
      if (!piece.meshes.contains(material)) {
        Json primitives = piece.primitives;
        for (Json& primitive : primitives) primitive.emplace("material", material);
        piece.meshes[material] =
            document_.add("meshes", {{"name", piece.name}, {"primitives", std::move(primitives)}});
      }
      Json own{{"mesh", piece.meshes[material]}};
      if (piece.isBody) own["name"] = piece.name;
      if (origin_ != Vec3(0)) own["translation"] = {origin_.x, origin_.y, origin_.z};
      if (own.size() == 1)
        node.update(own);
      else
        node["children"].push_back(document_.add("nodes", std::move(own)));
    }
    return document_.add("nodes", std::move(node));
  }

private:
  /// A body with a node of its own, or all else that the part has.
  struct Piece {
    std::string name;
    bool isBody = false;
    Json primitives;
    /// By the material of the faces without a colour of their own.
    std::map<std::size_t, std::size_t> meshes;
  };

  struct FaceGroup {
    std::vector<Triangle> triangles;
    Json names;
  };

  /// One primitive for each colour.
  void addFaces(const Part& part, const Body& body, const PartMesh& mesh, const MeshPlacer& placer) {
    const SplitVertices split(mesh);
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    for (const auto [position, normal] : split.vertices) {
      positions.push_back(toFloats(placer.point(mesh.positions[position]) - origin_));
      // glTF wants a unit normal even where the surface has none.
      normals.emplace_back(mesh.normals[normal] == Vec3(0) ? Vec3(0, 0, 1)
                                                           : placer.normal(mesh.normals[normal]));
    }
    const Json attributes{{"POSITION", document_.addVectors(positions)},
                          {"NORMAL", document_.addVectors(normals)}};

    std::map<std::optional<std::size_t>, FaceGroup> groups;
    for (std::size_t i = 0; i < body.faces.size(); ++i) {
      const Face& face = part.faces[body.faces[i]];
      const std::size_t count = mesh.faceStarts[i + 1] - mesh.faceStarts[i];
      if (count == 0) continue;
      FaceGroup& group = groups[face.color ? std::optional(document_.material(face.color)) : std::nullopt];
      if (!face.name.empty())
        group.names.push_back(
            {{"name", face.name}, {"firstTriangle", group.triangles.size()}, {"triangles", count}});
      for (const Triangle& triangle : std::span(split.triangles).subspan(mesh.faceStarts[i], count))
        group.triangles.push_back(placer.triangle(triangle));
    }
    for (const auto& [material, group] : groups) {
      Json primitive{{"attributes", attributes}, {"indices", document_.addIndices(group.triangles)}};
      if (material) primitive["material"] = *material;
      if (!group.names.empty()) primitive["extras"]["faces"] = group.names;
      pieces_.back().primitives.push_back(std::move(primitive));
    }
  }

  /// As separate segments, which more readers take than strips.
  void addWire(const Wire& wire, std::span<const Vec3> polyline, const MeshPlacer& placer) {
    constexpr int kLines = 1;
    if (polyline.size() < 2) return;
    std::vector<glm::vec3> ends;
    for (std::size_t i = 1; i + 1 < 2 * polyline.size(); ++i)
      ends.push_back(toFloats(placer.point(polyline[i / 2]) - origin_));
    Json primitive{{"attributes", {{"POSITION", document_.addVectors(ends)}}}, {"mode", kLines}};
    if (wire.color) primitive["material"] = document_.material(wire.color);
    if (!wire.name.empty()) primitive["extras"]["name"] = wire.name;
    pieces_.back().primitives.push_back(std::move(primitive));
  }

  GltfDocument& document_;
  Vec3 origin_{0};
  std::vector<Piece> pieces_;
};

/// Returns the roots.
std::vector<std::size_t> addGltfTree(GltfDocument& document, const Model& model, const Mesh& mesh,
                                     bool recenter) {
  std::map<std::size_t, GltfPart> parts;
  std::vector<std::size_t> nodes;
  std::vector<std::size_t> roots;
  auto placement = model.placements().begin();
  for (const Instance& instance : model.instances()) {
    Json node{{"name", instance.name}};
    const double* matrix = glm::value_ptr(instance.parentFromLocal);
    if (instance.parentFromLocal != Mat4(1)) node["matrix"] = std::vector(matrix, matrix + 16);
    if (const std::optional<std::size_t> index = instance.part) {
      GltfPart& part = parts
                           .try_emplace(*index, document, model.parts()[*index], mesh.parts[*index],
                                        MeshPlacer(Mat4(1)), recenter)
                           .first->second;
      nodes.push_back(part.addNode(std::move(node), (placement++)->color));
    } else {
      nodes.push_back(document.add("nodes", std::move(node)));
    }
    if (instance.parent)
      document.addChild(nodes[*instance.parent], nodes.back());
    else
      roots.push_back(nodes.back());
  }
  return roots;
}

std::vector<std::size_t> addGltfCopies(GltfDocument& document, const Model& model, const Mesh& mesh,
                                       bool recenter) {
  std::vector<std::size_t> roots;
  for (const Placement& placement : model.placements()) {
    GltfPart part(document, model.parts()[placement.part], mesh.parts[placement.part],
                  MeshPlacer(placement.worldFromPart), recenter);
    roots.push_back(part.addNode({{"name", model.instances()[placement.instance].name}}, placement.color));
  }
  return roots;
}

}  // namespace

Warnings writeGlb(OutputFile& file, const MeshOutput& output) {
  const Model& model = output.model;
  GltfDocument document;
  const bool sheared = std::ranges::any_of(model.instances(), shears);
  const bool recenter = !suitsFloats(controlBox(model));
  std::vector<std::size_t> roots =
      (sheared ? addGltfCopies : addGltfTree)(document, model, output.mesh, recenter);
  // CAD has millimetres with Z up, and glTF metres with Y up. A model without a unit may be anything.
  const bool isCad = model.unit() == Unit::Millimetre;
  const double scale =
      1 / millimetresIn(output.asked.unit.value_or(isCad ? LengthUnit::Metre : LengthUnit::Millimetre));
  constexpr double kHalfRoot = std::numbers::sqrt2 / 2;
  Json root{{"children", roots}};
  if (output.asked.up.value_or(isCad ? UpAxis::Y : UpAxis::Z) == UpAxis::Y)
    root["rotation"] = {-kHalfRoot, 0, 0, kHalfRoot};
  if (scale != 1) root["scale"] = {scale, scale, scale};
  if (root.size() > 1) roots = {document.add("nodes", std::move(root))};
  document.write(file, roots);
  if (!sheared) return {};
  return {"instances are written as separate copies, since one is sheared and glTF's nodes cannot be"};
}

}  // namespace carreau
