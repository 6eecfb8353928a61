#include "stillwood/message_node.h"

#include "runtime/src/messages/node_state.h"

namespace stillwood {

std::shared_ptr<internal::LocalRules> MessageNode::RulesOf(const AnyNetwork& network) {
  return std::make_shared<internal::LocalRules>(internal::MachineOf(network));
}

MessageNode::MessageNode(std::shared_ptr<internal::LocalRules> rules, Id id,
                         const NodeOptions& options)
    : state_(std::make_unique<internal::NodeState>(std::move(rules), id, options)) {}

MessageNode::MessageNode(MessageNode&&) noexcept = default;
MessageNode& MessageNode::operator=(MessageNode&&) noexcept = default;
MessageNode::~MessageNode() = default;

MessageNode::Action MessageNode::Wake(Time now) { return state_->Wake(now); }

MessageNode::Time MessageNode::Receive(std::span<const std::byte> message, Time now) {
  using Verdict = internal::WireFormat::Verdict;
  const auto frame = std::make_shared<internal::Frame>();
  const Verdict verdict = state_->rules->format().Decode(message, *frame);
  if (verdict == Verdict::kSound) return state_->Hear(frame, now);
  ++(verdict == Verdict::kForeign ? state_->dropped.foreign : state_->dropped.malformed);
  return state_->NextCall(now);
}

std::vector<Id> MessageNode::neighbors() const {
  std::vector<Id> ids;
  for (const internal::Copy& copy : state_->Neighbors()) ids.push_back(copy.id);
  return ids;
}

bool MessageNode::is_idle() const { return state_->memory.is_idle; }
const MessageNode::Dropped& MessageNode::dropped() const { return state_->dropped; }
const internal::Machine& MessageNode::machine() const { return state_->rules->machine(); }
const std::byte* MessageNode::own_register() const { return state_->memory.reg.data(); }

}  // namespace stillwood
