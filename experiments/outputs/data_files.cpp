#include "experiments/outputs/data_files.hpp"

#include <utility>

#include "experiments/fmt_join.hpp"

namespace racer {
namespace {

/// Further from the origin, in metres, a 4-byte float no longer holds millimetres.
constexpr double kFloatReach = 8000.0;

}  // namespace

void writeTrajectories(std::span<const Snapshot> recording, std::ostream& out) {
  out << "t,drone,x,y,z,yaw,vx,vy,vz,roll,pitch\n";
  for (const Snapshot& snapshot : recording) {
    for (std::size_t drone = 0; drone < snapshot.states.size(); ++drone) {
      const auto& [position, orientation] = snapshot.states[drone].pose;
      const Vec3& velocity = snapshot.states[drone].velocity;
      const Vec3 up_in_body = orientation.conjugate() * Vec3::UnitZ();
      const double roll = math::atan2(up_in_body.y(), up_in_body.z());
      const double pitch = math::atan2(-up_in_body.x(), up_in_body.tail<2>().norm());
      const std::array values = {position.x(),       position.y(), position.z(),
                                 yawOf(orientation), velocity.x(), velocity.y(),
                                 velocity.z(),       roll,         pitch};
      out << fmt::format("{:.3f},{},{:.4f}\n", snapshot.time, drone, fmt::join(values, ","));
    }
  }
}

void writeTum(std::span<const Snapshot> recording, int drone, PoseSource source,
              std::ostream& out) {
  out << "# timestamp tx ty tz qx qy qz qw\n";
  double last = -1.0;
  for (const Snapshot& snapshot : recording) {
    if (std::exchange(last, snapshot.time) == snapshot.time) continue;
    const Pose& pose =
        source == PoseSource::kTruth ? snapshot.states[drone].pose : snapshot.estimates[drone];
    out << fmt::format("{:.3f} {:.4f} {:.6f}\n", snapshot.time, fmt::join(pose.position, " "),
                       fmt::join(pose.orientation.coeffs(), " "));
  }
}

void writeProgress(std::span<const Snapshot> recording, std::ostream& out) {
  out << "t,coverage,path_length_m,bytes_sent\n";
  for (const Snapshot& snapshot : recording) {
    out << fmt::format("{:.3f},{:.6f},{:.3f},{}\n", snapshot.time, snapshot.coverage,
                       snapshot.path_length_m, snapshot.bytes_sent);
  }
}

std::string pcdText(std::span<const Vec3> points, const Box& bounds) {
  const double reach = bounds.max().cwiseMax(-bounds.min()).maxCoeff();
  std::string text = fmt::format(
      "# .PCD v0.7 - Point Cloud Data file format\nVERSION 0.7\nFIELDS x y z\nSIZE {0} {0} {0}\n"
      "TYPE F F F\nCOUNT 1 1 1\nWIDTH {1}\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS {1}\n"
      "DATA ascii\n",
      reach > kFloatReach ? 8 : 4, points.size());
  for (const Vec3& point : points) {
    fmt::format_to(std::back_inserter(text), "{:.3f} {:.3f} {:.3f}\n", point.x(), point.y(),
                   point.z());
  }
  return text;
}

void writeMapPcd(const OccupancyMap& map, std::ostream& out) {
  const Grid& grid = map.grid();
  std::vector<Vec3> centres;
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    forEachBit(map.block(id).occupied, [&](int offset) {
      centres.push_back(grid.centreOf(voxelAtOffset(grid.blockAt(id), offset)));
    });
  }
  out << pcdText(centres, grid.bounds());
}

}  // namespace racer
