// One node of a minimum-degree tree, over UDP. It prints its place in the tree whenever that
// changes. It talks only to the peers that it is given, and does not authenticate them.
//
//   udp_node [--period MS] [--doublings N] IDENTITY HERE PEER...
//
// HERE and each PEER are PORT, which is on loopback, or IPV4:PORT. HERE may also be fd:N, for a
// bound socket that the process has inherited.
#include <algorithm>
#include <array>
#include <asio/io_context.hpp>
#include <asio/ip/udp.hpp>
#include <asio/steady_timer.hpp>
#include <charconv>
#include <chrono>
#include <iostream>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "stillwood/message_node.h"
#include "stillwood/min_degree.h"

namespace {

using asio::ip::udp;
using stillwood::Id;
using stillwood::MessageNode;
using stillwood::MinDegree;
using Clock = std::chrono::steady_clock;

template <class Number>
Number NumberIn(const std::string& text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw std::invalid_argument("'" + text + "' is no number, or is out of range");
  }
  return number;
}

udp::endpoint EndpointIn(const std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos) {
    return {asio::ip::address_v4::loopback(), NumberIn<std::uint16_t>(text)};
  }
  return {asio::ip::make_address_v4(text.substr(0, colon)),
          NumberIn<std::uint16_t>(text.substr(colon + 1))};
}

udp::socket SocketAt(asio::io_context& context, const std::string& text) {
  if (text.starts_with("fd:")) return {context, udp::v4(), NumberIn<int>(text.substr(3))};
  return {context, EndpointIn(text)};
}

std::string TextOf(Id id) {
  return id == stillwood::kNoId ? "-" : std::to_string(static_cast<std::uint32_t>(id));
}

class UdpNode {
 public:
  UdpNode(MessageNode node, udp::socket socket, std::vector<udp::endpoint> peers)
      : node_(std::move(node)),
        socket_(std::move(socket)),
        peers_(std::move(peers)),
        timer_(socket_.get_executor()) {
    socket_.non_blocking(true);
    Wake();
    Listen();
  }

 private:
  static MessageNode::Time Now() {
    return std::chrono::floor<MessageNode::Time>(Clock::now().time_since_epoch());
  }

  void Wake() {
    const MessageNode::Action action = node_.Wake(Now());
    WakeAt(action.next_call);
    if (action.broadcast.empty()) return;
    // A message that cannot be sent is one more that is lost.
    asio::error_code ignored;
    for (const udp::endpoint& peer : peers_) {
      socket_.send_to(asio::buffer(action.broadcast.data(), action.broadcast.size()), peer, 0,
                      ignored);
    }
    Print();
  }

  // This cancels the wait before it.
  void WakeAt(MessageNode::Time time) {
    timer_.expires_at(Clock::time_point(time));
    timer_.async_wait([this](asio::error_code cancelled) {
      if (!cancelled) Wake();
    });
  }

  void Listen() {
    socket_.async_receive_from(asio::buffer(inbox_), sender_,
                               [this](asio::error_code error, std::size_t size) {
                                 if (error) throw asio::system_error(error);
                                 if (std::ranges::count(peers_, sender_) != 0) {
                                   WakeAt(node_.Receive(std::span(inbox_).first(size), Now()));
                                 }
                                 Listen();
                               });
  }

  void Print() {
    const MinDegree::Register reg = node_.Read<MinDegree>();
    std::string line = "parent=" + TextOf(reg.tree.parent);
    line += MinDegree::IsBad(reg) ? " bad=1" : " bad=0";
    line += node_.is_idle() ? " idle=1 neighbors=" : " idle=0 neighbors=";
    for (const Id id : node_.neighbors()) line += (line.ends_with('=') ? "" : ",") + TextOf(id);
    if (line != std::exchange(printed_, line)) std::cout << line << '\n' << std::flush;
  }

  MessageNode node_;
  udp::socket socket_;
  std::vector<udp::endpoint> peers_;
  asio::steady_timer timer_;
  std::array<std::byte, 1500> inbox_ = {};
  udp::endpoint sender_;
  std::string printed_;
};

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> all(argv + 1, argv + argc);
  std::span words(all);
  stillwood::NodeOptions options;
  for (; words.size() >= 2 && words[0].starts_with("--"); words = words.subspan(2)) {
    if (words[0] == "--period") {
      options.period = std::chrono::milliseconds(NumberIn<int>(words[1]));
    } else if (words[0] == "--doublings") {
      options.doublings = NumberIn<int>(words[1]);
    } else {
      throw std::invalid_argument("there is no flag " + words[0]);
    }
  }
  if (words.size() < 2) {
    throw std::invalid_argument("give [--period MS] [--doublings N] IDENTITY HERE PEER...");
  }
  std::vector<udp::endpoint> peers;
  for (const std::string& peer : words.subspan(2)) peers.push_back(EndpointIn(peer));
  MessageNode node(MinDegree{.repair = MinDegree::Repair::kLocal},
                   Id{NumberIn<std::uint32_t>(words[0])}, options);

  asio::io_context context;
  UdpNode running(std::move(node), SocketAt(context, words[1]), std::move(peers));
  context.run();
} catch (const std::exception& error) {
  std::cerr << "udp_node: " << error.what() << '\n';
  return 2;
}
