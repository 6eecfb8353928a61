#include "stillwood/io/events_file.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "graph/src/topology.h"
#include "io/src/events_script.h"
#include "io/src/formats/readers.h"
#include "io/src/text/catch_read_errors.h"

namespace stillwood::internal {
namespace {

class EventsReader {
 public:
  EventsReader(TextInput& input, const GraphFile& file)
      : input_(input), file_(file), topology_(file.graph) {
    for (Node v = 0; v < file.names.size(); ++v) nodes_.emplace(file.names[v], v);
  }

  EventsScript Read() {
    std::vector<Burst> bursts(1);
    while (const auto line = input_.NextContentLine("#")) {
      std::string_view rest = *line;
      const std::string_view verb = TakeWord(rest);
      const std::vector<std::string> names = SplitNames(rest);
      if (verb != "wait") {
        bursts.back().push_back(Happen(verb, names));
      } else if (names.empty()) {
        bursts.emplace_back();
      } else {
        input_.Fail("wait lasts until silence, and takes nothing after it");
      }
    }
    std::erase(bursts, Burst());
    if (bursts.empty()) FailAt(0, "it holds no events");
    return {{std::move(bursts), Survivors()}, new_names_};
  }

 private:
  std::vector<std::string> SplitNames(std::string_view text) const {
    std::vector<std::string> names;
    while (!(text = TrimFront(text)).empty() && text[0] != '#') {
      names.push_back(text[0] == '"' ? TakeQuoted(text) : std::string(TakeWord(text)));
    }
    return names;
  }

  // A doubled quote stands for one, as in CSV.
  std::string TakeQuoted(std::string_view& text) const {
    std::string name;
    while (true) {
      const std::size_t end = text.find('"', 1);
      if (end == std::string_view::npos) input_.Fail("a quote is never closed");
      name += text.substr(1, end - 1);
      text.remove_prefix(end + 1);
      if (!text.starts_with('"')) break;
      name += '"';
    }
    if (name.empty()) input_.Fail("a name is empty");
    return name;
  }

  Event Happen(std::string_view word, const std::vector<std::string>& names) {
    const auto* const verb = std::ranges::find(kEventVerbs, word, &EventVerb::word);
    if (verb == kEventVerbs.end()) {
      input_.Fail(Quoted(word),
                  " is not corrupt, add-link, remove-link, add-node, remove-node or wait");
    }
    if (names.size() != verb->nodes) {
      input_.Fail(word, " takes ", Counted(verb->nodes, "node"), ", not ", names.size(),
                  names.size() > verb->nodes ? "; put a name with spaces in double quotes" : "");
    }
    if (verb->kind == Event::Kind::kAddNode) Introduce(names[0]);
    const Event event = {verb->kind, Find(names[0]), names.size() > 1 ? Find(names[1]) : kNoNode};
    const absl::Status possible = topology_.Apply(event, [&](Node v) { return Quoted(NameOf(v)); });
    if (!possible.ok()) input_.Fail(std::string(possible.message()));
    return event;
  }

  void Introduce(const std::string& name) {
    if (nodes_.emplace(name, static_cast<Node>(nodes_.size())).second) new_names_.push_back(name);
  }

  Node Find(const std::string& name) const {
    const auto found = nodes_.find(name);
    if (found == nodes_.end()) input_.Fail("there is no node ", Quoted(name));
    return found->second;
  }

  std::string NameOf(Node v) const {
    return v < file_.names.size() ? file_.names[v] : new_names_[v - file_.names.size()];
  }

  GraphFile Survivors() {
    std::vector<std::string> names;
    std::vector<std::string> labels;
    std::vector<Position> positions;
    for (const Node v : topology_.Survivors()) {
      names.push_back(NameOf(v));
      if (file_.names.has_labels())
        labels.push_back(v < file_.names.size() ? file_.names.label(v) : "");
      if (v < file_.positions.size()) positions.push_back(file_.positions[v]);
    }
    Findings found;
    found.NoteEncoding(input_);
    if (!positions.empty() && positions.size() != names.size()) {
      found.Note("new nodes have no positions, so the tree is written without any");
      positions.clear();
    }
    return {topology_.SurvivingGraph(), NodeNames(std::move(names)).WithLabels(std::move(labels)),
            std::move(positions), std::move(found.notes)};
  }

  TextInput& input_;
  const GraphFile& file_;
  Topology topology_;
  absl::flat_hash_map<std::string, Node> nodes_;
  std::vector<std::string> new_names_;
};

}  // namespace

EventsFile ParseEvents(TextInput& input, const GraphFile& file) {
  return EventsReader(input, file).Read();
}

absl::StatusOr<EventsScript> ReadEventsScript(const std::string& path, const GraphFile& file) {
  return CatchReadErrors(path, [&] {
    TextInput input(OpenFile(path));
    return EventsReader(input, file).Read();
  });
}

}  // namespace stillwood::internal

namespace stillwood {

absl::StatusOr<EventsFile> ReadEvents(const std::string& path, const GraphFile& file) {
  return internal::ReadEventsScript(path, file);
}

}  // namespace stillwood
