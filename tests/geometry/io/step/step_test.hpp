// The fixture for tests of Carreau's own STEP reader, which need no Open CASCADE.
#pragma once

#include "tests/geometry/io/cad/cad_test.hpp"

#include <carreau/measure.hpp>

namespace carreau::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class StepTest : public CadTest {
protected:
  ReadResult resultOf(const std::string& text, ReadOptions options = {}) const {
    options.reader = Reader::Carreau;
    return readModel(folder.write("in.step", text), options);
  }
  /// Expects no warning, and nothing lost.
  Model read(const std::string& text) const {
    return readWhole(folder.write("in.step", text), {.reader = Reader::Carreau});
  }
  void expectRefused(const std::string& text, const std::string& cause) const {
    EXPECT_THAT([&] { resultOf(text); },
                testing::ThrowsMessage<FileError>(AllOf(HasSubstr("in.step: "), HasSubstr(cause))));
  }

  /// Not a number if the model is open.
  static double volumeOf(const Model& model) {
    return measure(model).volume.value_or(Estimate{std::nan("")}).value;
  }
  static void expectBox(const Model& model, const Vec3& min, const Vec3& max) {
    const Box box = boundingBox(model);
    for (const int axis : {0, 1, 2}) {
      EXPECT_NEAR(box.min[axis], min[axis], 1e-9) << "axis " << axis;
      EXPECT_NEAR(box.max[axis], max[axis], 1e-9) << "axis " << axis;
    }
  }

  /// The splines with all their digits.
  std::string splinesOf(const Model& model) const {
    writeModel(folder / "out.obj", model);
    return folder.read("out.obj");
  }

  /// Replaces every `from`, of which there must be one.
  static std::string replaced(std::string text, const std::string& from, const std::string& to) {
    EXPECT_THAT(text, HasSubstr(from));
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
    return text;
  }
  /// How an error names a record of StepText's.
  static std::string placeOf(int record) {
    return fmt::format("line {}, #{}", record + StepText::kHeaderLines, record);
  }
};

}  // namespace carreau::test
