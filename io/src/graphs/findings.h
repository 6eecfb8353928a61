// What a reader finds beside the graph: notes for the user, and the attributes that are wanted.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "io/src/graphs/attributes.h"
#include "io/src/text/text_input.h"

namespace stillwood::internal {

struct Findings {
  template <class... Parts>
  void Note(const Parts&... parts) {
    notes.push_back(Concat(parts...));
  }

  void NoteDirections() { Note("ignored the directions of the edges"); }

  void NoteWeights(std::string_view detail = "") {
    if (!std::exchange(attributes.has_weights, true) && !attributes.WantsOfEdges())
      Note("ignored the weights", detail);
  }

  // For formats with no closing mark, where a cut inside the last line leaves no other trace.
  void NoteUnendedLastLine(const TextInput& input) {
    if (input.is_on_unended_last_line()) NoteUnendedLine(input.line());
  }
  void NoteUnendedLine(std::uint64_t line) {
    Note("line ", line, ", the last, has no line end; assumed that the file is not cut short");
  }

  // Once all is read. This note comes first, since the others rest on it.
  void NoteEncoding(const TextInput& input) {
    if (input.first_legacy_line() == 0) return;
    notes.insert(notes.begin(),
                 Concat("line ", input.first_legacy_line(), " is not UTF-8; assumed ",
                        "Windows-1252 (Latin-1), which --encoding overrides"));
  }

  Attributes attributes = {};
  std::vector<std::string> notes = {};
};

}  // namespace stillwood::internal
