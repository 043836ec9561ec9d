#pragma once

#include "agents/policies/scouting/scouting_log.hpp"
#include "agents/policies/viewpoint_flight.hpp"
#include "planning/frontiers/vantage_search.hpp"

namespace racer {

/// For a drone that is out of work while much is hidden: works its way up or down through an
/// opening that no viewpoint serves, from one vantage to the next.
class Scout {
 public:
  Scout(const Cockpit& cockpit, Navigator& navigator);

  /// Returns whether it has found a vantage, and set out for it.
  bool setOut(Tick now);
  /// Once a frame after that. Returns false when a look has shown so much that there may be
  /// viewpoints again, or when no vantage is left.
  bool step(Tick now);

 private:
  struct Opening {
    Vec3 place;
    /// Of an all-round sensor's steepest look into it, if that is so flat that it takes the
    /// opening's whole width to gain any height. Negative for an opening below.
    std::optional<double> flat_slope;
  };

  [[nodiscard]] bool isCalledFor(Tick now) const;
  [[nodiscard]] std::vector<Opening> openings(Tick now) const;
  [[nodiscard]] bool isWide(const Cluster& cluster) const;
  [[nodiscard]] std::optional<double> flatSlopeInto(const Cluster& cluster) const;
  std::optional<Vec3> entryTo(const Vec3& from, const Vec3& opening);
  std::optional<Viewpoint> bestVantage(Tick now, const Opening& opening);

  const Onboard& onboard_;
  Pilot& pilot_;
  Navigator& navigator_;
  VantageSearch search_;
  ScoutingLog log_;
  ViewpointFlight flight_;
  double free_before_ = 0.0;
  /// Openings that had no vantage worth a flight.
  std::vector<Vec3> spent_;
};

}  // namespace racer
