#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace carreau {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class T>
T valueAt(std::string_view bytes, std::size_t offset) {
  T value{};
  bytes.substr(offset).copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

Mat4 scaledAndMoved(const Vec3& scale, const Vec3& offset) {
  return {{scale.x, 0, 0, 0}, {0, scale.y, 0, 0}, {0, 0, scale.z, 0}, {offset, 1}};
}

/// A tetrahedron of volume 1/6, with a face for each triangle, and a closed polyline.
class MeshWriting : public testing::Test {
protected:
  MeshWriting() {
    mesh.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    mesh.triangles = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
    mesh.normals = {{0, 0, -1}, {0, -1, 0}, {-1, 0, 0}, glm::normalize(Vec3(1))};
    mesh.triangleNormals = {{0, 0, 0}, {1, 1, 1}, {2, 2, 2}, {3, 3, 3}};
    mesh.faceStarts = {0, 1, 2, 3, 4};
    mesh.polylines = {{{0, 0, 2}, {1, 0, 2}, {0, 1, 2}, {0, 0, 2}}};
  }

  std::string written(std::string_view name, Unit unit = Unit::Unspecified) {
    warnings = writeMesh(folder / name, Model({part}, instances, unit), {.parts = {mesh}});
    return folder.read(name);
  }

  nlohmann::json writtenGltf(Unit unit = Unit::Unspecified) {
    const std::string bytes = written("out.glb", unit);
    const auto length = valueAt<std::uint32_t>(bytes, 12);
    EXPECT_EQ(valueAt<std::uint32_t>(bytes, 8), bytes.size());
    EXPECT_EQ(length % 4, 0);
    EXPECT_EQ(valueAt<std::uint32_t>(bytes, 20 + length), bytes.size() - 28 - length);
    return nlohmann::json::parse(bytes.substr(20, length));
  }

  void addMirroredCopy() {
    instances = {{.name = "left", .part = 0},
                 {.name = "right", .part = 0, .parentFromLocal = scaledAndMoved({-2, 1, 1}, {-1, 0, 0})}};
  }

  Part part{.name = "solid",
            .faces = std::vector(4, Face{test::cube().front()}),
            .wires = {{test::circle(1), "rim"}}};
  std::vector<Instance> instances;
  PartMesh mesh;
  test::ScratchFolder folder;
  Warnings warnings;
};

TEST_F(MeshWriting, StlFacesOutwardUnderAMirror) {
  addMirroredCopy();
  const std::string bytes = written("out.stl");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("2 curves left out")));
  ASSERT_EQ(valueAt<std::uint32_t>(bytes, 80), 8);
  ASSERT_EQ(bytes.size(), 84 + 8 * 50);
  float volume = 0;
  for (std::size_t at = 84; at < bytes.size(); at += 50) {
    const auto [normal, a, b, c] = valueAt<std::array<glm::vec3, 4>>(bytes, at);
    volume += glm::dot(a, glm::cross(b, c)) / 6;
    EXPECT_LE(glm::distance(normal, glm::normalize(glm::cross(b - a, c - a))), 1e-6);
  }
  EXPECT_FLOAT_EQ(volume, 0.5);
}

TEST_F(MeshWriting, StlDropsWhatRoundingCollapses) {
  mesh.positions[3] = mesh.positions[1] + Vec3(1e-12, 0, 0);
  EXPECT_EQ(valueAt<std::uint32_t>(written("out.stl"), 80), 2);
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("2 triangles left out")));
  mesh.positions[3].x = 1e300;
  EXPECT_THROW(written("out.stl"), FileError);
}

TEST_F(MeshWriting, StlKeepsASliverThatNoOtherTriangleCovers) {
  mesh.positions.insert(mesh.positions.end(), {{200, 0, 0}, {200 + 1e-6, 0, 0}, {200, 5, 0}});
  mesh.triangles.insert(mesh.triangles.end(), {{4, 5, 6}, {4, 6, 5}});
  const std::string bytes = written("out.stl");
  ASSERT_EQ(valueAt<std::uint32_t>(bytes, 80), 5);
  ASSERT_EQ(bytes.size(), 84 + 5 * 50);
  EXPECT_EQ(valueAt<glm::vec3>(bytes, 84 + 4 * 50 + 36), glm::vec3(200, 5, 0));
  EXPECT_THAT(warnings, testing::Contains(HasSubstr("1 triangle without area kept")));
}

TEST_F(MeshWriting, ObjSharesPositionsAndPlacesNormals) {
  addMirroredCopy();
  part.faces[1].name = "front";
  const std::string text = written("out.obj");
  EXPECT_THAT(text, HasSubstr("f 1//1 3//1 2//1\ng front\nf 1//2 2//2 4//2\ng\n"));
  EXPECT_THAT(text, HasSubstr("o right\nv -1 0 0\nv -3 0 0\n"));
  EXPECT_THAT(text, HasSubstr("vn -0.3333333333333333"));
  EXPECT_THAT(text, HasSubstr("f 5//5 6//5 7//5\n"));
  EXPECT_THAT(text, HasSubstr("o rim\nv 0 0 2\nv 1 0 2\nv 0 1 2\nl 9 10 11 9\n"));
}

