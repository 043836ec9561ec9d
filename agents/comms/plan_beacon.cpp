#include "agents/comms/plan_beacon.hpp"

namespace racer {
namespace {

constexpr Tick kDistantBeaconInterval = kTicksPerSecond / 5;
constexpr double kCloseRange = 4.0;
/// A terse drone plans so often that a lost message matters only this near to a teammate.
constexpr double kTerseCloseRange = 1.8;
/// A close teammate that misses a new plan has little time to wait for the next beacon.
constexpr int kCopiesOfNews = 3;

}  // namespace

double PlanBeacon::companyRange(bool sees_uncooperative) const {
  return terse_ && !sees_uncooperative ? kTerseCloseRange : kCloseRange;
}

void PlanBeacon::announce(Tick now, const Intent& intent, bool has_company, Outbox& outbox) {
  if (briefing_.teamSize() == 1 || (now < due_ && !has_company)) return;
  const bool is_news = due_ == kLongAgo;
  due_ = now + kDistantBeaconInterval;
  outbox.insert(outbox.end(), is_news && has_company ? kCopiesOfNews : 1,
                encodePlan(now, briefing_, edition_, intent, terse_ && !has_company, clock_));
}

}  // namespace racer
