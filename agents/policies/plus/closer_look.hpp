#pragma once

#include "agents/policies/plus/plus_params.hpp"
#include "agents/policies/viewpoint_flight.hpp"
#include "planning/gain/outlook.hpp"

namespace racer {

/// For a drone whose rollouts get nowhere. It searches the known space around for a place further
/// along its course, or else for one that shows its stop or the way there, and flies to that.
class CloserLook {
 public:
  CloserLook(const Cockpit& cockpit, Navigator& navigator, CellMap& cells, const Regions& regions,
             const PlusParams& params);

  /// Returns false if there is no such place.
  bool setOut(Tick now, const Course& course);
  /// Once a frame after that. Returns false when the look is over.
  bool step(Tick now);
  [[nodiscard]] bool isHeldUp() const { return flight_.isHeldUp(); }

 private:
  struct Place {
    Vec3 position;
    /// Metres, at the least.
    double distance;
  };

  std::optional<Viewpoint> chooseGoal(Tick now, const Course& course);
  std::vector<Place> placesAround(Tick now);
  void aimAt(std::span<const int> nodes);
  std::optional<Viewpoint> bestView(Tick now, std::span<const Place> places, double least_share);
  [[nodiscard]] bool hasSeenEnough() const;

  const Onboard& onboard_;
  Pilot& pilot_;
  Navigator& navigator_;
  CellMap& cells_;
  const Regions& regions_;
  Outlook outlook_;
  double reach_;
  double least_share_;

  ViewpointFlight flight_;
  /// The voxels that it expects to see from its goal.
  std::vector<Index3> expected_;
};

}  // namespace racer
