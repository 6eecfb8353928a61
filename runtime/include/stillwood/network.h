// A protocol's registers on a graph: one configuration, which an engine carries forward.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "stillwood/graph.h"
#include "stillwood/internal/protocol_machine.h"
#include "stillwood/rules.h"

namespace stillwood {

class AnyNetwork;

namespace internal {
inline Machine& MachineOf(AnyNetwork& network);
inline const Machine& MachineOf(const AnyNetwork& network);
}  // namespace internal

// What every network offers, whatever its protocol. While it runs, only the run's observer and
// progress callback may touch it.
class AnyNetwork {
 public:
  Node node_count() const { return machine_->layout().node_count(); }
  const std::vector<std::string>& rule_names() const { return machine_->rule_names(); }

  // The bits that one register needs in a network of this size and degree.
  int register_bits() const {
    return machine_->schema().Bits(node_count(), machine_->layout().MaxDegree());
  }

  // The part of those in the fields that the protocol's kCertificate names, if it has one.
  std::optional<int> certificate_bits() const {
    return machine_->schema().CertificateBits(node_count(), machine_->layout().MaxDegree());
  }

  bool IsEnabled(Node v) const { return machine_->EnabledRule(slot_of(v)) != internal::kNoRule; }

  // Such as "root=1 parent=- distance=0 frozen=false".
  std::string Describe(Node v) const { return machine_->Describe(slot_of(v)); }

 protected:
  explicit AnyNetwork(std::unique_ptr<internal::Machine> machine) : machine_(std::move(machine)) {}

  internal::Slot slot_of(Node v) const { return machine_->layout().slot_of(v); }

 private:
  friend internal::Machine& internal::MachineOf(AnyNetwork&);
  friend const internal::Machine& internal::MachineOf(const AnyNetwork&);

  std::unique_ptr<internal::Machine> machine_;
};

internal::Machine& internal::MachineOf(AnyNetwork& network) { return *network.machine_; }
const internal::Machine& internal::MachineOf(const AnyNetwork& network) {
  return *network.machine_;
}

template <Protocol P>
class Network : public AnyNetwork {
 public:
  using Register = typename P::Register;

  // Starts clean. Keeps no reference to the graph. Throws std::invalid_argument if the protocol
  // declares a domain that is empty or does not fit, has too little room for a node's
  // neighbours, or names a field that it lacks in kCertificate.
  explicit Network(const Graph& graph, P protocol = {})
      : AnyNetwork(std::make_unique<Typed>(graph, std::move(protocol))) {}

  const P& protocol() const { return typed().protocol(); }

  Register& operator[](Node v) {
    return static_cast<Typed&>(internal::MachineOf(*this)).at(slot_of(v));
  }
  const Register& operator[](Node v) const { return typed().at(slot_of(v)); }

  // What v's rules see, for checking a protocol's own predicates from outside.
  internal::ViewOf<P> view(Node v) const { return typed().ViewAt(slot_of(v)); }

  // Whether `holds(view)` at every node.
  bool Everywhere(const auto& holds) const {
    for (Node v = 0; v < node_count(); ++v) {
      if (!holds(view(v))) return false;
    }
    return true;
  }

  // At how many nodes it does.
  Node CountNodes(const auto& holds) const {
    Node count = 0;
    for (Node v = 0; v < node_count(); ++v) count += holds(view(v)) ? 1U : 0U;
    return count;
  }

 private:
  using Typed = internal::ProtocolMachine<P>;

  const Typed& typed() const { return static_cast<const Typed&>(internal::MachineOf(*this)); }
};

// Compares every field.
template <internal::HasFields Register>
bool SameFields(const Register& a, const Register& b) {
  return internal::SchemaOf<Register>().Equal(reinterpret_cast<const std::byte*>(&a),
                                              reinterpret_cast<const std::byte*>(&b));
}

}  // namespace stillwood
