// The files that jobs read, and the names of their nodes. The readers' notes go to the caller.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "jobs/src/jobs.h"

namespace stillwood::internal::jobs {

// The protocol may be null. Only then are weights read for the flags.
std::shared_ptr<const ProtocolInput> LoadGraph(const Subject& subject, Caller& caller,
                                               const TreeFlags& flags = {});

// Looks up the roots, and reads the caps file.
TreeOptions ResolveTreeFlags(const TreeFlags& flags, const NodeNames& names,
                             std::vector<double> weights = {});

// The same for a protocol that must keep to them in one run. Refuses what it does not take.
TreeOptions RootAndCapsFor(const AnyProtocol& protocol, const TreeFlags& flags,
                           const GraphFile& file);

// Adds each link's loss, if the subject names an attribute. A link that an event adds loses
// nothing. The result keeps a reference to the input.
MessageOptions WithLinkLoss(MessageOptions links, const Subject& subject,
                            const ProtocolInput& input);

// The subject's own start for an empty path.
Registers LoadRegisters(const Subject& subject, const std::string& path, const GraphFile& file,
                        const Constants& constants, Caller& caller);

// Nothing for an empty path. The file must hold a spanning forest.
std::optional<Tree> LoadForest(const std::string& path, const GraphFile& file);

// Each edge is given once. Fails as ReadTree does if they form a cycle.
absl::StatusOr<Tree> ForestOfEdges(Node node_count, const std::vector<Edge>& edges);

NodeNamer NamerOf(const GraphFile& file);
// For a reader: a node with a label has that beside its name.
NodeNamer LabelsOf(const GraphFile& file);

}  // namespace stillwood::internal::jobs
