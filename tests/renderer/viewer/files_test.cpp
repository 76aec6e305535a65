#include "renderer/viewer/state/actions.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <gmock/gmock.h>

namespace carreau::viewer {
namespace {

using testing::HasSubstr;

class ViewerFiles : public testing::Test {
protected:
  ViewerFiles() {
    writeModel(folder / "ball.obj", Model(test::sphere(1)));
    writeModel(folder / "ring.obj", Model(test::circle(12)));
    drop({folder / "ball.obj"});
  }

  void drop(const Paths& paths) {
    session.handle({.kind = Event::Kind::Drop, .paths = paths});
    files.finish();
  }
  void lookAtDisk() {
    files.poll(true);
    files.poll(true);
    files.finish();
  }
  void edit() { session.workspace.document.elevateDegree(0, 0, Direction::U); }
  std::size_t faces() const { return session.workspace.model().parts().front().faces.size(); }

  test::ScratchFolder folder;
  Session session;
  Files& files = session.files;
};

TEST_F(ViewerFiles, AChangeOnDiskReloadsWithTheSameCameraAndABadOneKeepsTheModel) {
  session.workspace.navigator.orbit({0.2, 0.1});
  const Camera camera = session.workspace.navigator.camera();
  folder.write("ball.obj", "v 1 2 nan\n");
  lookAtDisk();
  EXPECT_THAT(files.problems.at(0).text, HasSubstr("ball.obj:1"));
  EXPECT_EQ(faces(), 1);
  writeModel(folder / "ball.obj", test::modelOf(test::cube()));
  lookAtDisk();
  EXPECT_EQ(faces(), 6);
  EXPECT_TRUE(files.problems.empty());
  EXPECT_EQ(session.workspace.navigator.camera(), camera);
}

TEST_F(ViewerFiles, SeveralFilesShowTogetherOrNotAtAll) {
  drop({folder / "ring.obj", folder / "missing.obj"});
  EXPECT_EQ(files.title(), "ball.obj - Carreau");
  drop({folder / "ball.obj", folder / "ring.obj"});
  EXPECT_EQ(files.title(), "ball.obj, ring.obj - Carreau");
  EXPECT_EQ(session.workspace.model().parts()[1].name, "ring.obj");
}

TEST_F(ViewerFiles, AnExportTakesAllTheVisibleOrTheSelected) {
  writeModel(folder / "three.step",
             Model({test::brick({0, 0, 0}, {1, 1, 1}), test::brick({2, 0, 0}, {4, 1, 1}),
                    test::brick({5, 0, 0}, {9, 1, 1})}));
  drop({folder / "three.step"});
  Workspace& workspace = session.workspace;
  workspace.setShown(Selection::of(workspace.model(), {0}), false);
  workspace.select(Selection::of(workspace.model(), {1}));
  workspace.explode(1);
  for (const auto& [scope, volume] : {std::pair(Scope::All, 7), {Scope::Visible, 6}, {Scope::Selected, 2}}) {
    const std::filesystem::path path = folder / (std::to_string(volume) + ".igs");
    files.scope = scope;
    files.ask(Question::FileToExport);
    files.answerFile(path);
    files.finish();
    const Measures written = measure(readModel(path).model);
    EXPECT_NEAR(written.volume.value().value, volume, 1e-9);
    EXPECT_NEAR(written.box.min.x, scope == Scope::All ? 0 : 2, 1e-9);
  }
  files.save();
  EXPECT_EQ(files.proposal().filename(), "three-edited.step");
}

TEST(ViewerLoading, ALargeModelCanBeDrawnBeforeItsPartsAreReady) {
  const Model model(std::vector(4, Part{.faces = {{test::wavySheet(170)}}}));
  EXPECT_FALSE(ShapeLoader::isWorthIt(Model({test::pipe(2, 1, 3), test::pipe(1, 0, 3)})));
  ASSERT_TRUE(ShapeLoader::isWorthIt(model));
  draw::Scene scene(model, draw::kPatchBufferBytes, false);
  EXPECT_TRUE(scene.shape(3).set.patches.empty());
  ShapeLoader loader(model);
  loader.wait();
  EXPECT_TRUE(loader.handOver(scene));
  for (std::size_t part = 0; part < 4; ++part) EXPECT_EQ(scene.shape(part).set.patches.size(), 167 * 167);
}

TEST_F(ViewerFiles, EditsAreNeverLostUnasked) {
  edit();
  writeModel(folder / "ball.obj", test::modelOf(test::cube()));
  lookAtDisk();
  EXPECT_THAT(files.problems.at(0).text, HasSubstr("has changed on disk"));
  drop({folder / "ring.obj"});
  EXPECT_EQ(files.question(), Question::UnsavedEdits);
  files.cancel();
  EXPECT_EQ(files.title(), "ball.obj* - Carreau");

  session.handle({.kind = Event::Kind::Close});
  files.answer(true);
  EXPECT_EQ(files.proposal(), folder / "ball-edited.obj");
  files.answerFile(folder / "no/such/folder.obj");
  EXPECT_FALSE(session.isOver);
  session.handle({.kind = Event::Kind::Close});
  files.answer(true);
  files.answerFile(folder / "ring.obj");
  EXPECT_EQ(files.question(), Question::Replace);
  files.answer(true);
  EXPECT_TRUE(session.isOver);
  EXPECT_EQ(readModel(folder / "ring.obj").model.parts()[0].faces.at(0).surface.u().degree(), 3);
}

TEST_F(ViewerFiles, AnEditDuringALoadAsksAgainAndAFailureRescuesIt) {
  files.open({folder / "ring.obj"});
  edit();
  files.finish();
  EXPECT_EQ(files.question(), Question::UnsavedEdits);
  folder.write("ball-recovered.obj", "older");
  EXPECT_EQ(files.rescueEdits(), folder / "ball-recovered-2.obj");
  files.answer(false);
  EXPECT_EQ(faces(), 0);
}

TEST_F(ViewerFiles, ExportWritesWhatThePreviewCounted) {
  files.tolerance = 0.01;
  files.ask(Question::FileToExport);
  files.finish();
  ASSERT_TRUE(files.preview);
  files.answerFile(files.proposal());
  files.finish();
  EXPECT_EQ(folder.read("ball.stl").size(), 84 + 50 * files.preview->triangles);
  EXPECT_THAT(files.status, HasSubstr("triangles, closed"));
}

TEST_F(ViewerFiles, AMeshNeverReplacesTheOpenFile) {
  const std::string splines = folder.read("ball.obj");
  files.ask(Question::FileToExport);
  files.answerFile(folder / "." / "ball.obj");
  files.finish();
  EXPECT_EQ(files.question(), Question::None);
  ASSERT_EQ(files.problems.size(), 1U);
  EXPECT_THAT(files.problems[0].text, HasSubstr("is open"));
  EXPECT_EQ(folder.read("ball.obj"), splines);
}

}  // namespace
}  // namespace carreau::viewer
