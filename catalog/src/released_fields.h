// The fields that `batch`, `stepwise` and `switch` had at commit 2176616, so that its register
// files still load.
#pragma once

namespace stillwood::internal {

inline constexpr const char* kReleasedMinDegreeFields =
    "backbone.root, backbone.parent, backbone.distance, backbone.frozen, backbone.sealed, "
    "wave.leader, wave.tick, wave.phase, wave.stage, wave.reported, wave.failed, "
    "handshake.asking, handshake.insisting, handshake.lost_child, degree, role, tries, links, "
    "engaged, zone.cuts, zone.top, zone.salt, zone.turned, mark.good_since, mark.fragment, "
    "tree.parent, tree.distance, tree.size, tree.root, tree.demand, tree.request.state, "
    "tree.request.target, tree.request.ticket, tree.request.switches, order.root, order.nodes, "
    "order.degree, order.number, threshold.cost, threshold.last, sponsor.id, sponsor.depth, "
    "offer.source, offer.target, offer.via, offer.cost, offer.last_resort, blocked, "
    "apex_span.start, apex_span.length, probe.reach, probe.rim.cuts, probe.rim.depth, "
    "probe.limit, probe.target_rank.cuts, probe.target_rank.depth, probe.budget, chain, "
    "crossings.any, crossings.through_top_degree, query, max_degree, census.nodes, census.least, "
    "census.reached, census.orphans, census.degree, census.at_degree, census.pendants, "
    "census.boundary, bypass.inner, bypass.outer, finding.good_since, finding.node, "
    "finding.depth, finding.bypass.inner, finding.bypass.outer, finding.asked, "
    "finding.has_top_degree, finding.changed, plan.degree, plan.at_degree, plan.budget_bits, "
    "plan.failures, plan.improving, plan.course, nca.place.label.codes, nca.place.label.ends, "
    "nca.place.heavy_child, nca.place.light_size, nca.place.path_size, nca.siblings_before, "
    "nca.handout.child, nca.handout.siblings_before, fragment_level, parent_level";

inline constexpr const char* kReleasedSwitchFields =
    "backbone.root, backbone.parent, backbone.distance, backbone.frozen, backbone.sealed, "
    "wave.leader, wave.tick, wave.phase, wave.stage, wave.reported, wave.failed, settled, "
    "tree.parent, tree.distance, tree.size, tree.root, tree.demand, tree.request.state, "
    "tree.request.target, tree.request.ticket, tree.request.switches, zone.cuts, zone.top, "
    "zone.salt, zone.turned, offer.source, offer.target, offer.via, offer.cost, offer.last_resort, "
    "degree, max_degree, census.nodes";

}  // namespace stillwood::internal
