// The ways to spell one file in ISO 10303-21, and its strings.
#include "tests/geometry/io/step/step_test.hpp"

namespace carreau::test {
namespace {

class StepSyntax : public StepTest {
protected:
  void expectSamePlate(const std::string& text) const {
    EXPECT_TRUE(splinesOf(read(text)) == splinesOf(read(plate)));
  }

  static std::string withName(const std::string& name) {
    StepText text;
    text.product(name, {text.body({ballFace(text, Vec3(0), 1)})});
    return text.text();
  }

  const std::string plate = drilledPlate();
};

TEST_F(StepSyntax, CommentsAndBlanksMayStandBetweenAnyTokens) {
  std::string text = replaced(plate, "'2;1'", "'2'");
  for (const std::string token : {"(", ")", ",", "=", ";"})
    text = replaced(text, token, fmt::format(" @\t{}@ ", token));
  expectSamePlate("/* first */" + replaced(text, "@", "/* it's #1=A(; **/"));
}

TEST_F(StepSyntax, LineEndsMeanNothing) {
  for (const char* end : {"\r\n", "\r", "\n\n", ""}) expectSamePlate(replaced(plate, "\n", end));
  // Wrapping splits numbers, keywords, references and strings.
  const std::string oneLine = replaced(plate, "\n", "");
  for (const std::size_t width : {1, 7, 72}) {
    std::string wrapped;
    for (std::size_t at = 0; at < oneLine.size(); at += width) wrapped += oneLine.substr(at, width) + "\r\n";
    expectSamePlate(wrapped);
  }
}

TEST_F(StepSyntax, NumbersHaveManySpellings) {
  for (const char* two : {"2.", "+2.0", "20.E-1", "0.02E+002", "2", "2.e0"})
    expectSamePlate(replaced(plate, "2.0000000000000000E+00", two));
}

TEST_F(StepSyntax, IdsMayBeSparseAndPointForward) {
  std::string text;
  for (std::size_t at = 0; at < plate.size(); ++at) {
    text += plate[at];
    if (plate[at] != '#') continue;
    std::size_t digits = 0;
    text += std::to_string(9'000'000'000'000 - 1'000'003 * std::stoll(plate.substr(at + 1, 9), &digits));
    at += digits;
  }
  expectSamePlate(text);

  const std::size_t first = plate.find("#1=");
  const std::size_t end = plate.rfind("ENDSEC");
  std::string backward;
  for (std::size_t at = first, next = 0; at < end; at = next) {
    next = plate.find('\n', at) + 1;
    backward.insert(0, plate, at, next - at);
  }
  expectSamePlate(plate.substr(0, first) + backward + plate.substr(end));
}

TEST_F(StepSyntax, TheSchemaUnknownRecordsAndMoreSectionsDoNotMatter) {
  expectSamePlate(replaced(plate, "AUTOMOTIVE_DESIGN", "SOME_OTHER_SCHEMA { 1 0 }"));
  expectSamePlate(
      replaced(plate, "\n#9=", "\n#9000=!OWN_NOTE($,*,.U.,\"0F\",(()),A(1));\nENDSEC;\nDATA;\n#9="));
}

TEST_F(StepSyntax, UnicodeInAnyWidthReadsTheSame) {
  const std::string name =
      "PRODUCT('Gr\xF6\xDF"
      "e','Gr\xF6\xDF"
      "e'";
  const std::string latin = replaced(plate, "PRODUCT('sample','sample'", name);
  std::vector<std::string> variants{latin, "\uFEFF" + replaced(latin, "\xF6\xDF", "öß")};
  for (const std::size_t width : {2, 4})
    for (const bool bigEndian : {false, true}) {
      std::string& wide = variants.emplace_back();
      const auto append = [&](unsigned code) {
        for (std::size_t i = 0; i < width; ++i)
          wide += static_cast<char>(code >> 8 * (bigEndian ? width - 1 - i : i));
      };
      append(0xFEFF);
      for (const unsigned char c : latin) append(c);
    }
  for (const std::string& variant : variants) {
    const Model model = read(variant);
    EXPECT_EQ(model.parts()[0].name, "Größe");
    EXPECT_NEAR(volumeOf(model), 400 - 18 * pi, 1e-7);
  }
}

TEST_F(StepSyntax, StringsHoldAnythingAndEscapesAreDecoded) {
  const std::vector<std::pair<std::string, std::string>> names{
      {"a;b #12=C(/* d", "a;b #12=C(/* d"},
      {"*/ ENDSEC; END-ISO-10303-21;", "*/ ENDSEC; END-ISO-10303-21;"},
      {"wrap\r\nped", "wrapped"},
      {"it''s 3''''", "it's 3''"},
      {"a'',''b'')", "a','b')"},
      {R"(a\\b)", R"(a\b)"},
      {R"(\X\D8 8)", "Ø 8"},
      {R"(\X2\04120430043B\X0\ 2)", "Вал 2"},
      {"\\X2\\041\n2\\X0\\", "В"},
      {R"(\X2\D83DDD29\X0\\X4\0001F529\X0\)", "🔩🔩"},
      {R"(\S\Dx)", "Äx"},
      {R"(\PE\\S\2x)", "Вx"},
      {R"(C:\X2\parts)", R"(C:\X2\parts)"},
      {"轴承", "轴承"}};
  for (const auto& [raw, name] : names) EXPECT_EQ(read(withName(raw)).parts()[0].name, name);
}

TEST_F(StepSyntax, ANameInGbkIsDecodedWithAWarning) {
  const ReadResult result = resultOf(withName("\xD6\xE1\xB3\xD0-1"));
  EXPECT_EQ(result.model.parts()[0].name, "轴承-1");
  EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("GB")));
}

}  // namespace
}  // namespace carreau::test
