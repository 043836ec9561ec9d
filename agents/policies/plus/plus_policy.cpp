#include "agents/policies/plus/plus_policy.hpp"

namespace racer {

PlusPolicy::PlusPolicy(const Cockpit& cockpit, const PolicyParams& params)
    : coordinator_(cockpit.coordinator),
      pilot_(cockpit.pilot),
      flight_(cockpit.onboard, cockpit.pilot, params.plus),
      tours_(cockpit, params) {}

void PlusPolicy::step(Tick now, const News& news, Outbox& outbox) {
  flight_.update(now, news.map_changes, outbox);
  tours_.keepTime(now, news);
  if (pilot_.isPlanning()) return;
  if (!flight_.isInCommand() && tours_.givesWay(now)) return;
  if (!tours_.isScouting() && flight_.step(now)) {
    tours_.suspend();
  } else {
    tours_.pursue(now);
  }
  coordinator_.standBy(flight_.isInCommand());
}

std::optional<std::vector<Vec3>> PlusPolicy::ownRoute() const {
  return flight_.isInCommand() ? std::optional(flight_.route()) : std::nullopt;
}

}  // namespace racer
