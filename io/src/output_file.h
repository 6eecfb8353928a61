// A file that is written whole or not at all, by way of a draft that then takes its place. A pipe,
// a device or an open descriptor such as /dev/stdout is written as it goes.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace stillwood::internal {

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
std::filesystem::path FollowLinks(std::filesystem::path path);

// The descriptor of this process that `path` leads to, as /dev/stdout leads to 1.
std::optional<int> DescriptorNamed(const std::string& path);

class OutputFile : private std::streambuf {
 public:
  // Where the file system allows, the draft has no name until it is whole, so that even a process
  // that is killed leaves nothing. Tests clear `try_nameless` to act as on one that does not.
  explicit OutputFile(std::string path, bool try_nameless = true);
  ~OutputFile() override;

  // Says why the file could not be opened.
  absl::Status status() const;
  std::ostream& stream() { return out_; }

  // Until this succeeds, any old file stays as it was.
  absl::Status Commit();

 private:
  int sync() override;
  int_type overflow(int_type c) override;

  // These return 0 or an errno value.
  int OpenDraft(bool try_nameless);
  int ReplaceTarget();
  // Tries names beside the target until `claim` succeeds, or fails on one that is free.
  bool NameDraft(const std::function<bool(const char*)>& claim);

  std::string path_;
  // What the draft replaces, and its own name. Each is empty if there is none.
  std::filesystem::path target_;
  std::filesystem::path draft_;
  int descriptor_ = -1;
  // The errno value of the first failure, or 0.
  int error_ = 0;
  std::vector<char> buffer_ = std::vector<char>(1 << 16);
  std::ostream out_{this};
};

}  // namespace stillwood::internal
