#include "agents/safety/team_plans.hpp"

#include <algorithm>
#include <utility>

namespace racer {

TeamPlans::TeamPlans(const Briefing& briefing, PeerTable& peers)
    : box_(briefing.box), peers_(peers) {
  for (int drone = 0; drone < briefing.teamSize(); ++drone) {
    entries_.push_back({{{{Trajectory::hover(0, briefing.starts[drone]), {}}}, drone}});
  }
}

void TeamPlans::launch(Tick now) {
  for (Entry& entry : entries_) entry.received_at = now;
}

TeamPlans::Receipt TeamPlans::receive(Tick now, const Datagram& datagram) {
  ByteReader reader = datagram.body();
  const auto header = decodePlanHeader(now, peers_.teamSize(), peers_.clock(), reader);
  if (!header || header->sender == peers_.id()) return {};
  Entry& entry = entries_[header->sender];
  if (header->edition < entry.edition) return {};
  const bool is_fresh = now - entry.received_at <= kPlanFreshFor;
  const bool is_new = header->edition > entry.edition;
  if (is_new) {
    std::optional<PlanBody> body = decodePlanBody(*header, box_, reader);
    if (!body) return {};
    FlightPlan& plan = body->intent.plan;
    if (entry.frame) plan.moveBy(*entry.frame);
    plan.doubt = entry.plan.doubt;
    if (body->abridged && is_fresh)
      plan.next = std::exchange(plan.current, entry.plan.flownAt(now));
    static_cast<Intent&>(entry) = std::move(body->intent);
    entry.edition = header->edition;
  }
  entry.received_at = now;
  entry.sent_at = std::max(entry.sent_at, header->sent_at);
  peers_.hear(now, entry.id);
  if (entry.halted) peers_.noteHalted(entry.id);
  return {&entry, is_new || !is_fresh};
}

void TeamPlans::place(int drone, const LevelTransform& frame, double doubt) {
  Entry& entry = entries_[drone];
  entry.plan.moveBy(frame * std::exchange(entry.frame, frame).value_or(LevelTransform()).inverse());
  entry.plan.doubt = doubt;
}

bool TeamPlans::isInForce(const Entry& entry, Tick now) const {
  return entry.halted || peers_.isUnbroken(entry.id, entry.received_at, now) ||
         now <= std::max(entry.plan.last().end(), entry.received_at + kPlanFreshFor);
}

std::vector<const TeamPlans::Entry*> TeamPlans::inForce(Tick now) const {
  std::vector<const Entry*> entries;
  for (const Entry& entry : entries_) {
    if (entry.id != peers_.id() && isInForce(entry, now)) entries.push_back(&entry);
  }
  return entries;
}

}  // namespace racer
