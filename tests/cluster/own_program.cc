// A user's program, which says nothing of MPI: every node learns the greatest identity, which is n.
#include <algorithm>
#include <stdexcept>

#include "stillwood/main.h"

namespace {

struct Greatest {
  struct Register {
    stillwood::Count greatest = 0;
    STILLWOOD_FIELDS(greatest)
  };
  using View = stillwood::View<Register>;

  stillwood::Count n = 0;

  static Greatest For(stillwood::Node node_count) { return {node_count}; }
  static Register Clean(stillwood::Id) { return {}; }

  stillwood::Count Heard(View v) const {
    if (v.degree() == 9) throw std::length_error("too many neighbours");
    auto heard = static_cast<stillwood::Count>(v.id());
    for (const auto u : v.neighbors()) {
      if (u->greatest <= n) heard = std::max(heard, u->greatest);
    }
    return heard;
  }

  bool Accepts(View v) const { return v->greatest == n; }

  auto Rules() const {
    return stillwood::Rule(
        "Hear", [this](View v) { return v->greatest < Heard(v) || v->greatest > n; },
        [this](View v, Register& next) { next.greatest = Heard(v); });
  }
};

}  // namespace

int main(int argc, char** argv) { return stillwood::Main<Greatest>(argc, argv); }
