#include "io/src/graphs/attribute_values.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>

#include "io/src/text/scanner.h"

namespace stillwood::internal {
namespace {

// Without padding, and without the type that NumPy 2 prints, as in "np.int64(3)".
std::string_view Figure(std::string_view text) {
  text = Trim(Unwrapped(text));
  if (!text.starts_with("np.") || !text.ends_with(')')) return text;
  text.remove_suffix(1);
  TakeUntil(text, '(');
  return text;
}

// "1,250" is 1.25 in some countries, and 1250 in others.
bool MayHaveThousands(std::string_view figure) {
  const std::size_t comma = figure.find(',');
  return comma <= 3 && comma + 4 == figure.size() && figure[0] != '0';
}

// A number as its digits times a power of ten, so that scaling it rounds nothing.
struct Decimal {
  explicit Decimal(std::string_view figure) {
    const std::size_t mark = std::min(figure.find_first_of("eE"), figure.size());
    // Past these, no number but 0 fits.
    exponent = static_cast<std::int64_t>(std::clamp(
        ParseReal(figure.substr(std::min(mark + 1, figure.size()))).value_or(0), -1e4, 1e4));
    bool is_past_point = false;
    for (const char c : figure.substr(0, mark)) {
      is_past_point = is_past_point || c == '.' || c == ',';
      if (IsDigit(c)) digits += c;
      if (IsDigit(c) && is_past_point) --exponent;
    }
    for (; digits.ends_with('0'); digits.pop_back()) ++exponent;
    if (digits.empty()) exponent = 0;
    digits.insert(0, ParseReal(figure) < 0 ? "-0" : "0");
  }

  // `scale` must make it whole. Empty if it is past 64 bits.
  std::optional<std::int64_t> Scaled(std::int64_t scale) const {
    const std::string text = digits + std::string(static_cast<std::size_t>(exponent + scale), '0');
    std::int64_t value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) return {};
    return value;
  }

  std::string digits;
  std::int64_t exponent = 0;
};

// Each returns false if the sum is out of range.
bool AddTo(double& sum, double value) { return std::isfinite(sum += value); }
bool AddTo(std::int64_t& sum, std::int64_t value) {
  return !__builtin_add_overflow(sum, value, &sum);
}

// The values of one attribute. An index is that of a text.
class AttributeValues {
 public:
  AttributeValues(const Attribute& attribute, const Attributes& attributes, const GraphFile& file)
      : attribute_(attribute), attributes_(attributes), file_(file) {}

  // Fails if the file has weights under another name.
  bool IsAbsent() const {
    if (!std::ranges::all_of(attribute_.texts, &std::string::empty, &Attribute::Text::text))
      return false;
    if (!attribute_.of_edges || !attributes_.has_weights) return true;
    FailAt(0, "the file has weights, but no ", Quoted(attribute_.name), " that can be read; ",
           attribute_.Advice());
  }

  std::vector<double> Reals() const {
    return Combine<double>(Figures(), [](std::size_t, auto figure) { return *ParseReal(figure); });
  }

  std::vector<std::int64_t> Wholes(std::vector<std::string>& notes) const {
    const std::vector<std::string_view> figures = Figures();
    std::int64_t scale = 0;
    std::size_t finest = 0;
    for (std::size_t i = 0; i < figures.size(); ++i) {
      const std::int64_t decimals = -Decimal(figures[i]).exponent;
      if (decimals > 0 && !attribute_.of_edges) FailOnValue(i, "but must be a whole number");
      if (decimals > scale) std::tie(scale, finest) = std::pair(decimals, i);
    }
    if (scale > 0) {
      notes.push_back(Concat("multiplied each ", attribute_.name, " by 10^", scale,
                             ", since the protocol takes whole numbers"));
    }
    // A protocol may add up the scaled values along a path.
    const std::int64_t bound =
        std::numeric_limits<std::int64_t>::max() / (std::int64_t{file_.graph.node_count()} + 1);
    return Combine<std::int64_t>(figures, [&](std::size_t i, std::string_view figure) {
      const std::optional<std::int64_t> value = Decimal(figure).Scaled(scale);
      if (scale > 0 && !(value > -bound && value < bound)) {
        FailOnValue(finest, "with too many decimals to scale all to whole numbers; round them");
      }
      if (!value) FailOnValue(i, "which is past 64 bits");
      return *value;
    });
  }

 private:
  Edge Owner(std::size_t i) const {
    if (attribute_.of_edges) return attributes_.edges[i];
    return {attributes_.nodes.empty() ? static_cast<Node>(i) : attributes_.nodes[i], kNoNode};
  }

