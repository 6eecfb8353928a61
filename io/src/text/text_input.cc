#include "io/src/text/text_input.h"

#include <algorithm>

namespace stillwood::internal {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr char kDosEndOfFile = '\x1A';

std::uint64_t CountLines(std::string_view text) {
  return static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

}  // namespace

void FailPastLimit(std::uint64_t line, std::uint64_t limit, std::string_view units) {
  throw ReadError(absl::StatusCode::kResourceExhausted,
                  Concat("past the limit of ", limit, ' ', units), line);
}

TextInput::TextInput(std::unique_ptr<ByteSource> source, const std::string& encoding,
                     const Limits& limits)
    : source_(Decompressed(std::move(source))), limits_(limits) {
  const std::string_view start = source_->NextBlock();
  const std::string chosen = encoding.empty() ? DetectEncoding(start) : encoding;
  if (!chosen.empty()) decoder_.emplace(chosen);
  ReadBlock(start);
}

std::optional<std::string_view> TextInput::NextContentLine(std::string_view comments) {
  while (const auto line = NextLine()) {
    const std::string_view content = Trim(*line);
    if (!content.empty() && comments.find(content[0]) == std::string_view::npos) return content;
  }
  return std::nullopt;
}

std::string_view TextInput::Peek(std::size_t bytes) {
  while (unread_.size() < bytes && Refill()) {
  }
  return unread_;
}

std::string TextInput::ReadDocument() {
  std::string document(std::min<std::uint64_t>(line_, limits_.document_bytes), '\n');
  do {
    CheckLimit(0, document.size() + unread_.size(), limits_.document_bytes,
               "bytes for a file of this format");
    document += unread_;
    line_ += CountLines(std::exchange(unread_, {}));
  } while (Refill());
  return document;
}

bool TextInput::Refill() {
  while (ended_bytes_ == 0 && !source_ended_) ReadBlock(source_->NextBlock());
  if (ended_bytes_ == 0) return false;
  lines_.erase(0, lines_.size() - unread_.size());
  unread_ = lines_;
  AppendAsUtf8(std::string_view(pending_).substr(0, ended_bytes_));
  pending_.erase(0, std::exchange(ended_bytes_, 0));
  unread_ = lines_;
  return true;
}

// Called only while `pending_` has no line end.
void TextInput::ReadBlock(std::string_view block) {
  source_ended_ = block.empty();
  bytes_read_ += block.size();
  CheckLimit(0, bytes_read_, limits_.file_bytes, "bytes in a file");

  std::string decoded;
  const bool valid = !decoder_ || decoder_->Decode(block, decoded);
  const std::size_t start = pending_.size();
  AppendWithPlainLineEnds(decoder_ ? decoded : block);
  if (!valid) {
    FailAt(LineAfter(pending_), "this is not ", Printable(decoder_->encoding()),
           " text; set --encoding");
  }
  const std::string_view text = pending_;
  if (const std::size_t zero = text.find('\0', start); zero != std::string_view::npos) {
    FailAt(LineAfter(text.substr(0, zero)), "a zero byte: the file is damaged, or is not text");
  }
  // Programs write whole documents on one line, and the format may not be known yet.
  const std::size_t longest = std::max(limits_.line_bytes, limits_.document_bytes);
  if (std::min(text.find('\n', start), text.size()) > longest) {
    FailPastLimit(LineAfter(""), longest, "bytes in a line");
  }
  if (source_ended_) {
    FinishLastLine();
  } else if (const std::size_t end = text.substr(start).rfind('\n'); end != std::string::npos) {
    ended_bytes_ = start + end + 1;
  }
}

// LF, CR and CR LF each end a line. So does CR CR LF, left by converting a file to Windows twice.
void TextInput::AppendWithPlainLineEnds(std::string_view text) {
  while (!text.empty()) {
    if (text[0] == '\r') {
      if (held_returns_ == 2) {
        pending_ += '\n';
      } else {
        ++held_returns_;
      }
      text.remove_prefix(1);
      continue;
    }
    if (text[0] != '\n') pending_.append(held_returns_, '\n');
    held_returns_ = 0;
    const std::string_view run = text.substr(0, text.find('\r'));
    pending_ += run;
    text.remove_prefix(run.size());
  }
}

void TextInput::FinishLastLine() {
  if (decoder_ && decoder_->is_within_character()) {
    FailAt(LineAfter(pending_), "the file is cut short inside a character");
  }
  pending_.append(held_returns_, '\n');
  if (pending_.ends_with(kDosEndOfFile)) pending_.pop_back();
  lacks_last_line_end_ = !pending_.empty() && !pending_.ends_with('\n');
  if (lacks_last_line_end_) pending_ += '\n';
  ended_bytes_ = pending_.size();
}

// Files that were joined, or edited in several programs, mix encodings and repeat byte-order marks.
void TextInput::AppendAsUtf8(std::string_view lines) {
  if (IsAscii(lines)) {
    lines_ += lines;
    return;
  }
  for (std::uint64_t number = LineAfter(""); !lines.empty(); ++number) {
    std::string_view line = TakeUntil(lines, '\n');
    while (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
    for (std::size_t sound = 0; (sound = Utf8PrefixLength(line)) < line.size();
         line.remove_prefix(sound + 1)) {
      if (first_legacy_line_ == 0) first_legacy_line_ = number;
      if (!fallback_decoder_) fallback_decoder_.emplace("WINDOWS-1252");
      lines_ += line.substr(0, sound);
      if (!fallback_decoder_->Decode(line.substr(sound, 1), lines_))
        FailAt(number, "this is neither UTF-8 nor Windows-1252 text; set --encoding");
    }
    lines_.append(line) += '\n';
  }
}

std::uint64_t TextInput::LineAfter(std::string_view pending) const {
  return line_ + CountLines(unread_) + CountLines(pending) + 1;
}

}  // namespace stillwood::internal
