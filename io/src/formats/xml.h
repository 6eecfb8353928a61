// An XML document, parsed by pugixml, whose faults are told by line.
#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/src/graphs/document.h"
#include "io/src/text/scanner.h"

namespace stillwood::internal {

// Without its namespace prefix.
std::string_view TagOf(pugi::xml_node element);

// Empty if there is none.
std::string_view AttributeOf(pugi::xml_node element, const char* name);
pugi::xml_node ChildOf(pugi::xml_node element, std::string_view tag);

// With &amp;, &#233; and the like replaced, which GML and DOT have from HTML.
std::string WithoutEntities(std::string_view text);

// Whether an element that holds only blanks has them for its text.
enum class Blanks : bool { kDrop, kKeep };

class Xml {
 public:
  // `text` is UTF-8, and must outlive this.
  explicit Xml(std::string_view text, Blanks blanks = Blanks::kDrop);

  pugi::xml_node root() const { return document_.document_element(); }
  std::uint64_t LineOf(pugi::xml_node node);

  // These fail if there is none, and the second also if there are two.
  std::string Required(pugi::xml_node element, const char* attribute);
  pugi::xml_node OnlyChild(pugi::xml_node element, std::string_view tag);

 private:
  Scanner lines_;
  pugi::xml_document document_;
};

Document ParseSndlibXml(Xml& xml);

}  // namespace stillwood::internal
