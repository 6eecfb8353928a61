// Counts the nodes that have a way to a root, as parents and links change. The work is that of the
// subtrees below the changes.
#pragma once

#include <vector>

#include "stillwood/network.h"

namespace stillwood::internal {

class Reach {
 public:
  // Keeps both references. The roots are the nodes that have no parent now, and they stay so.
  Reach(const AnyNetwork& network, const std::vector<Node>& parents);

  // Takes every node whose parent, or link to it, has changed since the last call.
  void Update(const std::vector<Node>& changed);

  bool IsRoot(Node v) const { return is_root_[v]; }
  Node count() const { return count_; }

 private:
  bool HangsFromReached(Node v) const;
  void SetSubtree(Node top, bool reached);

  const AnyNetwork& network_;
  const std::vector<Node>& parents_;
  std::vector<bool> is_root_;
  std::vector<bool> reached_;
  Node count_ = 0;
};

}  // namespace stillwood::internal
