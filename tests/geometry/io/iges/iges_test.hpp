// The fixture for tests of Carreau's own IGES reader, which need no Open CASCADE.
#pragma once

#include "tests/geometry/io/iges/iges_text.hpp"
#include "tests/geometry/io/step/step_test.hpp"
#include "tests/support/shapes.hpp"

#include <glm/ext/matrix_transform.hpp>

namespace carreau::test {

class IgesTest : public StepTest {
protected:
  ReadResult resultOf(const std::string& text, ReadOptions options = {}) const {
    options.reader = Reader::Carreau;
    return readModel(folder.write("in.igs", text), options);
  }
  ReadResult result() const { return resultOf(iges.text()); }
  /// Expects no warning, and nothing lost.
  Model read() const { return readWhole(folder.write("in.igs", iges.text()), {.reader = Reader::Carreau}); }
  void expectRefused(const std::string& text, const std::string& cause) const {
    EXPECT_THAT([&] { resultOf(text); },
                testing::ThrowsMessage<FileError>(AllOf(HasSubstr("in.igs: "), HasSubstr(cause))));
  }
  static double areaOf(const Model& model) { return measure(model).area.value; }
  /// A pointer as one of an entity's numbers.
  static double to(int pointer) { return pointer; }
  static Surface rectangle(double width, double height) {
    return Surface::bezier(1, 1, {{0, 0, 0}, {width, 0, 0}, {0, height, 0}, {width, height, 0}});
  }

  IgesText iges;
};

}  // namespace carreau::test
