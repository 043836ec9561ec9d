#include "agents/localisation/estimator_messages.hpp"

#include <algorithm>

namespace racer {

Datagram encodeBeacon(const OdometryBeacon& beacon, const MeasurementCodec& codec,
                      TeamClock& clock) {
  ByteWriter message = beginMessage(MessageKind::kOdometry);
  codec.put(message, beacon.point);
  MeasurementCodec::putWay(message, beacon.velocity);
  clock.stamp(beacon.sent_at, message);
  return Datagram(std::move(message));
}

std::optional<OdometryBeacon> decodeBeacon(Tick now, const Datagram& datagram,
                                           const MeasurementCodec& codec, TeamClock& clock) {
  ByteReader message = datagram.body();
  OdometryBeacon beacon = {codec.getTrackpoint(message), codec.getWay(message)};
  beacon.sent_at = clock.readStamp(now, beacon.point.drone, message);
  return message.ok() ? std::optional(beacon) : std::nullopt;
}

void publishKeyframe(Tick now, const Trackpoint& point, std::span<const Measurement> measurements,
                     const MeasurementCodec& codec, ChunkExchange& exchange, Outbox& outbox) {
  if (exchange.isAlone()) return;
  auto next = measurements.begin();
  do {
    ByteWriter message = beginChunk(MessageKind::kKeyframe, exchange.nextId());
    codec.put(message, point);
    while (next != measurements.end() &&
           message.size() + MeasurementCodec::kMostMeasurementBytes <= kMaxDatagramBytes)
      codec.put(message, *next++);
    exchange.publish(now, Datagram(std::move(message)), outbox);
  } while (next != measurements.end());
}

bool readKeyframe(ChunkId id, ByteReader message, const MeasurementCodec& codec,
                  Estimator& estimator) {
  const Trackpoint point = codec.getTrackpoint(message);
  std::vector<Measurement> measurements;
  while (!message.atEnd()) measurements.push_back(codec.getMeasurement(message));
  const auto is_its = [&](const Measurement& own) { return own.from.drone == id.origin; };
  if (!message.ok() || point.drone != id.origin || !std::ranges::all_of(measurements, is_its))
    return false;
  estimator.hear(point, measurements);
  return true;
}

}  // namespace racer
