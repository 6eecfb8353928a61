#include "io/src/formats/json_text.h"

#include <utility>
#include <vector>

#include "io/src/text/scanner.h"

namespace stillwood::internal {
namespace {

std::string WithNullForNonFinite(std::string text) {
  if (text.find("NaN") == text.npos && text.find("Infinity") == text.npos) return text;
  std::string plain;
  bool is_in_string = false;
  for (std::string_view rest = text; !rest.empty();) {
    std::size_t word = 0;
    for (const std::string_view non_finite : {"NaN", "Infinity", "-Infinity"}) {
      if (!is_in_string && rest.starts_with(non_finite)) word = non_finite.size();
    }
    if (rest[0] == '"') is_in_string = !is_in_string;
    const std::string_view next = rest.substr(0, word > 0 ? word : rest[0] == '\\' ? 2 : 1);
    plain += word > 0 ? "null" : next;
    rest.remove_prefix(next.size());
  }
  return plain;
}

// The library's own parser with a callback takes quadratic time on a long list.
class JsonWalker final : public nlohmann::json::json_sax_t {
 public:
  JsonWalker(std::string_view text, const Limits& limits, const TakeJson& take)
      : text_(text), limits_(limits), take_(take) {}

  bool null() override { return Add(nullptr); }
  bool boolean(bool value) override { return Add(value); }
  bool number_integer(number_integer_t value) override { return Add(value); }
  bool number_unsigned(number_unsigned_t value) override { return Add(value); }
  // A whole number past 64 bits would lose digits.
  bool number_float(number_float_t value, const string_t& text) override {
    return IsDigits(text) ? Add(text) : Add(value);
  }
  bool string(string_t& value) override { return Add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return Open(nlohmann::json::object()); }
  bool start_array(std::size_t /*size*/) override { return Open(nlohmann::json::array()); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool key(string_t& value) override {
    open_.back().key = std::move(value);
    return true;
  }

  // The library's messages read "[json.exception.x] parse error at line 1, column 2: CAUSE; last
  // read".
  bool parse_error(std::size_t byte, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view cause = error.what();
    TakeUntil(cause, ']');
    if (cause.starts_with(" parse error")) TakeUntil(cause, ':');
    FailAt(Scanner(text_).LineAt(byte - 1),
           "malformed JSON:", Printable(cause.substr(0, cause.find("; last"))));
  }

 private:
  struct Container {
    nlohmann::json value;
    std::string path;
    std::string key = "#";
  };

  bool Open(nlohmann::json value) {
    CheckLimit(0, open_.size(), limits_.nesting, "levels of nesting");
    constexpr std::size_t kMaxKey = 32;
    open_.push_back(
        {std::move(value),
         open_.empty() ? "" : Concat(open_.back().path, '/', open_.back().key.substr(0, kMaxKey))});
    return true;
  }

  bool Close() {
    nlohmann::json value = std::move(open_.back().value);
    open_.pop_back();
    return Add(std::move(value));
  }

  bool Add(nlohmann::json value) {
    if (open_.empty()) return true;
    auto& [container, path, name] = open_.back();
    if (take_(path, container.is_array() ? std::string_view() : name, value)) return true;
    if (container.is_array()) {
      container.push_back(std::move(value));
    } else {
      container[name] = std::move(value);
    }
    return true;
  }

  std::string_view text_;
  const Limits& limits_;
  const TakeJson& take_;
  std::vector<Container> open_;
};

}  // namespace

std::string ReadJsonText(TextInput& input) { return WithNullForNonFinite(input.ReadDocument()); }

void ParseJsonText(std::string_view text, const Limits& limits, const TakeJson& take) {
  JsonWalker walker(text, limits, take);
  nlohmann::json::sax_parse(text, &walker, nlohmann::json::input_format_t::json, /*strict=*/true,
                            /*ignore_comments=*/true);
}

}  // namespace stillwood::internal
