// A temporary file, removed unless it has replaced its target.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace stillwood::internal {

// Unlike `canonical`, this also follows a link to a file that does not exist yet.
std::filesystem::path FollowLinks(std::filesystem::path path);

// The descriptor of this process that `path` leads to, as /dev/stdout leads to 1.
std::optional<int> DescriptorNamed(const std::string& path);

// Functions that return an int give 0 or an errno value.
class Draft {
 public:
  // A symbolic link is followed.
  explicit Draft(const std::string& target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  // Where the file system allows, the draft has no name until it is whole, so that even a process
  // that is killed leaves nothing. Tests clear `try_nameless` to act as on one that does not.
  int Create(bool try_nameless = true);

  // Where to write, between Create and Commit.
  int descriptor() const { return descriptor_; }
  std::filesystem::path path() const;

  int Commit();

 private:
  bool OpenNameless();
  int OpenNamed();
  int Link();
  // Tries names beside the target until `claim` succeeds, or fails on one that is free.
  int TakeName(const std::function<bool(const char*)>& claim);

  std::filesystem::path target_;
  // Empty while the draft has none.
  std::filesystem::path name_;
  int descriptor_ = -1;
};

}  // namespace stillwood::internal
