#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "core/bytes.hpp"

namespace racer {

/// The first byte of every datagram.
enum class MessageKind : std::uint8_t {
  kMapChunk,
  kBookkeeping,
  kTrajectory,
  kStatus,
  kPartitionRequest,
  kPartitionResponse,
  kRoute,
  kOdometry,
  kKeyframe,
  kImage,
};

inline constexpr std::array<std::string_view, 10> kMessageKindNames = {
    "map_chunk",          "bookkeeping", "trajectory", "status",   "partition_request",
    "partition_response", "route",       "odometry",   "keyframe", "image"};

/// Numbered by its first sender, and sent again by anyone until all hold it.
constexpr bool isChunk(MessageKind kind) {
  return kind == MessageKind::kMapChunk || kind == MessageKind::kKeyframe ||
         kind == MessageKind::kImage;
}

/// Fits one UDP packet on Ethernet or Wi-Fi.
inline constexpr std::size_t kMaxDatagramBytes = 1400;

/// Immutable bytes, so all receivers of a broadcast can hold one copy.
class Datagram {
 public:
  /// The message must have begun with `beginMessage`.
  explicit Datagram(ByteWriter&& message) : bytes_(std::make_shared<const Bytes>(message.take())) {}

  [[nodiscard]] MessageKind kind() const { return static_cast<MessageKind>(bytes_->front()); }
  [[nodiscard]] std::size_t size() const { return bytes_->size(); }
  /// Reads what follows the kind.
  [[nodiscard]] ByteReader body() const { return ByteReader(std::span(*bytes_).subspan(1)); }

 private:
  std::shared_ptr<const Bytes> bytes_;
};

using Outbox = std::vector<Datagram>;

inline ByteWriter beginMessage(MessageKind kind) {
  ByteWriter message;
  message.put(kind);
  return message;
}

}  // namespace racer
