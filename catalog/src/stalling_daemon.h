// A daemon that holds back chosen nodes and rules while the others run on. Random daemons let every
// front advance at about the same pace, so they seldom let one wave overtake the last.
#pragma once

#include <string>
#include <vector>

#include "stillwood/daemon.h"

namespace stillwood::internal {

// It works in stretches of up to 16,384 steps. For each it draws which nodes, rules, families of
// rules or rules at single nodes to stall, and how many of the other nodes move in a step. A
// stalled node moves only when no other can, or when weak fairness demands it. A step takes time
// for each enabled node.
CustomDaemon StallingDaemon(const std::vector<std::string>& rule_names);

}  // namespace stillwood::internal
