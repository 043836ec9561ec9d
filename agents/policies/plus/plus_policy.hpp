#pragma once

#include "agents/policies/plus/closer_look.hpp"
#include "agents/policies/plus/dead_ends.hpp"
#include "agents/policies/plus/gain_flight.hpp"
#include "agents/policies/plus/perseverance.hpp"
#include "agents/policies/plus/retreat.hpp"
#include "agents/policies/policy_params.hpp"
#include "agents/policies/rendezvous.hpp"
#include "agents/policies/scouting/scout.hpp"

namespace racer {

/// The policy of `racer-plus`: a route through the regions that hide anything, flown for what the
/// sensor sees on the way.
class PlusPolicy final : public Policy {
 public:
  PlusPolicy(const Cockpit& cockpit, const PolicyParams& params);

  void receive(Tick now, const Datagram& datagram) override {
    itinerary_.board().receive(now, datagram);
  }
  void step(Tick now, const News& news, Outbox& outbox) override;
  [[nodiscard]] bool isIdle() const override {
    return (state_ == State::kIdle || errand_ == Errand::kUnderWay) && !is_outdated_;
  }
  [[nodiscard]] std::optional<Vec3> target() const override { return std::nullopt; }
  [[nodiscard]] std::optional<Vec3> focus() const override { return focus_; }
  [[nodiscard]] std::optional<std::vector<Vec3>> ownRoute() const override {
    return hasWork() ? itinerary_.route() : std::vector<Vec3>();
  }

 private:
  enum class State : std::uint8_t { kChoosing, kFlying, kLooking, kScouting, kRetreating, kIdle };
  /// The flight towards a meeting, which may lead through unknown space.
  enum class Errand : std::uint8_t { kNone, kUnderWay, kOver };

  void noteDiscoveries(Tick now);
  void planRoutes(Tick now, Outbox& outbox);
  [[nodiscard]] bool hasWork() const;
  [[nodiscard]] bool isMuchHidden() const;
  bool givesWay(Tick now);
  std::optional<Course> chooseCourse(Tick now);
  void follow(Tick now, const Course& course);
  /// `way` leads from the drone to the gate. Returns false if no rollout, scouting or closer look
  /// gets anywhere.
  bool advance(Tick now, const Course& course, const Vec3& way);
  bool scouts(Tick now);
  bool retreats(Tick now);
  void runOutOfWork(Tick now);

  const Onboard& onboard_;
  Pilot& pilot_;
  PlusParams params_;
  CellMap cells_;
  Itinerary itinerary_;
  Navigator navigator_;
  GainFlight flight_;
  CloserLook look_;
  Scout scout_;
  Retreat retreat_;
  Rendezvous rendezvous_;
  Perseverance perseverance_;
  DeadEnds dead_ends_;

  State state_ = State::kChoosing;
  Errand errand_ = Errand::kNone;
  std::optional<Tick> routes_due_;
  /// The routes must be planned again before they are followed.
  bool is_outdated_ = false;
  /// Enough that is hidden can be got at.
  bool may_find_more_ = true;
  /// It has been down to those with all maps in hand, so no meeting would spare it them.
  bool takes_small_stops_ = false;
  std::optional<Vec3> focus_;
  Tick refreshed_at_ = kLongAgo;
  std::int64_t discoveries_ = 0;
  Tick idled_at_ = kLongAgo;
};

}  // namespace racer
