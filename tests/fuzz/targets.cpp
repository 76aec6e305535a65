#include "tests/fuzz/targets.hpp"

#include "geometry/io/cad_reading.hpp"
#include "geometry/io/obj/obj.hpp"
#include "geometry/io/patches/patches.hpp"
#include "geometry/io/svg/svg.hpp"
#include "geometry/support/invariant.hpp"
#include "geometry/support/memory_file.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/dice.hpp"
#include "tests/fuzz/faces.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/construct.hpp>

#include <algorithm>
#include <cmath>

namespace carreau::test {
namespace {

bool isFinite(const Vec3& vector) {
  return std::isfinite(vector.x) && std::isfinite(vector.y) && std::isfinite(vector.z);
}

template <ReadResult (*Read)(Input)>
bool readAndMesh(std::string_view bytes) try {
  const Model model = Read({MemoryFile(bytes).path()}).model;
  require(!model.objects().empty(), "a model that was read is not empty");
  checkedMesh(model, {.tolerance = 0.05, .angle = 60, .threads = 1});
  return true;
} catch (const FileError& error) {
  require(std::string_view(error.what()).starts_with("/proc/self/fd/"), "an error names its file");
  return false;
}

template <ReadResult (*Read)(Input, const ReadOptions&)>
ReadResult readOwn(Input input) {
  ReadResult result = Read(std::move(input), {.reader = Reader::Carreau, .threads = 1});
  for (const UnreadFace& face : result.unreadFaces)
    require(!face.name.empty() && !face.cause.empty(), "what is lost has a name and a cause");
  return result;
}

bool readAndExtrude(std::string_view bytes) try {
  const Model drawing = readSvg({"fuzzed.svg", std::string(bytes)}, {}).model;
  require(!drawing.objects().empty(), "a drawing that was read is not empty");
  if (const std::vector<Curve> outlines = filledOutlines(drawing); !outlines.empty())
    makePrism(outlines, {0, 0, 1});
  return true;
} catch (const FileError& error) {
  require(std::string_view(error.what()).starts_with("fuzzed.svg"), "an error names its file");
  return false;
} catch (const InvalidArgument&) {
  return false;
}

bool readTable(std::string_view bytes) {
  const MemoryFile file(bytes);
  bool accepted = false;
  for (const PointExtras extras : {PointExtras::None, PointExtras::Tangents, PointExtras::Weights}) try {
      const PointFile table = readPoints(file.path(), extras);
      require(!table.points.empty() && table.lines.size() == table.points.size(), "each point has its line");
      require(std::ranges::all_of(table.points, isFinite), "points are finite");
      require(extras != PointExtras::Tangents || table.tangents.size() == table.points.size(),
              "each point has its tangent");
      accepted = true;
    } catch (const FileError& error) {
      require(std::string_view(error.what()).starts_with(file.path()), "an error names its file");
    }
  return accepted;
}

Loop rolledLoop(Dice& dice, const Surface& surface) {
  const int degree = 1 + dice.below(3);
  const int count = 3 + dice.below(8);
  std::vector<Vec3> points;
  points.reserve(count + degree);
  for (int i = 0; i < count; ++i)
    points.emplace_back(
        Vec2{surface.u().domain().at(dice.fraction()), surface.v().domain().at(dice.fraction())}, 0);
  for (int i = 0; i < degree; ++i) points.push_back(points[i]);
  return {Trim{Curve(KnotVector::periodic(degree, count), points)}};
}

bool meshTrimmedFace(std::string_view bytes) {
  constexpr std::size_t kMostLoops = 4;
  static const std::array surfaces{cube().front(), wavySheet(6), sphere(1), torus(3, 1)};
  Dice dice(bytes);
  Face face{surfaces.at(dice.below(surfaces.size()))};
  const double tolerance = std::pow(0.25, 2 + dice.below(4));
  do face.loops.push_back(rolledLoop(dice, face.surface));
  while (!dice.isEmpty() && face.loops.size() < kMostLoops);

  const Model model({Part{.faces = {face}}});
  const std::optional<Mesh> mesh =
      checkedMesh(model, {.tolerance = tolerance, .relative = false, .threads = 1});
  require(mesh.has_value(), "a small job is not refused");
  if (!mesh->failures.empty()) return false;
  require(mesh->errorBound <= tolerance, "a face that misses the tolerance is listed");
  require(mesh->openEdges == factsOf(mesh->parts[0]).openEdges, "open edges are counted");
  require(farthestInnerPoint(model.parts()[0], mesh->parts[0], 100) <= tolerance,
          "the mesh keeps its tolerance");
  return true;
}

}  // namespace

std::optional<Mesh> checkedMesh(const Model& model, const MeshOptions& options) try {
  static const std::unique_ptr<Evaluator> evaluator = makeCpuEvaluator(1);
  Mesh mesh = meshModel(model, *evaluator, options);
  require(!std::isnan(mesh.errorBound), "the bound is a number");
  for (const FaceFailure& failure : mesh.failures)
    require(!failure.cause.starts_with(kInternalErrorPrefix), failure.cause.c_str());
  for (const PartMesh& part : mesh.parts) {
    require(std::ranges::all_of(part.positions, isFinite), "positions are finite");
    require(std::ranges::all_of(part.normals, isFinite), "normals are finite");
    for (const std::vector<Vec3>& polyline : part.polylines)
      require(std::ranges::all_of(polyline, isFinite), "curves are finite");
    for (const Triangle& corners : part.triangles)
      require(std::ranges::max(corners) < part.positions.size(), "indices are in range");
  }
  return mesh;
} catch (const InvalidArgument&) {
  return std::nullopt;
}

const std::map<std::string, FuzzTarget>& fuzzTargets() {
  static const std::map<std::string, FuzzTarget> targets{{"obj", readAndMesh<readObj>},
                                                         {"patches", readAndMesh<readPatches>},
                                                         {"table", readTable},
                                                         {"svg", readAndExtrude},
                                                         {"iges", readAndMesh<readOwn<readIges>>},
                                                         {"step", readAndMesh<readOwn<readStep>>},
                                                         {"faces", buildAndMeshFaces},
                                                         {"trims", meshTrimmedFace}};
  return targets;
}

}  // namespace carreau::test
