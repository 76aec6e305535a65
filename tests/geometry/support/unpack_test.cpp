// Unpacking and recognising STEP files. The archives come from gzip and from Python's zipfile.
#include "geometry/support/unpack.hpp"

#include "tests/support/scratch_folder.hpp"

#include <carreau/error.hpp>

#include <gmock/gmock.h>

#include <cstdlib>

namespace carreau {
namespace {

class Unpacking : public testing::Test {
protected:
  Unpacking() {
    for (int i = 1; i < 9000; ++i) step += "#" + std::to_string(i) + "=DIRECTION('',(0.,0.,1.));\n";
    folder.write("part", step);
    folder.write("notes.stp", "not STEP, whatever its name");
  }

  /// The file `out`, which the shell command writes.
  std::string made(const std::string& command) const {
    EXPECT_EQ(std::system(("cd '" + folder.path().string() + "' && rm -f out && " + command).c_str()), 0);
    return folder.read("out");
  }
  std::string zipOf(const std::string& names) const { return made("python3 -m zipfile -c out " + names); }

  static void expectRefusal(const std::string& bytes, const std::string& message) {
    EXPECT_THAT([&] { unpackIfCompressed(bytes); },
                testing::ThrowsMessage<InvalidArgument>(testing::HasSubstr(message)));
  }

  test::ScratchFolder folder;
  std::string step = "ISO-10303-21;\n";
};

TEST_F(Unpacking, GivesBackWhatWasPacked) {
  const std::string gzip = made("gzip <part >out");
  EXPECT_TRUE(unpackIfCompressed(step) == step);
  EXPECT_EQ(unpackIfCompressed(""), "");
  EXPECT_TRUE(unpackIfCompressed(gzip) == step);
  EXPECT_TRUE(unpackIfCompressed(gzip + gzip + std::string(100, '\0')) == step + step);
  EXPECT_TRUE(unpackIfCompressed(zipOf("notes.stp part")) == step);
}

TEST_F(Unpacking, NamesTheEntriesUnlessOneIsStep) {
  folder.write("other", step);
  expectRefusal(zipOf("notes.stp"), "no STEP file, only 'notes.stp'");
  expectRefusal(zipOf("part notes.stp other"), "2 STEP files, 'part', 'other'");
  expectRefusal(zipOf(""), "empty");
}

TEST_F(Unpacking, NoTruncationOrChangedBytePassesForOtherContent) {
  step.resize(600);
  folder.write("part", step);
  for (const std::string& packed : {made("gzip <part >out"), zipOf("part")})
    for (std::size_t at = 4; at < packed.size(); ++at) {
      EXPECT_THROW(unpackIfCompressed(packed.substr(0, at)), InvalidArgument) << at;
      std::string changed = packed;
      changed[at] ^= 0x10;
      try {
        EXPECT_EQ(unpackIfCompressed(changed), step) << at;  // A date or a name may change unnoticed.
      } catch (const InvalidArgument& error) {
        EXPECT_THAT(error.what(), testing::ContainsRegex("zip|limit"));
      }
    }
  expectRefusal(made("(gzip <part; echo more) >out"), "damaged");
}

TEST_F(Unpacking, RefusesABomb) {
  made("(echo 'ISO-10303-21;'; head -c 30000000 /dev/zero) >bomb && touch out");
  expectRefusal(made("gzip <bomb >out"), "100 times its size");
  expectRefusal(zipOf("bomb"), "100 times its size");
  // The last member is small, so the size at the end of the file says nothing.
  expectRefusal(made("(gzip <bomb; gzip <part) >out"), "100 times its size");
}

TEST_F(Unpacking, RefusesByTheDeclaredSizeAlone) {
  const std::string packed = std::string("\x1F\x8B").append(40'000'000, 'x').append("\0\0\0\xC0", 4);
  expectRefusal(packed, "unpacks to more than the");
}

TEST_F(Unpacking, RefusesManyMembersByTheirStart) {
  // The numbers keep the ratio of a member plausible.
  const std::string member = made("(seq 9000; head -c 1000000 /dev/zero) | gzip >out");
  std::string packed;
  for (int i = 0; i < 3500; ++i) packed += member;
  expectRefusal(packed, "to judge by its start");
}

TEST_F(Unpacking, KnowsStepInEachEncoding) {
  folder.write("head", "\r\n /* by * hand */\t/**/ISO-10303-21;");
  for (const std::string encoding : {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "UTF-32BE"})
    EXPECT_TRUE(looksLikeStep(made("iconv -f UTF-8 -t " + encoding + " <head >out"))) << encoding;
  EXPECT_TRUE(looksLikeStep("\uFEFFISO-10303-21;"));
  for (const char* other : {"", "ISO-10303-2", "# ISO-10303-21;", "/* ISO-10303-21;", "/*/ISO-10303-21;"})
    EXPECT_FALSE(looksLikeStep(other)) << other;
}

}  // namespace
}  // namespace carreau