TEST_F(MeshWriting, PlyAveragesNormalsOnCreases) {
  const std::string bytes = written("out.ply");
  EXPECT_THAT(bytes, HasSubstr("element vertex 7\nproperty float x"));
  const std::string body = bytes.substr(bytes.find("end_header\n") + 11);
  ASSERT_EQ(body.size(), 7 * 24 + 4 * 17 + 3 * 8);
  EXPECT_LE(glm::distance(valueAt<glm::vec3>(body, 12), glm::normalize(glm::vec3(-1))), 1e-6);
  EXPECT_THAT((valueAt<std::array<int, 6>>(body, 7 * 24 + 4 * 17)), ElementsAre(4, 5, 5, 6, 6, 4));
}

TEST_F(MeshWriting, PlyNumbersTheFacesOfEveryInstance) {
  addMirroredCopy();
  writeMesh(folder / "out.ply", Model({part}, instances), {.parts = {mesh}}, {.ascii = true});
  const std::string text = folder.read("out.ply");
  EXPECT_THAT(text, HasSubstr("property list uchar int vertex_indices\nproperty int face_id\n"));
  EXPECT_THAT(text, HasSubstr("\n3 0 2 1 0\n3 0 1 3 1\n3 0 3 2 2\n3 1 2 3 3\n3 4 5 6 4\n"));
}

TEST_F(MeshWriting, ObjHasItsColoursInAFileBesideIt) {
  part.color = Color{0, 0, 1};
  part.faces[1].color = Color{1, 0, 0, 0.5};
  const std::string text = written("my part.obj");
  EXPECT_THAT(warnings, testing::IsEmpty());
  EXPECT_THAT(text, HasSubstr("mtllib my_part.mtl\n"));
  EXPECT_THAT(text, HasSubstr("usemtl colour-2\nf 1//2 2//2 4//2\nusemtl colour-1\n"));
  EXPECT_THAT(folder.read("my_part.mtl"), HasSubstr("newmtl colour-2\nKd 1 0 0\nd 0.5\n"));
}

TEST_F(MeshWriting, FarFromTheOriginPlyAndGlbKeepTheDigits) {
  EXPECT_TRUE(roundsToFloat("a.ply", Model({part})));
  const Vec3 far(1e9 + 0.125, 0, 0);
  part.wires.clear();
  mesh.polylines.clear();
  part.faces.assign(4, Face{test::sphere(1, far)});
  for (Vec3& position : mesh.positions) position += far;
  EXPECT_TRUE(roundsToFloat("a.STL", Model({part})));
  EXPECT_FALSE(roundsToFloat("a.ply", Model({part})));

  const std::string bytes = written("out.ply");
  EXPECT_EQ(valueAt<Vec3>(bytes, bytes.find("end_header\n") + 11), far);
  nlohmann::json gltf = writtenGltf();
  EXPECT_EQ(gltf["nodes"][0]["translation"][0].get<double>() + gltf["accessors"][0]["min"][0].get<double>(),
            far.x);
}

TEST_F(MeshWriting, GlbSplitsVerticesOnlyAtCreases) {
  EXPECT_EQ(writtenGltf()["accessors"][0]["count"], 12);
  mesh.normals.assign(4, Vec3(0, 0, 1));
  EXPECT_EQ(writtenGltf()["accessors"][0]["count"], 4);
}

TEST_F(MeshWriting, GlbKeepsTheTreeSharesMeshesAndConvertsUnits) {
  part.faces[2].color = Color{0.5F, 0, 1};
  instances = {{.name = "say \"hi\"\n"},
               {.name = "a", .part = 0, .parent = 0},
               {.name = "b", .part = 0, .parent = 0, .parentFromLocal = scaledAndMoved(Vec3(1), {7, 0, 0})},
               {.name = "c", .part = 0, .color = Color{1, 0, 0}}};
  nlohmann::json gltf = writtenGltf(Unit::Millimetre);
  nlohmann::json& nodes = gltf["nodes"];
  nlohmann::json& root = nodes[gltf["scenes"][0]["nodes"][0].get<int>()];
  EXPECT_EQ(root["scale"][0], 0.001);
  EXPECT_EQ(root["children"].dump(), "[0,3]");
  EXPECT_EQ(nodes[0]["name"], instances[0].name);
  EXPECT_EQ(nodes[0]["children"].dump(), "[1,2]");
  EXPECT_EQ(nodes[2]["matrix"][12], 7);
  EXPECT_EQ(nodes[1]["mesh"], nodes[2]["mesh"]);

  ASSERT_EQ(gltf["meshes"].size(), 2);
  nlohmann::json& plain = gltf["meshes"][0]["primitives"];
  nlohmann::json& red = gltf["meshes"][1]["primitives"];
  const auto redOf = [&](nlohmann::json& primitive) {
    return gltf["materials"][primitive["material"].get<int>()]["pbrMetallicRoughness"]["baseColorFactor"][0]
        .get<double>();
  };
  EXPECT_EQ(plain[0]["attributes"], red[0]["attributes"]);
  EXPECT_NEAR(redOf(red[0]), 1, 1e-6);
  EXPECT_NEAR(redOf(red[1]), 0.214, 1e-3);
  EXPECT_EQ(red[2]["mode"], 1);
}

TEST_F(MeshWriting, GlbAppliesAShearToThePoints) {
  instances = {{.part = 0}};
  instances[0].parentFromLocal[2][0] = 3;
  nlohmann::json gltf = writtenGltf();
  EXPECT_FALSE(gltf["nodes"][0].contains("matrix"));
  EXPECT_EQ(gltf["accessors"][0]["max"][0], 3);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("sheared")));
}

TEST_F(MeshWriting, AnotherModelsMeshIsRefused) {
  part.faces.pop_back();
  EXPECT_THROW(written("out.obj"), FileError);
}

}  // namespace
}  // namespace carreau
