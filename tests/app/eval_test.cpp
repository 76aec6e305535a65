#include "tests/app/program_test.hpp"
#include "tests/support/shapes.hpp"

#include <nlohmann/json.hpp>

namespace carreau {
namespace {

/// Object 0 is the saddle (u, v, u v), and object 1 the parabola (2 u, u^2, 0).
class Eval : public test::ProgramTest {
protected:
  Eval() {
    save("a.obj",
         Model({Part{.faces = {{Surface::bezier(1, 1, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}})}},
                     .wires = {{Curve::bezier({{0, 0, 0}, {1, 0, 0}, {2, 1, 0}})}}}}));
  }
};

TEST_F(Eval, PrintsCsvWithDerivatives) {
  EXPECT_EQ(outputOf("carreau eval --at 0.5 a.obj --object 1 --at 1 --derivatives 2"),
            "u,x,y,z,x_u,y_u,z_u,x_uu,y_uu,z_uu\n0.5,1,0.25,0,2,1,0,0,2,0\n1,2,1,0,2,2,0,0,2,0\n");
  EXPECT_EQ(outputOf("carreau eval a.obj --at 0,0 --derivatives 1"),
            "u,v,x,y,z,nx,ny,nz,x_u,y_u,z_u,x_v,y_v,z_v\n0,0,0,0,0,0,0,1,1,0,0,0,1,0\n");
}

TEST_F(Eval, EveryBackEndGivesTheSphere) {
  save("ball.obj", Model(test::sphere(2)));
  for (const std::string backend : {"reference", "cpu", "gpu"})
    for (const auto& [flags, error] :
         {std::pair("", 1e-12), {" --precision single --algorithm de-casteljau", 1e-5}}) {
      nlohmann::json result = jsonOf("carreau eval ball.obj --grid 7 --backend " + backend + flags);
      EXPECT_EQ(result["backend"], backend);
      ASSERT_EQ(result["rows"].size(), 49);
      for (const std::vector<double> row : result["rows"])
        EXPECT_LE(glm::distance(Vec3(row[2], row[3], row[4]), 2.0 * Vec3(row[5], row[6], row[7])), error);
    }
}

TEST_F(Eval, TablesAsPeopleSaveThemReadTheSame) {
  const std::string expected = outputOf("carreau eval a.obj --at 0.25,0.5 --at 1,0");
  for (const std::string& table : std::vector<std::string>{
           "0.25,0.5\n1,0\n", "\xEF\xBB\xBFu,v\r\n0.25, 0.5\r\n,\r\n1,0", "My samples\nU;V\n0,25;0,5\n1;0\n",
           "# note\n 0.25   5D-1\n1 0\n", "id\tv\tu\nA\t0,5\t0,25\nB\t0\t1\n",
           "\"u\",\"v\"\n\"0.25\",\"0.5\"\n1,0,\n", expected}) {
    folder.write("p.csv", table);
    EXPECT_EQ(outputOf("carreau eval a.obj --params p.csv"), expected) << table;
  }
}

TEST_F(Eval, BadParametersAreNamed) {
  expectFailure("carreau eval a.obj", 2, "exactly one of");
  expectFailure("carreau eval a.obj --at 0.5", 2, "a surface, so give U,V");
  expectFailure("carreau eval a.obj --at 0,nan", 2, "--at: 'nan' is not a finite number");
  expectFailure("carreau eval a.obj --at -1,0", 1, "outside");
  expectFailure("carreau eval a.obj --at 0 --object 2", 1, "there is no object 2");
  expectFailure("carreau eval a.obj --grid 20000", 2, "at most 10000");
  for (const auto& [table, message] : {std::pair("0,0\n0,2\n", "p.csv:2: v = 2 is outside"),
                                       {"0.x,0.y\n0,0\n", "p.csv:1: '0.x', in column 1, is not"},
                                       {"0,5,0,5\n", "p.csv:1: expected 2 values"},
                                       {"0,0\n#N/A,0\n", "p.csv:2: '#N/A', in column 1, is not"},
                                       {"u,v\n", "no rows of numbers"}}) {
    folder.write("p.csv", table);
    expectFailure("carreau eval a.obj --params p.csv", 1, message);
  }
}

TEST_F(Eval, OnlyTheGpuBackEndNeedsVulkan) {
  const std::string command = "export VK_ICD_FILENAMES=none.json; carreau eval a.obj --at 0,0";
  EXPECT_EQ(jsonOf(command)["backend"], "cpu");
  expectFailure(command + " --backend gpu", 1, "install");
}

}  // namespace
}  // namespace carreau
