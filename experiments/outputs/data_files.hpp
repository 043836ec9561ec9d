#pragma once

#include <ostream>
#include <span>

#include "mapping/grid/occupancy_map.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// CSV with a row for each drone in each snapshot.
void writeTrajectories(std::span<const Snapshot> recording, std::ostream& out);
/// CSV with a row for each snapshot.
void writeProgress(std::span<const Snapshot> recording, std::ostream& out);
/// An ASCII PCD, whose type is wide enough for millimetres anywhere in `bounds`.
std::string pcdText(std::span<const Vec3> points, const Box& bounds);
/// An ASCII PCD with the centre of each occupied voxel.
void writeMapPcd(const OccupancyMap& map, std::ostream& out);

enum class PoseSource : std::uint8_t { kTruth, kEstimate };
/// One drone's flight in the format of the TUM RGB-D benchmark. An estimate must be on record.
void writeTum(std::span<const Snapshot> recording, int drone, PoseSource source, std::ostream& out);

}  // namespace racer
