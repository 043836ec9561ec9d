#pragma once

#include "agents/comms/chunk_exchange.hpp"
#include "estimation/estimator.hpp"
#include "estimation/measurements/measurement_codec.hpp"

namespace racer {

Datagram encodeBeacon(const OdometryBeacon& beacon, const MeasurementCodec& codec,
                      TeamClock& clock);
/// Empty for malformed bytes.
std::optional<OdometryBeacon> decodeBeacon(Tick now, const Datagram& datagram,
                                           const MeasurementCodec& codec, TeamClock& clock);

/// A point of the own flight, and what was measured since the last.
void publishKeyframe(Tick now, const Trackpoint& point, std::span<const Measurement> measurements,
                     const MeasurementCodec& codec, ChunkExchange& exchange, Outbox& outbox);
/// Tells the estimator of a teammate's. If the chunk is malformed, it tells nothing and returns
/// false.
bool readKeyframe(ChunkId id, ByteReader message, const MeasurementCodec& codec,
                  Estimator& estimator);

}  // namespace racer
