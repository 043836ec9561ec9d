#pragma once

#include <bit>
#include <cstdint>

#include "core/vehicle.hpp"
#include "scenes/world/world.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// Mixes one word into a hash. A change in any single word always changes the result.
constexpr std::uint64_t hashed(std::uint64_t hash, std::uint64_t word) {
  return std::rotl((hash ^ word) * 0x9E3779B97F4A7C15ULL, 29);
}

/// The metrics of one drone's flight, from its true state at every tick.
class FlightMonitor {
 public:
  /// The world must outlive the monitor.
  FlightMonitor(const World& world, const VehicleState& start, double body_radius);

  /// `state` is one tick after the last.
  void observe(const VehicleState& state);

  [[nodiscard]] double pathLength() const { return path_length_; }
  [[nodiscard]] Peaks peaks() const;
  [[nodiscard]] double minClearance() const { return min_clearance_; }
  /// How often the body began to touch an obstacle.
  [[nodiscard]] int contacts() const { return contacts_; }
  /// Whether it is near enough to its start to count as home.
  [[nodiscard]] bool isNearStart() const;
  [[nodiscard]] bool leftBox() const { return left_box_; }
  [[nodiscard]] std::uint64_t digest() const { return digest_; }

 private:
  [[nodiscard]] Vec3 clearOfOwnFloor(const Vec3& position) const;
  void measureMotion(const VehicleState& state);
  void checkClearance(const Vec3& position);
  void addToDigest(const VehicleState& state);

  const World* world_;
  double radius_;
  Vec3 start_;
  bool took_off_;
  VehicleState last_;
  Eigen::Vector2d last_heading_;

  double path_length_ = 0.0;
  double max_squared_speed_ = 0.0;
  double max_squared_velocity_change_ = 0.0;
  double max_turn_ = 0.0;
  bool left_box_ = false;
  std::uint64_t digest_ = 1;

  double min_clearance_ = kUnlimited;
  int contacts_ = 0;
  bool touching_ = false;
  /// Inside this ball there can be neither a contact nor a new least clearance.
  Vec3 safe_centre_ = Vec3::Zero();
  double safe_radius_ = -kUnlimited;
};

}  // namespace racer
