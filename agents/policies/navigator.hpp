#pragma once

#include "agents/policies/parked_memory.hpp"
#include "agents/safety/pilot.hpp"
#include "core/random.hpp"
#include "planning/belief.hpp"

namespace racer {

/// Gets the drone to a viewpoint past its teammates: round them if there is room, and otherwise
/// by asking them to give way.
class Navigator {
 public:
  enum class Outcome : std::uint8_t {
    kOnItsWay,      ///< The trajectory ends at the viewpoint.
    kPartWay,       ///< It ends short of a distant viewpoint.
    kHeldUp,        ///< A teammate is in the way, and has been asked to move.
    kNoTrajectory,  ///< There is a path, but no safe way to fly it from the present state.
    kNoPath,
  };

  Navigator(const Briefing& briefing, Pilot& pilot, Belief& belief, ModuleTimes& times);

  Outcome goTo(Tick now, const Viewpoint& viewpoint, const Vec3& look_at);

  /// Of the whole way that `goTo` last found.
  [[nodiscard]] double pathLength() const { return lengthOf(last_path_); }

  /// For a drone that is idle or held up: steps aside for a teammate with the right of way.
  /// Returns whether it is doing so, in which case it must plan nothing else.
  bool giveWay(Tick now);

  /// Where nearby teammates will come to rest.
  [[nodiscard]] std::vector<KeepOut> takenPlaces(Tick now) const;

 private:
  [[nodiscard]] std::vector<KeepOut> parkedTeammates(Tick now, const std::optional<Vec3>& goal,
                                                     bool halted_only = false) const;
  std::vector<KeepOut> parkedOutOfView(Tick now, const Vec3& goal);
  [[nodiscard]] KeepOut berthOf(const Neighbour& teammate) const;
  [[nodiscard]] std::optional<Vec3> nearestUncooperative(Tick now) const;
  std::optional<Polyline> pathToClear(Tick now);
  [[nodiscard]] const Neighbour* teammateWithRightOfWay(Tick now) const;
  std::optional<Polyline> findPath(Tick now, const Vec3& goal);
  std::optional<Polyline> rejoinLastPath(const Vec3& from, const Vec3& goal);
  bool lookBeforeLeaving(Tick now, const Polyline& path);
  bool flyFacingBlindSpot(Tick now, const Polyline& path, std::optional<double> goal_yaw);
  bool lookAtBlindSpot(Tick now);
  bool turnToSee(Tick now, const Vec3& way);
  void approach(Tick now, const Polyline& path, double yaw);

  int id_;
  Random random_;
  Pilot& pilot_;
  const OccupancyMap& map_;
  PathSearch& paths_;
  ModuleTimes& times_;
  ParkedMemory parked_memory_;
  Polyline last_path_;
  Tick giving_way_until_ = kLongAgo;
  Tick cornered_until_ = kLongAgo;
  Tick patient_until_ = kLongAgo;
};

}  // namespace racer
