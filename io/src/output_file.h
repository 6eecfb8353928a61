// A file that is written whole or not at all. A pipe or a device is written as it goes.
#pragma once

#include <fstream>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "io/src/draft.h"

namespace stillwood::internal {

class OutputFile {
 public:
  explicit OutputFile(std::string path);

  // Says why the file could not be opened.
  absl::Status status() const;
  std::ostream& stream() { return out_; }

  // Until this succeeds, any old file stays as it was.
  absl::Status Commit();

 private:
  std::string path_;
  std::optional<Draft> draft_;
  std::ofstream out_;
  // 0 or an errno value.
  int error_ = 0;
};

}  // namespace stillwood::internal
