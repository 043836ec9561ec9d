#pragma once

#include "agents/comms/plan_message.hpp"
#include "agents/comms/radio_savings.hpp"

namespace racer {

/// Decides when a drone broadcasts its intent: at once when it changes, every frame in company, and
/// less often alone.
class PlanBeacon {
 public:
  PlanBeacon(const Briefing& briefing, TeamClock& clock, const RadioSavings& savings)
      : briefing_(briefing), clock_(clock), terse_(savings.terse_plans) {}

  void noteChange() {
    ++edition_;
    due_ = kLongAgo;
  }
  /// How near another drone must come to count as company.
  [[nodiscard]] double companyRange(bool sees_uncooperative) const;
  void announce(Tick now, const Intent& intent, bool has_company, Outbox& outbox);

 private:
  Briefing briefing_;
  TeamClock& clock_;
  bool terse_;
  int edition_ = 0;
  Tick due_ = kLongAgo;
};

}  // namespace racer
