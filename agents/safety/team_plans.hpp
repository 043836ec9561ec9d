#pragma once

#include "agents/safety/neighbour.hpp"

namespace racer {

/// The latest plan that each teammate has announced.
class TeamPlans {
 public:
  struct Entry : Neighbour {
    Tick heard_at = kLongAgo;
    Tick sent_at = kLongAgo;
    int edition = 0;
  };
  struct Receipt {
    bool from_teammate = false;
    /// The sender, if the message holds news.
    const Neighbour* news = nullptr;
  };

  TeamPlans(const Briefing& briefing, TeamClock& clock);

  /// The briefing says where everyone hovers at this time.
  void launch(Tick now);
  Receipt receive(Tick now, const Datagram& datagram);

  /// Those whose plans still say where they are.
  [[nodiscard]] std::vector<const Entry*> inForce(Tick now) const;

 private:
  int id_;
  Box box_;
  TeamClock& clock_;
  std::vector<Entry> entries_;
};

/// A plan that was heard this lately is probably the one being flown.
inline constexpr Tick kPlanFreshFor = 3 * kTicksPerSecond / 5;

}  // namespace racer
