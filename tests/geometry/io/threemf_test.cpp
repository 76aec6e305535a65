#include "tests/support/scratch_folder.hpp"
#include "tests/support/shapes.hpp"

#include <carreau/io.hpp>

#include <glm/ext/matrix_transform.hpp>
#include <gmock/gmock.h>
#include <zip.h>

namespace carreau::test {
namespace {

std::string modelXmlOf(const std::filesystem::path& path) {
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open(path.c_str(), ZIP_RDONLY | ZIP_CHECKCONS, nullptr), zip_discard);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen(archive.get(), "3D/3dmodel.model", 0), zip_fclose);
  std::string text(1 << 16, '\0');
  text.resize(zip_fread(file.get(), text.data(), text.size()));
  return text;
}

TEST(ThreeMf, KeepsUnitsColoursNamesAndInstances) {
  using testing::HasSubstr;
  Part part = modelOf(cube()).parts()[0];
  part.name = "<a> & \"b\"";
  part.color = Color{0, 0, 1};
  part.faces[0].color = Color{1, 0, 0};
  const Model model({part}, {{.part = 0}, {.part = 0, .parentFromLocal = glm::translate(Mat4(1), {5, 6, 7})}},
                    Unit::Millimetre);
  const ScratchFolder folder;
  EXPECT_THAT(writeMesh(folder / "a.3mf", model, meshModel(model, *makeCpuEvaluator())), testing::IsEmpty());

  const std::string xml = modelXmlOf(folder / "a.3mf");
  EXPECT_THAT(xml, HasSubstr(R"(<model unit="millimeter")"));
  EXPECT_THAT(xml, HasSubstr(R"(name="&#60;a&#62; &#38; &#34;b&#34;" pid="1" pindex="0")"));
  EXPECT_LT(xml.find(R"(displaycolor="#0000FFFF")"), xml.find(R"(displaycolor="#FF0000FF")"));
  EXPECT_THAT(xml, HasSubstr(R"(pid="2" p1="1"/>)"));
  EXPECT_THAT(
      xml,
      HasSubstr("<m:colorgroup id=\"2\">\n<m:color color=\"#0000FFFF\"/>\n<m:color color=\"#FF0000FF\"/>"));
  EXPECT_THAT(xml, HasSubstr(R"(<component objectid="3" transform="1 0 0 0 1 0 0 0 1 5 6 7"/>)"));
  EXPECT_EQ(xml.find("<mesh>"), xml.rfind("<mesh>"));
  EXPECT_EQ(xml.find("<item "), xml.rfind("<item "));
}

}  // namespace
}  // namespace carreau::test
