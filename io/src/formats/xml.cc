#include "io/src/formats/xml.h"

#include <new>

namespace stillwood::internal {
namespace {

// pugixml would end the text there, and say nothing.
std::size_t FindZeroCharacter(std::string_view text) {
  for (std::size_t at = 0; (at = text.find("&#", at)) != text.npos; ++at) {
    const std::size_t end =
        text.find_first_not_of('0', at + (text.substr(at + 2).starts_with('x') ? 3 : 2));
    if (end != text.npos && text[end] == ';' && text[end - 1] == '0') return at;
  }
  return text.npos;
}

}  // namespace

std::string_view TagOf(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view AttributeOf(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

pugi::xml_node ChildOf(pugi::xml_node element, std::string_view tag) {
  return element.find_child([tag](pugi::xml_node child) { return TagOf(child) == tag; });
}

std::string WithoutEntities(std::string_view text) {
  if (text.find('&') == text.npos || text.find('<') != text.npos) return std::string(text);
  pugi::xml_document fragment;
  fragment.load_buffer(text.data(), text.size(), pugi::parse_fragment | pugi::parse_escapes,
                       pugi::encoding_utf8);
  return fragment.child_value();
}

Xml::Xml(std::string_view text, Blanks blanks) : lines_(text) {
  const unsigned options = pugi::parse_default | pugi::parse_doctype |
                           (blanks == Blanks::kKeep ? pugi::parse_ws_pcdata_single : 0);
  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const auto offset = static_cast<std::size_t>(result.offset);
    FailAt(lines_.LineAt(offset), "malformed XML: ", Lowercase(result.description()),
           offset + 2 >= text.size() ? "; is the file cut short?" : "");
  }
  if (const std::size_t zero = FindZeroCharacter(text); zero != text.npos) {
    FailAt(lines_.LineAt(zero), "malformed XML: &#0; is no character");
  }
  for (const pugi::xml_node child : document_) {
    if (child.type() == pugi::node_doctype &&
        std::string_view(child.value()).find("<!ENTITY") != std::string_view::npos) {
      FailAt(LineOf(child), "entities of the file's own are not supported");
    }
    if (child.type() == pugi::node_element && child != root()) {
      FailAt(LineOf(child), "a second document; the file must hold only one");
    }
  }
}

std::uint64_t Xml::LineOf(pugi::xml_node node) {
  return lines_.LineAt(static_cast<std::size_t>(node.offset_debug()));
}

std::string Xml::Required(pugi::xml_node element, const char* attribute) {
  const std::string_view value = AttributeOf(element, attribute);
  if (value.empty()) FailAt(LineOf(element), "<", TagOf(element), "> has no ", attribute);
  return std::string(value);
}

pugi::xml_node Xml::OnlyChild(pugi::xml_node element, std::string_view tag) {
  const pugi::xml_node first = ChildOf(element, tag);
  if (!first) FailAt(LineOf(element), "<", TagOf(element), "> holds no <", tag, ">");
  for (const pugi::xml_node child : element) {
    if (TagOf(child) == tag && child != first)
      FailAt(LineOf(child), "a second ", tag, "; the file must hold only one");
  }
  return first;
}

}  // namespace stillwood::internal
