#pragma once

#include "agents/policies/navigator.hpp"
#include "agents/policies/policy.hpp"
#include "planning/frontiers/vantage_search.hpp"

namespace racer {

/// For a drone that is out of work while much is hidden: works its way up or down through an
/// opening that no viewpoint serves, from one vantage to the next.
class Scout {
 public:
  Scout(const Cockpit& cockpit, Navigator& navigator);

  /// Returns whether it has found a vantage, and set out for it.
  bool setOut(Tick now);
  /// Once a frame after that. Returns false when the look has been taken, or given up.
  bool step(Tick now);
  /// The opening that it is at work on.
  [[nodiscard]] const Vec3& opening() const { return opening_; }

 private:
  [[nodiscard]] bool isCalledFor() const;
  [[nodiscard]] std::vector<Vec3> openings(Tick now) const;
  std::optional<Viewpoint> bestVantage(Tick now, const Vec3& opening);
  [[nodiscard]] bool wasTried(const Viewpoint& viewpoint) const;
  bool fly(Tick now);

  const Onboard& onboard_;
  Pilot& pilot_;
  Navigator& navigator_;
  VantageSearch search_;
  Vec3 opening_ = Vec3::Zero();
  Viewpoint goal_;
  bool arrives_ = false;
  Tick planned_at_ = kLongAgo;
  Tick deadline_ = kLongAgo;
  std::vector<Viewpoint> tried_;
  /// Openings that had no vantage worth a flight.
  std::vector<Vec3> spent_;
};

}  // namespace racer
