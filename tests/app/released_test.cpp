// What version 0.1.0 gave to scripts: its arguments, JSON keys and exit statuses. The lists were taken from
// that program. A release may add to them, but nothing in them may change.
#include "app/bench/report.hpp"
#include "app/support/command.hpp"
#include "geometry/support/text.hpp"
#include "tests/app/program_test.hpp"

#include <nlohmann/json.hpp>

#include <set>

namespace carreau {
namespace {

struct ReleasedList {
  std::string command;
  /// With blanks between them.
  std::string_view items;
};

/// After a name, ! marks a required argument, * one that may be repeated, and = an option with a value. The
/// words that an argument takes follow the =.
const std::vector<ReleasedList>& releasedArguments() {
  static const std::vector<ReleasedList> lists{
      {"view",
       "FILE* --frames= --screenshot= --ui-scale= --size= --eye= --target= --up= --fov= --ortho= "
       "--pixel-error= --shade=solid|normal|mask|zebra|gaussian|mean|draft|level --wireframe "
       "--control-net --no-edges --knot-lines --combs --section= --stripes= --vertical-stripes "
       "--curvature-range= --pull= --draft-angle= --no-legend --pipeline=auto|tessellation|compute "
       "--device="},
      {"render",
       "FILE! -o,--output!= --json --size= --eye= --target= --up= --fov= --ortho= --pixel-error= "
       "--shade=solid|normal|mask|zebra|gaussian|mean|draft|level --wireframe --control-net --no-edges "
       "--knot-lines --combs --section= --stripes= --vertical-stripes --curvature-range= --pull= "
       "--draft-angle= --no-legend --pipeline=auto|tessellation|compute --device="},
      {"mesh",
       "FILE!* -o,--output!= --format=stl|obj|ply|glb|3mf --tolerance= --angle= --grid= "
       "--backend=auto|gpu|cpu|reference --device= --threads= --json"},
      {"eval",
       "FILE! --object= --at*= --params= --grid= --equal-lengths= --curvature --derivatives= "
       "--algorithm=de-boor|de-casteljau --precision=double|single --backend=auto|gpu|cpu|reference "
       "--device= --threads= --json"},
      {"info", "FILE! --measure --joins --polynomials --threads= --json"},
      {"convert", "FILE! -o,--output!= --json"},
      {"fit",
       "POINTS! -o,--output!= "
       "--method=natural|clamped|not-a-knot|periodic|hermite|catmull-rom|monotone|polynomial|least-squares "
       "--parameters=uniform|chordal|centripetal|x --start-tangent= --end-tangent= --degree= "
       "--control-points= --tolerance= --keep-ends --grid= "
       "--across=natural|not-a-knot|periodic|catmull-rom|monotone|polynomial --centres= --name= --json"},
      {"make",
       "KIND!=circle|conic|curve|surface|bilinear|sphere|cylinder|cone|torus|revolve|extrude|ruled|loft|"
       "sweep "
       "FILE* -o,--output!= --radius= --top-radius= --tube= --height= --center= --axis=x|y|z "
       "--start-angle= --angle= --point*= --weight= --degree= --knots= --grid= --direction= --twist= "
       "--end-scale= --tolerance= --closed --cap --open --name= --json"},
      {"edit",
       "FILE!* -o,--output!= --object*= --insert-knot= --refine= --elevate= --split= --restrict= "
       "--join= --reverse=u|v --bezier --iso= --derivative --translate= --rotate= --scale= --mirror= "
       "--matrix= --extract --name= --json"},
      {"plot",
       "FILE -o,--output!= --object= --comb --points= --no-polygon --plane=xy|xz|yz --basis "
       "--direction=u|v --knots= --degree= --title= --size= --json"},
      {"quadrature",
       "RULE!=rectangle|midpoint|trapezoid|simpson|legendre|chebyshev|laguerre|hermite COUNT! --range= "
       "--json"},
      {"bench",
       "FILE -o,--output= --only*=evaluate|mesh|frame --backend*=auto|gpu|cpu|reference --device= "
       "--threads= --runs= --json"},
      {"devices", "--json"},
  };
  return lists;
}

/// A dot leads into an object, or into the objects of an array.
const std::vector<ReleasedList>& releasedKeys() {
  static const std::vector<ReleasedList> lists{
      {"render ball.obj -o a.png --size 64x64",
       "input output size camera.eye camera.target camera.up triangles patches curvature_range "
       "pipeline device seconds.frame"},
      {"mesh ball.obj -o a.stl",
       "input output triangles vertices segments tolerance error_bound edge_gap open_edges "
       "failed_faces failures warnings backend seconds.read seconds.mesh seconds.write"},
      {"mesh ball.obj absent.obj -o meshes --format stl",
       "files.input files.output files.triangles files.vertices files.segments files.tolerance "
       "files.error_bound files.edge_gap files.open_edges files.failed_faces files.failures "
       "files.warnings files.backend files.seconds.read files.seconds.mesh files.seconds.write "
       "files.error"},
      {"eval ball.obj --grid 2", "backend precision columns rows"},
      {"info ball.obj --measure",
       "input unit curves surfaces patches parts instances bounding_box.min bounding_box.max "
       "objects.kind objects.name objects.degree objects.control_points objects.spans objects.domain "
       "objects.rational objects.trimmed warnings length area volume closed_volume centroid "
       "centroid_of errors.length errors.area errors.volume errors.centroid open_edges "
       "inside_out_parts"},
      {"info two.obj --joins --polynomials",
       "input unit curves surfaces patches parts instances bounding_box.min bounding_box.max "
       "objects.kind objects.name objects.degree objects.control_points objects.spans objects.domain "
       "objects.rational objects.trimmed warnings joins.objects joins.gap joins.parametric "
       "joins.geometric polynomials.object polynomials.range polynomials.x polynomials.y polynomials.z "
       "polynomials.denominator"},
      {"convert ball.obj -o a.obj", "input output warnings"},
      {"fit points.csv -o a.obj --control-points 4",
       "input method points max_error rms_error seconds.read seconds.fit seconds.write output "
       "objects.kind objects.name objects.degree objects.control_points objects.spans objects.domain "
       "objects.rational objects.trimmed notes warnings"},
      {"fit points.csv -o a.obj --method polynomial",
       "input method points newton.centres newton.coefficients seconds.read seconds.fit seconds.write "
       "output objects.kind objects.name objects.degree objects.control_points objects.spans "
       "objects.domain objects.rational objects.trimmed notes warnings"},
      {"make sphere -o a.obj",
       "kind output objects.kind objects.name objects.degree objects.control_points objects.spans "
       "objects.domain objects.rational objects.trimmed notes warnings"},
      {"edit ring.obj --elevate 1 -o a.obj",
       "inputs output objects.kind objects.name objects.degree objects.control_points objects.spans "
       "objects.domain objects.rational objects.trimmed notes warnings"},
      {"plot ring.obj -o a.svg", "output"},
      {"quadrature legendre 2", "nodes weights"},
      {"bench --runs 1 --only evaluate --backend reference",
       "processor threads device software_device model results.work results.backend results.algorithm "
       "results.precision results.degree results.correct results.items results.seconds results.spread "
       "results.device_seconds results.items_per_second"},
      {"bench flat.obj --runs 1 --only mesh --only frame --backend cpu",
       "processor threads device software_device model results.work results.backend results.correct "
       "results.items results.seconds results.spread results.device_seconds results.items_per_second "
       "results.pipeline"},
      {"devices",
       "devices.index devices.name devices.kind devices.vulkan devices.memory_bytes "
       "devices.tessellation devices.float64 devices.default"},
  };
  return lists;
}

Words itemsOf(std::string_view text, std::string_view separators = {}) {
  Words items;
  splitWords(text, items, separators);
  return items;
}

/// Checks one item of releasedArguments().
void expectArgument(const app::Option& option, std::string_view item) {
  SCOPED_TRACE(item);
  const auto has = [&](char mark) { return item.find(mark) != std::string_view::npos; };
  EXPECT_TRUE(has('!') || !option.required);
  EXPECT_TRUE(!has('*') || option.repeatable);
  EXPECT_TRUE(option.isPositional() || has('=') == !option.valueName.empty());
  if (!has('=')) return;
  for (const std::string_view word : itemsOf(item.substr(item.find('=') + 1), "|")) {
    EXPECT_NO_THROW(option.store(std::string(word))) << word;
  }
}

void expectArguments(const app::Usage& usage, std::string_view items, const std::string& help) {
  std::vector<app::Option> left = usage.options;
  for (const std::string_view item : itemsOf(items)) {
    const std::string names(item.substr(0, item.find_first_of("!*=")));
    // Positional arguments go by their order, not by their names.
    const auto option = std::ranges::find_if(left, [&](const app::Option& candidate) {
      return names.starts_with('-') ? candidate.names == names : candidate.isPositional();
    });
    ASSERT_TRUE(option != left.end()) << names << " is gone";
    expectArgument(*option, item);
    for (const std::string_view name : itemsOf(option->names, ","))
      EXPECT_THAT(help, testing::HasSubstr(std::string(name)));
    left.erase(option);
  }
  for (const app::Option& added : left) EXPECT_FALSE(added.required) << added.names;
}

void collectKeys(const nlohmann::json& value, const std::string& prefix, std::set<std::string>& keys) {
  if (value.is_array())
    for (const nlohmann::json& element : value) collectKeys(element, prefix, keys);
  if (!value.is_object()) return;
  for (const auto& member : value.items()) {
    keys.insert(prefix + member.key());
    collectKeys(member.value(), prefix + member.key() + '.', keys);
  }
}

class Released : public test::ProgramTest {
protected:
  void makeInputs() const {
    folder.write("points.csv", "0,0\n1,2\n2,1\n3,3\n4,0\n");
    outputOf(
        "carreau make sphere -o ball.obj && carreau make circle -o ring.obj && "
        "carreau edit ring.obj ring.obj -o two.obj && "
        "carreau make bilinear --point 0,0 --point 1,0 --point 0,1 --point 1,1 -o flat.obj");
  }
};

TEST_F(Released, ArgumentsStay) {
  const std::vector<std::unique_ptr<app::Command>> commands = app::allCommands();
  for (const ReleasedList& list : releasedArguments()) {
    SCOPED_TRACE(list.command);
    const auto command =
        std::ranges::find(commands, list.command, [](const auto& each) { return each->usage().name; });
    ASSERT_TRUE(command != commands.end());
    expectArguments((*command)->usage(), list.items, outputOf("carreau " + list.command + " --help"));
  }
  EXPECT_THAT(outputOf("carreau -h"), testing::HasSubstr("--version"));
}

TEST_F(Released, JsonKeysStay) {
  makeInputs();
  for (const ReleasedList& list : releasedKeys()) {
    std::set<std::string> keys;
    collectKeys(nlohmann::json::parse(shell("carreau " + list.command + " --json").out), "", keys);
    EXPECT_THAT(keys, testing::IsSupersetOf(itemsOf(list.items))) << list.command;
  }
  // No input makes a back end wrong, so this key is checked on the report itself.
  const app::BenchReport report{.results = {{.work = "mesh", .fault = "why"}}};
  EXPECT_EQ(report.asJson()["results"][0]["fault"], "why");
}

TEST_F(Released, ExitStatusesStay) {
  makeInputs();
  outputOf("carreau make sphere --center 1e6,0,0 -o far.obj");
  const std::vector<std::pair<std::string, int>> statuses{
      {"--version", 0},
      {"mesh ball.obj -o a.stl", 0},
      {"mesh absent.obj -o a.stl", 1},
      {"mesh ball.obj absent.obj -o meshes --format stl", 1},
      {"edit ball.obj --object 1 --bezier -o a.obj", 1},
      {"", 2},
      {"mesh ball.obj", 2},
      {"mesh ball.obj -o a.png", 2},
      {"mesh ball.obj -o a.stl --tolerance 0", 2},
      {"convert ball.obj -o ball.obj", 2},
      {"mesh far.obj -o far.stl", 3},
      {"fit points.csv -o a.obj --tolerance 1e-30", 3}};
  for (const auto& [command, status] : statuses)
    EXPECT_EQ(shell("carreau " + command).status, status) << command;
}

}  // namespace
}  // namespace carreau
