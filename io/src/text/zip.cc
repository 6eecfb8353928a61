#include "io/src/text/zip.h"

#include <archive.h>
#include <archive_entry.h>

#include <memory>
#include <new>

#include "io/src/text/text_input.h"

namespace stillwood::internal {

std::map<std::string, std::string> Unzip(ByteSource& archive,
                                         const std::function<bool(std::string_view path)>& wanted,
                                         std::size_t max_bytes) {
  const auto check_size = [max_bytes](std::size_t bytes) {
    CheckLimit(0, bytes, max_bytes, "bytes for a file of this format");
  };
  std::string bytes;
  for (std::string_view block; !(block = archive.NextBlock()).empty();)
    check_size((bytes += block).size());

  const std::unique_ptr<struct archive, int (*)(struct archive*)> reader(archive_read_new(),
                                                                         archive_read_free);
  if (reader == nullptr) throw std::bad_alloc();
  const auto check = [](auto result) {
    if (result < 0) FailAt(0, "the zip archive is damaged, cut short or encrypted");
    return result;
  };
  // Only this reader starts from the archive's directory, and so notices if its end is missing.
  check(archive_read_support_format_zip_seekable(reader.get()));
  check(archive_read_open_memory(reader.get(), bytes.data(), bytes.size()));

  std::map<std::string, std::string> files;
  std::string block(kBlockBytes, '\0');
  std::size_t unpacked = 0;
  archive_entry* entry = nullptr;
  for (int result = 0; (result = archive_read_next_header(reader.get(), &entry)) != ARCHIVE_EOF;) {
    // A warning tells of a path that the locale cannot hold, and we want no such file.
    if (result != ARCHIVE_WARN) check(result);
    const char* const path = archive_entry_pathname(entry);
    if (path == nullptr || !wanted(Lowercase(path))) continue;
    std::string& file = files[Lowercase(path)];
    while (const auto count = static_cast<std::size_t>(
               check(archive_read_data(reader.get(), block.data(), block.size())))) {
      check_size(unpacked += count);
      file.append(block, 0, count);
    }
  }
  return files;
}

}  // namespace stillwood::internal
