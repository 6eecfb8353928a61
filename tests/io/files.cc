#include "tests/io/files.h"

#include <gtest/gtest.h>
#include <lzma.h>
#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "io/src/formats/readers.h"

namespace stillwood {
namespace {

struct Outcome {
  bool is_refused = false;
  std::string result;
  std::string notes;
};

Outcome Read(const std::string& name, const Case& test, const internal::Limits& limits) {
  try {
    const GraphFile file =
        internal::ReadGraphFile(internal::OpenMemory(test.bytes), name, test.options, limits);
    Outcome outcome{false, Drawing(file), ""};
    for (const std::string& note : file.notes) outcome.notes += note + "\n";
    return outcome;
  } catch (const internal::ReadError& error) {
    const std::string line = error.line == 0 ? "" : internal::Concat("line ", error.line, ": ");
    return {true, line + error.what(), ""};
  }
}

std::string Title(const std::string& name, const Case& test) {
  return name + " holding " + testing::PrintToString(test.bytes.substr(0, 300));
}

}  // namespace

ScratchFolder::ScratchFolder() {
  std::string pattern = testing::TempDir() + "stillwood-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) std::abort();
  folder_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string ScratchFolder::Write(const std::string& name, const std::string& bytes) const {
  std::ofstream(Path(name), std::ios::binary) << bytes;
  return Path(name);
}

std::vector<std::string> ScratchFolder::List() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string Contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(text).str();
}

std::string Sample(const std::string& name) { return Contents(STILLWOOD_SAMPLES "/" + name); }

std::string Drawing(const GraphFile& file) {
  std::string drawing;
  for (Node u = 0; u < file.graph.node_count(); ++u) {
    if (file.graph.degree(u) == 0) drawing += " " + file.names[u];
    for (const Node v : file.graph.neighbors(u)) {
      if (u < v) drawing += " " + file.names[u] + "-" + file.names[v];
    }
  }
  return drawing.erase(0, 1);
}

void ExpectGraphs(const std::string& name, const std::vector<Case>& cases) {
  for (const Case& test : cases) {
    const Outcome outcome = Read(name, test, {});
    EXPECT_EQ(outcome.result, test.result) << Title(name, test);
    const bool has_note = test.note.empty() ? outcome.notes.empty()
                                            : outcome.notes.find(test.note) != std::string::npos;
    EXPECT_TRUE(has_note || test.note == "*") << Title(name, test) << " has the notes\n"
                                              << outcome.notes;
  }
}

void ExpectRefusals(const std::string& name, const std::vector<Case>& cases,
                    const internal::Limits& limits) {
  for (const Case& test : cases) {
    const Outcome outcome = Read(name, test, limits);
    EXPECT_TRUE(outcome.is_refused && outcome.result.find(test.result) != std::string::npos)
        << Title(name, test) << " gave\n"
        << outcome.result << "\nrather than\n"
        << test.result;
  }
}

std::string Gzip(std::string bytes) {
  constexpr int kWithGzipHeader = 16;
  z_stream stream = {};
  deflateInit2(&stream, 6, Z_DEFLATED, MAX_WBITS + kWithGzipHeader, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  EXPECT_EQ(deflate(&stream, Z_FINISH), Z_STREAM_END);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string Xz(const std::string& bytes) {
  std::string packed(lzma_stream_buffer_bound(bytes.size()), '\0');
  std::size_t size = 0;
  EXPECT_EQ(lzma_easy_buffer_encode(
                0, LZMA_CHECK_CRC32, nullptr, reinterpret_cast<const std::uint8_t*>(bytes.data()),
                bytes.size(), reinterpret_cast<std::uint8_t*>(packed.data()), &size, packed.size()),
            LZMA_OK);
  packed.resize(size);
  return packed;
}

}  // namespace stillwood
