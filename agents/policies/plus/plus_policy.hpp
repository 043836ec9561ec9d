#pragma once

#include "agents/policies/plus/gain_flight.hpp"
#include "agents/policies/tours/tour_policy.hpp"

namespace racer {

/// The policy of `racer-plus`. Whenever its own flight has no route or gets nowhere, it tours the
/// coordinator's clusters.
class PlusPolicy final : public Policy {
 public:
  PlusPolicy(const Cockpit& cockpit, const PolicyParams& params);

  void receive(Tick now, const Datagram& datagram) override { flight_.receive(now, datagram); }
  void step(Tick now, const News& news, Outbox& outbox) override;
  [[nodiscard]] bool isIdle() const override { return tours_.isIdle(); }
  [[nodiscard]] std::optional<Vec3> target() const override { return tours_.target(); }
  [[nodiscard]] std::optional<Vec3> focus() const override {
    return flight_.isInCommand() ? flight_.nextStop() : target();
  }
  [[nodiscard]] std::optional<std::vector<Vec3>> ownRoute() const override;

 private:
  Coordinator& coordinator_;
  Pilot& pilot_;
  GainFlight flight_;
  TourPolicy tours_;
};

}  // namespace racer
