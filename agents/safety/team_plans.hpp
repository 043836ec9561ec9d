#pragma once

#include "agents/safety/neighbour.hpp"
#include "coordination/peers/peer_table.hpp"

namespace racer {

/// The latest plan that each teammate has announced.
class TeamPlans {
 public:
  struct Entry : Neighbour {
    Tick received_at = kLongAgo;
    Tick sent_at = kLongAgo;
    int edition = 0;
    /// From the frame in which it announces its plans to the own one, where those differ.
    std::optional<LevelTransform> frame{};
  };
  struct Receipt {
    /// Null if the message is malformed or outdated.
    const Entry* sender = nullptr;
    bool is_news = false;
  };

  TeamPlans(const Briefing& briefing, PeerTable& peers);

  /// The briefing says where everyone hovers at this time.
  void launch(Tick now);
  Receipt receive(Tick now, const Datagram& datagram);
  /// For this plan of the teammate's, and all later ones.
  void place(int drone, const LevelTransform& frame, double doubt);

  /// Those whose plans still say where they are: of a teammate that is in contact or has halted,
  /// or that has yet to fly its plan to the end.
  [[nodiscard]] std::vector<const Entry*> inForce(Tick now) const;

 private:
  [[nodiscard]] bool isInForce(const Entry& entry, Tick now) const;

  Box box_;
  PeerTable& peers_;
  std::vector<Entry> entries_;
};

/// A plan that was heard this lately is probably the one being flown.
inline constexpr Tick kPlanFreshFor = 3 * kTicksPerSecond / 5;

}  // namespace racer
