#pragma once

#include "agents/agent_params.hpp"
#include "agents/localisation/image_store.hpp"
#include "agents/localisation/submap_keeper.hpp"
#include "agents/perception/detection_filter.hpp"
#include "estimation/estimator.hpp"
#include "mapping/fusion/depth_fusion.hpp"

namespace racer {

/// What the UWB radio and the image front end give in one frame.
struct Fixes {
  std::span<const RadioRange> ranges{};
  /// The answer to the last request.
  std::optional<PlaceMatch> match{};
};

/// Lets the rest of an agent plan as if its pose were exact.
///
/// The map and the plans are in a frame that follows the estimate of the team's common one, in
/// steps. Each step moves the plan in hand and the drone's newest scans along with the drone. So
/// nothing changes in the odometry frame, in which the vehicle is steered.
class Localiser {
 public:
  /// All that is passed by reference must outlive it.
  Localiser(const Briefing& briefing, const AgentParams& params, PeerTable& peers, Pilot& pilot,
            OccupancyMap& map, ModuleTimes& times);

  /// Chunks of any kind, bookkeeping and odometry.
  void receive(Tick now, const Datagram& datagram);
  /// Begins a frame, and tells the pilot where all are. Returns the detections that it must heed.
  std::vector<Vec3> locate(Tick now, const VehicleState& odometry, std::span<const Vec3> detections,
                           const Fixes& fixes, Outbox& outbox);
  /// Then the image goes into this, at the pose in `frame`.
  OccupancyMap& openSubmap() { return submaps_.open(); }
  /// And then this brings the map and the team up to date.
  void share(Tick now, Outbox& outbox);
  void noteChanges(std::span<const BlockChange> changes) { obstacles_.invalidate(changes); }

  /// From the odometry frame to the map's.
  [[nodiscard]] const LevelTransform& frame() const { return frame_; }
  [[nodiscard]] const Estimator& estimator() const { return estimator_; }
  [[nodiscard]] const PlaceRequest& placeRequest() const { return images_.request(); }

 private:
  void readChunks();
  void measure(const Pose& pose, std::span<const Vec3> detections, const Fixes& fixes);
  void tellTeam(Tick now, const VehicleState& odometry, bool is_keyframe, Outbox& outbox);
  void followEstimate(Tick now, Outbox& outbox);
  void placeTeammates();
  [[nodiscard]] Vec3 stepTowards(const Vec3& estimate, const Vec3& place) const;

  const Briefing& briefing_;
  LocalisationParams params_;
  PeerTable& peers_;
  Pilot& pilot_;
  const OccupancyMap& map_;
  DistanceField obstacles_;
  ModuleTimes& times_;
  MeasurementCodec codec_;
  ChunkExchange exchange_;
  DetectionFilter filter_;
  Estimator estimator_;
  ImageStore images_;
  SubmapKeeper submaps_;
  LevelTransform frame_;
  Tick told_at_ = kLongAgo;
};

}  // namespace racer
