// A file that is written whole or not at all. A pipe, a device or an open descriptor
// such as /dev/stdout is written as it goes.
#pragma once

#include <optional>
#include <ostream>
#include <string>

#include "absl/status/status.h"
#include "io/src/descriptor_buffer.h"
#include "io/src/draft.h"

namespace stillwood::internal {

class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  // Says why the file could not be opened.
  absl::Status status() const;
  std::ostream& stream() { return out_; }

  // Until this succeeds, any old file stays as it was.
  absl::Status Commit();

 private:
  std::string path_;
  std::optional<Draft> draft_;
  // If there is no draft.
  int descriptor_ = -1;
  DescriptorBuffer buffer_;
  std::ostream out_{&buffer_};
  // 0 or an errno value.
  int error_ = 0;
};

}  // namespace stillwood::internal
