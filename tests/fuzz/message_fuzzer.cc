// Feeds arbitrary bytes to the decoder of messages, and to a node that then runs on what it took.
// An input is a row of messages, each after a byte with its length. Each is tried as it is, and
// with the right head and checksum, which no fuzzer would find.
#include <algorithm>
#include <cstdlib>
#include <span>
#include <vector>

#include "runtime/src/messages/wire_format.h"
#include "stillwood/message_node.h"
#include "stillwood/min_degree.h"
#include "tests/support/every_field.h"

namespace stillwood::internal {
namespace {

constexpr std::size_t kHeadBytes = 5;

void Require(bool holds) {
  if (!holds) std::abort();
}

template <class P>
void Feed(std::span<const std::byte> input, const P& protocol) {
  static const WireFormat format(MachineOf(Network<P>(Graph(), protocol)));
  MessageNode node(protocol, Id{1}, {.loss = 0, .max_neighbors = 6});
  MessageNode::Time now = {};
  std::vector<std::byte> head;
  Frame frame;
  Frame again;
  const auto send_beacons = [&](int count) {
    while (count > 0) {
      const MessageNode::Action action = node.Wake(now);
      Require(action.next_call >= now);
      now = action.next_call;
      if (action.broadcast.empty()) continue;
      Require(format.Decode(action.broadcast, frame) == WireFormat::Verdict::kSound);
      head.assign(action.broadcast.begin(), action.broadcast.begin() + kHeadBytes);
      --count;
    }
  };
  send_beacons(4);
  while (!input.empty()) {
    const auto body =
        input.subspan(1, std::min(std::to_integer<std::size_t>(input[0]), input.size() - 1));
    input = input.subspan(1 + body.size());
    std::vector<std::byte> message = head;
    message.insert(message.end(), body.begin(), body.end());
    BitWriter(message).Put(Crc32(message), 32);
    node.Receive(body, now);
    node.Receive(message, now);
    if (format.Decode(message, frame) != WireFormat::Verdict::kSound) continue;

    Frame sent = frame;
    format.Encode(sent, message.size(), message);
    Require(format.Decode(message, again) == WireFormat::Verdict::kSound && again == frame);
    // The rules see only a sender that lists the node.
    sent.page = {{Id{1}, false}};
    ++sent.number;
    format.Encode(sent, message.size(), message);
    node.Receive(message, now);
    send_beacons(2);
    Require(node.neighbors().size() <= 6);
  }
}

}  // namespace
}  // namespace stillwood::internal

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using stillwood::MinDegree;
  const auto input = std::as_bytes(std::span(data, size));
  stillwood::internal::Feed(input, stillwood::test::EveryField());
  stillwood::internal::Feed(input, MinDegree{.repair = MinDegree::Repair::kLocal});
  return 0;
}
