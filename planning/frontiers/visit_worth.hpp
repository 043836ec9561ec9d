#pragma once

#include "core/clock.hpp"
#include "core/sensors/field_of_view.hpp"
#include "core/vehicle.hpp"
#include "planning/frontiers/barren_places.hpp"
#include "planning/frontiers/cluster.hpp"
#include "planning/frontiers/hidden_space.hpp"

namespace racer {

/// What the worth of a visit depends on, apart from the map.
struct WorthSettings {
  /// The coverage to reach. At 1, every visit is worth its flight.
  double thoroughness = 1.0;
  double pocket_volume = 0.0;
  double clearance = 0.0;
  Limits limits;
  FieldOfView view;
};

/// Whether what a visit should reveal is worth its flight. A second of flight has a price in cubic
/// metres: a share of what the sensor sweeps in unknown space. The drone lowers it while too much
/// stays hidden, and no visit is worth anything once little enough does.
class VisitWorth {
 public:
  VisitWorth(const OccupancyMap& map, const WorthSettings& settings);

  /// Once a frame, with the place that the drone has set out to see. Now and then it
  /// surveys the whole map.
  void update(Tick now, const Vec3& position, const std::optional<Vec3>& target,
              std::span<const BlockChange> changes);
  /// For a drone that is out of work: surveys the map if the last survey is out of date, and says
  /// whether it did.
  bool refresh(Tick now);

  /// Of the last survey. It has no octants before the first.
  [[nodiscard]] const HiddenSpace& space() const { return space_; }
  /// The space is as well known as was asked. This is never taken back.
  [[nodiscard]] bool isExplored() const { return explored_; }
  /// The pockets that have been passed by hide more than may stay hidden.
  [[nodiscard]] bool hasLeftTooMuch() const { return left_too_much_; }
  [[nodiscard]] bool isBarren(const Vec3& place, bool leads_on) const {
    return barren_.hold(place, leads_on);
  }
  [[nodiscard]] bool isWrittenOff(const Cluster& cluster) const {
    return isBarren(cluster.centroid, cluster.gain == kUnlimited);
  }
  /// Cubic metres, as of this frame.
  [[nodiscard]] double freeVolume() const {
    return voxelVolume() * static_cast<double>(free_voxels_);
  }
  [[nodiscard]] double clearance() const { return settings_.clearance; }
  [[nodiscard]] double pocketVolume() const { return settings_.pocket_volume; }

  /// What a look at a frontier of this size should reveal, of the volume behind it. Unlimited if
  /// the space `goes_on` and the drone can follow it.
  [[nodiscard]] double gainOf(int frontier_voxels, double volume, bool goes_on) const;
  /// Whether the gain would be worth a visit from next to it.
  [[nodiscard]] bool mayBeWorthwhile(double gain) const { return gain >= price_ * look_time_; }
  /// Each flight that was wasted on the cluster lowers what is expected of the next.
  [[nodiscard]] bool isWorthwhile(const Cluster& cluster, int wasted_flights) const;

  /// Of the usual price. Below 1 once the drone has settled for less.
  [[nodiscard]] double priceShare() const {
    return usual_price_ > 0.0 ? price_ / usual_price_ : 0.0;
  }
  /// The cubic metres that may stay unseen, as of this frame.
  [[nodiscard]] double mayStayUnseen() const {
    return (1.0 - settings_.thoroughness) * freeVolume();
  }
  /// False if it is as low as it goes, or if enough is known.
  [[nodiscard]] bool canLowerPrice() const;
  /// Returns whether it could.
  bool lowerPrice();
  /// Back to the usual price, or to the last that was kept.
  void restorePrice() { price_ = kept_price_; }
  void keepPrice() { kept_price_ = price_; }

 private:
  [[nodiscard]] double allowance() const;
  [[nodiscard]] double oneLookAt(int frontier_voxels) const;
  [[nodiscard]] bool isInView(const Vec3& target) const;
  void survey(Tick now);
  void notePassing(const Vec3& position);
  [[nodiscard]] double passedVolume() const;
  [[nodiscard]] double voxelVolume() const;

  const OccupancyMap& map_;
  WorthSettings settings_;
  /// Cubic metres a second.
  double sweep_rate_;
  double usual_price_;
  double kept_price_;
  double price_;
  /// To slow down for a viewpoint, turn, and set off again.
  double look_time_;
  Vec3 position_ = Vec3::Zero();
  HiddenSpace space_;
  bool explored_ = false;
  bool left_too_much_ = false;
  /// Such as the inside of a building. To settle for smaller pockets would not help then.
  bool one_piece_remains_ = false;
  BarrenPlaces barren_;
  std::vector<Vec3> trail_;
  /// By block id: whether it lies beside the trail.
  std::vector<std::uint8_t> passed_;

  std::vector<std::uint16_t> free_by_block_;
  std::int64_t free_voxels_ = 0;
  double survey_interval_;
  Tick surveyed_at_ = kLongAgo;
  std::int64_t surveyed_voxels_ = 0;
  /// The next survey is due at either.
  std::int64_t due_at_voxels_;
  Tick due_at_ = kLongAgo;
  std::optional<Tick> began_at_;
};

}  // namespace racer
