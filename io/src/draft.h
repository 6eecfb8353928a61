// A temporary file, removed unless it has replaced its target.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace stillwood::internal {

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
