#include "stillwood/io/whole_file.h"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <ostream>
#include <string>
#include <vector>

#include "io/src/output_file.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

namespace fs = std::filesystem;

TEST(WholeFile, KeepsTheOldFileUntilTheNewOneIsWhole) {
  const ScratchFolder folder;
  const std::string path = folder.Write("file", "old");
  const absl::Status status = WriteWholeFile(path, [&](std::ostream& out) {
    out << "half" << std::flush;
    EXPECT_EQ(Contents(path), "old");
    out.setstate(std::ios::badbit);
  });
  EXPECT_FALSE(status.ok());
  EXPECT_EQ(Contents(path), "old");
  EXPECT_EQ(folder.List(), std::vector<std::string>{"file"});
}

TEST(WholeFile, LeavesNothingForAKilledProcessToCleanUp) {
  const ScratchFolder folder;
  const int nameless = open(folder.Path("").c_str(), O_WRONLY | O_TMPFILE, 0600);
  if (nameless < 0) GTEST_SKIP() << "this file system has no nameless files";
  close(nameless);
  const auto write = [&](std::ostream& out) {
    out << "whole" << std::flush;
    EXPECT_EQ(folder.List(), std::vector<std::string>());
  };
  EXPECT_EQ(WriteWholeFile(folder.Path("file"), write), absl::OkStatus());
  EXPECT_EQ(folder.List(), std::vector<std::string>{"file"});
  EXPECT_EQ(Contents(folder.Path("file")), "whole");
}

TEST(WholeFile, KeepsLinksAndPermissions) {
  const ScratchFolder folder;
  const std::string path = folder.Write("file", "old");
  const fs::perms secret = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(path, secret);
  fs::create_symlink("file", folder.Path("link"));
  EXPECT_EQ(WriteWholeFile(folder.Path("link"), [](std::ostream& out) { out << "new"; }),
            absl::OkStatus());
  EXPECT_EQ(Contents(path), "new");
  EXPECT_TRUE(fs::is_symlink(folder.Path("link")));
  EXPECT_TRUE(fs::status(path).permissions() == secret);
}

TEST(OutputFile, GoesByANameWhereNoFileCanBeNameless) {
  for (const bool commits : {false, true}) {
    const ScratchFolder folder;
    const std::string path = folder.Write("file", "old");
    fs::permissions(path, fs::perms::owner_all);
    {
      internal::OutputFile file(path, /*try_nameless=*/false);
      file.stream() << "new" << std::flush;
      EXPECT_EQ(folder.List().size(), 2U);
      EXPECT_EQ(Contents(path), "old");
      EXPECT_EQ(commits ? file.Commit() : file.status(), absl::OkStatus());
    }
    EXPECT_EQ(folder.List(), std::vector<std::string>{"file"});
    EXPECT_EQ(Contents(path), commits ? "new" : "old");
    EXPECT_TRUE(fs::status(path).permissions() == fs::perms::owner_all);
  }
}

// Processes on two machines can share both a folder and a process id.
TEST(OutputFile, PassesOverANameThatIsTaken) {
  const ScratchFolder folder;
  const internal::OutputFile first(folder.Path("first"), /*try_nameless=*/false);
  const std::string name = folder.List().at(0);
  const std::size_t number = name.rfind('-') + 1;
  const std::string taken = folder.Write(
      name.substr(0, number) + std::to_string(std::stoul(name.substr(number)) + 1), "theirs");

  internal::OutputFile second(folder.Path("second"), /*try_nameless=*/false);
  second.stream() << "ours";
  EXPECT_EQ(second.Commit(), absl::OkStatus());
  EXPECT_EQ(Contents(folder.Path("second")), "ours");
  EXPECT_EQ(Contents(taken), "theirs");
}

}  // namespace
}  // namespace stillwood
