#include "io/src/formats/xml_graphs.h"

namespace stillwood::internal {

Document ParseXml(TextInput& input, Findings& found) {
  const std::string text = input.ReadDocument();
  Xml xml(text);
  const std::string_view root = TagOf(xml.root());
  if (root == "graphml") return ParseGraphMl(xml, input.limits(), found);
  if (root == "gexf") return ParseGexf(xml, input.limits(), found);
  if (root == "network") return ParseSndlibXml(xml);
  FailAt(xml.LineOf(xml.root()), "expected GraphML, GEXF or SNDlib, found ",
         Quoted(xml.root().name()));
}

}  // namespace stillwood::internal
