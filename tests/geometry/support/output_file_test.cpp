#include "geometry/support/output_file.hpp"

#include "tests/support/scratch_folder.hpp"

#include <carreau/error.hpp>

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <charconv>
#include <csignal>

namespace {
std::function<int(int)> syncSpy;
}

// This takes the place of the C library's function in the test program.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int fdatasync(int descriptor) {
  return syncSpy ? syncSpy(descriptor) : static_cast<int>(syscall(SYS_fdatasync, descriptor));
}

namespace carreau {
namespace {

class Output : public testing::Test {
protected:
  ~Output() override { syncSpy = nullptr; }

  test::ScratchFolder folder;
  std::filesystem::path path = folder.write("out", "old");
  std::string large = std::string(1'000'003, 'x');
};

TEST_F(Output, TheOldContentStaysUntilTheCommit) {
  const auto permissions = std::filesystem::perms::owner_all | std::filesystem::perms::group_read;
  std::filesystem::permissions(path, permissions);
  OutputFile file(path);
  for (const char c : large) file.put(c);
  file.write(large + "y");
  file.write("z");
  EXPECT_EQ(folder.read("out"), "old");
  file.commit();
  EXPECT_TRUE(folder.read("out") == large + large + "yz");
  EXPECT_EQ(std::filesystem::status(path).permissions(), permissions);
  EXPECT_EQ(folder.fileCount(), 1);
}

TEST_F(Output, AFailedWriteLeavesOnlyTheOldFile) {
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{1000, usual.rlim_max};
  const auto usualHandler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  EXPECT_THROW(OutputFile(path).write(large), FileError);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, usualHandler);
  EXPECT_EQ(folder.read("out"), "old");
  EXPECT_EQ(folder.fileCount(), 1);
}

TEST_F(Output, AllIsSyncedBeforeTheRename) {
  std::vector<std::pair<off_t, std::string>> sizeAndVisibleContent;
  syncSpy = [&](int descriptor) {
    sizeAndVisibleContent.emplace_back(lseek(descriptor, 0, SEEK_END), folder.read("out"));
    return 0;
  };
  OutputFile file(path);
  for (int i = 0; i < 5; ++i) file.write(large);
  file.write("end");
  file.commit();
  EXPECT_THAT(sizeAndVisibleContent, testing::ElementsAre(testing::Pair(5'000'018, "old")));
  EXPECT_EQ(std::filesystem::file_size(path), 5'000'018);
}

TEST_F(Output, AFailedSyncLeavesOnlyTheOldFile) {
  syncSpy = [](int) { return errno = EIO, -1; };
  EXPECT_THAT([&] { OutputFile(path).commit(); },
              testing::ThrowsMessage<FileError>(testing::HasSubstr("out: cannot write: Input/output error")));
  EXPECT_EQ(folder.read("out"), "old");
  EXPECT_EQ(folder.fileCount(), 1);
}

TEST_F(Output, ALinkStaysALink) {
  std::filesystem::create_symlink("out", folder / "link");
  OutputFile file(folder / "link");
  file.write("new");
  file.commit();
  EXPECT_EQ(folder.read("out"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
}

TEST_F(Output, DanglingLinksAreFollowedFromTheirOwnFolders) {
  std::filesystem::create_directory(folder / "inner");
  std::filesystem::create_symlink("inner/second", folder / "first");
  std::filesystem::create_symlink("made", folder / "inner/second");
  OutputFile file(folder / "first");
  file.write("new");
  file.commit();
  EXPECT_EQ(folder.read("inner/made"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "first"));
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "inner/second"));
}

TEST_F(Output, ALoopOfLinksIsAnError) {
  std::filesystem::create_symlink("loop", folder / "loop");
  EXPECT_THAT([&] { OutputFile(folder / "loop"); },
              testing::ThrowsMessage<FileError>(testing::HasSubstr("loop: cannot write: Too many levels")));
}

TEST_F(Output, TheOwnerAndTheModeStay) {
  if (chown(path.c_str(), 1234, 5678) != 0) GTEST_SKIP() << "only root can give a file away";
  ASSERT_EQ(chmod(path.c_str(), 02640), 0);
  OutputFile file(path);
  file.write("new");
  file.commit();
  struct stat now {};
  ASSERT_EQ(stat(path.c_str(), &now), 0);
  EXPECT_EQ(std::tuple(now.st_uid, now.st_gid, now.st_mode & ALLPERMS), std::tuple(1234U, 5678U, 02640U));
  EXPECT_EQ(folder.read("out"), "new");
}

TEST_F(Output, AClosedPipeIsAnErrorAndLeavesTheSignalsAsTheyWere) {
  const auto usualHandler = std::signal(SIGPIPE, SIG_DFL);
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  const int reader = open((folder / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
  OutputFile file(folder / "pipe");
  close(reader);
  const auto isBrokenPipe =
      testing::ThrowsMessage<FileError>(testing::HasSubstr("pipe: cannot write: Broken pipe"));
  EXPECT_THAT([&] { file.write(large); }, isBrokenPipe);
  // These are written by other threads too.
  const auto fill = [](std::size_t i, char* cursor) { return putAt(cursor, i); };
  EXPECT_THAT([&] { file.writeRecords(1'000'000, sizeof(std::size_t), fill); }, isBrokenPipe);

  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
  EXPECT_FALSE(sigismember(&blocked, SIGPIPE));
  EXPECT_EQ(std::signal(SIGPIPE, usualHandler), SIG_DFL);
}

TEST_F(Output, AMissingFolderIsNamed) {
  EXPECT_THAT(
      [&] { OutputFile(folder / "nowhere/out"); },
      testing::ThrowsMessage<FileError>(testing::HasSubstr("nowhere/out: cannot write: No such file")));
}

TEST_F(Output, RecordsOfAnyLengthKeepTheirOrder) {
  std::string expected;
  OutputFile file(path);
  for (const std::size_t count : {0, 10, 1'000'000, 30'000, 30'000}) {
    for (std::size_t i = 0; i < count; ++i) expected += std::to_string(i);
    file.writeRecords(count, 6,
                      [](std::size_t i, char* cursor) { return std::to_chars(cursor, cursor + 6, i).ptr; });
  }
  file.commit();
  EXPECT_TRUE(folder.read("out") == expected);
}

}  // namespace
}  // namespace carreau
