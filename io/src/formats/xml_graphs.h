// The kinds of graph that come as XML. ParseXml chooses among them.
#pragma once

#include "io/src/formats/xml.h"

namespace stillwood::internal {

Document ParseGexf(Xml& xml, const Limits& limits, Findings& found);
Document ParseGraphMl(Xml& xml, const Limits& limits, Findings& found);
Document ParseSndlibXml(Xml& xml);

}  // namespace stillwood::internal