  // Each is a finite number, or empty for a self-loop, which is dropped.
  std::vector<std::string_view> Figures() const {
    std::vector<std::string_view> figures(attribute_.texts.size());
    std::optional<std::size_t> doubtful;
    bool has_decimal_comma = false;
    for (std::size_t i = 0; i < figures.size(); ++i) {
      if (Owner(i).u == Owner(i).v) continue;
      const std::string_view figure = figures[i] = Figure(attribute_.texts[i].text);
      if (figure.empty()) FailOnMissing(Owner(i), attribute_.texts[i].line);
      if (!ParseReal(figure)) FailOnValue(i, "but must be a finite number");
      if (MayHaveThousands(figure)) {
        doubtful = doubtful.value_or(i);
      } else if (figure.find(',') != figure.npos) {
        has_decimal_comma = true;
      }
    }
    if (doubtful && !has_decimal_comma) {
      FailOnValue(*doubtful, "whose comma may mark decimals or thousands; write a point, or none");
    }
    return figures;
  }

  // One value for each edge or node of the graph.
  template <class Number>
  std::vector<Number> Combine(const std::vector<std::string_view>& figures, auto parse) const {
    constexpr std::size_t kUnset = SIZE_MAX;
    const std::vector<Edge> edges = attribute_.of_edges ? file_.graph.Edges() : std::vector<Edge>();
    std::vector<Number> values(attribute_.of_edges ? edges.size() : file_.graph.node_count());
    std::vector<std::size_t> firsts(values.size(), kUnset);
    for (std::size_t i = 0; i < figures.size(); ++i) {
      if (figures[i].empty()) continue;
      const auto [u, v] = Owner(i);
      const auto edge = std::ranges::lower_bound(edges, Edge{std::min(u, v), std::max(u, v)});
      const std::size_t place = v == kNoNode ? u : static_cast<std::size_t>(edge - edges.begin());
      if (firsts[place] == kUnset) {
        firsts[place] = i;
        values[place] = parse(i, figures[i]);
      } else {
        Repeat(values[place], parse(i, figures[i]), firsts[place], i);
      }
    }
    if (const auto unset = std::ranges::find(firsts, kUnset); unset != firsts.end()) {
      const auto place = static_cast<std::size_t>(unset - firsts.begin());
      FailOnMissing(edges.empty() ? Edge{static_cast<Node>(place), kNoNode} : edges[place], 0);
    }
    return values;
  }

  template <class Number>
  void Repeat(Number& held, Number value, std::size_t first, std::size_t i) const {
    if (attributes_.repeats == Repeats::kMin) held = std::min(held, value);
    if (attributes_.repeats == Repeats::kMax) held = std::max(held, value);
    if (attributes_.repeats == Repeats::kSum && !AddTo(held, value))
      FailOnValue(i, "which makes the sum too large");
    if (attributes_.repeats != Repeats::kMustAgree || held == value) return;
    const auto& [text, line] = attribute_.texts[first];
    FailOnValue(i, Concat("but ", Quoted(text), line == 0 ? " before" : Concat(" on line ", line),
                          "; --repeats min, max or sum makes one of them"));
  }

  std::string Describe(Edge owner) const {
    const std::string first = Quoted(file_.names[owner.u]);
    if (owner.v == kNoNode) return "the node " + first;
    return Concat("the edge between ", first, " and ", Quoted(file_.names[owner.v]));
  }

  [[noreturn]] void FailOnMissing(Edge owner, std::uint64_t line) const {
    FailAt(line, Describe(owner), " has no ", attribute_.name, "; ", attribute_.Advice());
  }

  [[noreturn]] void FailOnValue(std::size_t i, std::string_view cause) const {
    FailAt(attribute_.texts[i].line, "the ", attribute_.name, " of ", Describe(Owner(i)), " is ",
           Quoted(attribute_.texts[i].text), ", ", cause);
  }

  const Attribute& attribute_;
  const Attributes& attributes_;
  const GraphFile& file_;
};

}  // namespace

std::vector<double> RealWeights(const Attributes& attributes, const GraphFile& file) {
  const Attribute& weight = attributes.wanted.front();
  const AttributeValues values(weight, attributes, file);
  if (file.graph.edge_count() > 0 && values.IsAbsent())
    FailAt(0, "no edge has a ", Quoted(weight.name), "; ", weight.Advice());
  return values.Reals();
}

ParameterValues WholeValues(const Attributes& attributes, GraphFile& file) {
  ParameterValues all;
  for (const Attribute& attribute : attributes.wanted) {
    const AttributeValues values(attribute, attributes, file);
    if (values.IsAbsent()) continue;
    (attribute.of_edges ? all.of_edges : all.of_nodes)[attribute.parameter] =
        values.Wholes(file.notes);
  }
  return all;
}

}  // namespace stillwood::internal
