#pragma once

#include "agents/comms/chunk_exchange.hpp"
#include "estimation/measurements/measurement_codec.hpp"
#include "estimation/team_fixes.hpp"

namespace racer {

Datagram encodeBeacon(const OdometryBeacon& beacon, const MeasurementCodec& codec,
                      TeamClock& clock);
/// Empty for malformed bytes.
std::optional<OdometryBeacon> decodeBeacon(Tick now, const Datagram& datagram,
                                           const MeasurementCodec& codec, TeamClock& clock);

/// A point of the own flight, and what was measured since the last.
void publishKeyframe(Tick now, const Trackpoint& point, std::span<const Measurement> measurements,
                     const MeasurementCodec& codec, ChunkExchange& exchange, Outbox& outbox);
/// Adds a teammate's to the graph. If the chunk is malformed, it adds nothing and returns false.
bool readKeyframe(ChunkId id, ByteReader message, const MeasurementCodec& codec, PoseGraph& graph);

}  // namespace racer
