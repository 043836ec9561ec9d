#include "agents/safety/team_plans.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// A teammate silent for this long is out of range, and its plan no longer says where it is.
constexpr Tick kForgetAfter = 2 * kTicksPerSecond;

}  // namespace

TeamPlans::TeamPlans(const Briefing& briefing, TeamClock& clock)
    : id_(briefing.id), box_(briefing.box), clock_(clock) {
  for (int drone = 0; drone < briefing.teamSize(); ++drone) {
    entries_.push_back({{{{Trajectory::hover(0, briefing.starts[drone]), {}}}, drone}});
  }
}

void TeamPlans::launch(Tick now) {
  for (Entry& entry : entries_) entry.heard_at = now;
}

TeamPlans::Receipt TeamPlans::receive(Tick now, const Datagram& datagram) {
  ByteReader reader = datagram.body();
  const auto header = decodePlanHeader(now, static_cast<int>(entries_.size()), clock_, reader);
  if (!header || header->sender == id_) return {};
  Entry& entry = entries_[header->sender];
  if (header->edition < entry.edition) return {};
  entry.sent_at = std::max(entry.sent_at, header->sent_at);
  const Tick silence = now - std::exchange(entry.heard_at, now);
  if (header->edition == entry.edition) return {true, silence > kForgetAfter ? &entry : nullptr};

  std::optional<PlanBody> body = decodePlanBody(*header, box_, reader);
  if (!body) return {true};
  FlightPlan& plan = body->intent.plan;
  if (body->abridged && silence <= kPlanFreshFor) {
    plan.next = std::exchange(plan.current, entry.plan.flownAt(now));
  }
  static_cast<Intent&>(entry) = std::move(body->intent);
  entry.edition = header->edition;
  return {true, &entry};
}

std::vector<const TeamPlans::Entry*> TeamPlans::inForce(Tick now) const {
  std::vector<const Entry*> entries;
  for (const Entry& entry : entries_) {
    if (entry.id != id_ && (entry.halted || now - entry.heard_at <= kForgetAfter))
      entries.push_back(&entry);
  }
  return entries;
}

}  // namespace racer
