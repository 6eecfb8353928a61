// Scratch files, and graphs in a form that is easy to compare.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/src/text/limits.h"
#include "stillwood/io/graph_file.h"

namespace stillwood {

// A new folder, removed with its files at the end of the scope.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string Path(const std::string& name) const { return folder_ / name; }
  // Returns the path.
  std::string Write(const std::string& name, const std::string& bytes) const;
  std::vector<std::string> List() const;

 private:
  std::filesystem::path folder_;
};

std::string Contents(const std::string& path);
std::string Sample(const std::string& name);

// The edges in the order of the nodes, and each lone node in its place: "a-b a-c d".
std::string Drawing(const GraphFile& file);

// A file, and what reading it must give.
struct Case {
  std::string bytes;
  // A drawing, or for a refusal a part of its message, which starts with "line N: " if it has one.
  std::string result;
  // A part of some note. If it is empty there must be no note, and "*" allows any.
  std::string note = {};
  ReadOptions options = {};
};

// `name` only lends its extension.
void ExpectGraphs(const std::string& name, const std::vector<Case>& cases);
void ExpectRefusals(const std::string& name, const std::vector<Case>& cases,
                    const internal::Limits& limits = {});

std::string Gzip(std::string bytes);
std::string Xz(const std::string& bytes);

}  // namespace stillwood
