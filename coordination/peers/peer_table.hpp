#pragma once

#include <optional>
#include <vector>

#include "coordination/peers/team_clock.hpp"
#include "core/geometry.hpp"

namespace racer {

/// Who was heard when. Every reader of messages reports here, and asks here whether a teammate is
/// still there.
class PeerTable {
 public:
  /// Where two drones were when one last heard the other's plan.
  struct Parting {
    Vec3 own = Vec3::Zero();
    Vec3 theirs = Vec3::Zero();

    [[nodiscard]] double distance() const { return (theirs - own).norm(); }
  };

  /// A teammate that is silent for more than `contact_timeout` seconds is out of contact.
  PeerTable(int id, int team_size, double contact_timeout);

  [[nodiscard]] int id() const { return id_; }
  [[nodiscard]] int teamSize() const { return static_cast<int>(peers_.size()); }

  /// Once a frame. The first counts as word from everyone, since the briefing holds then.
  void advance(Tick now);
  /// For each well-formed message of any kind that names its sender.
  void hear(Tick now, int sender);
  void locate(int drone, const Parting& places) { peers_[drone].parting = places; }
  /// Its bookkeeping offers this many map chunks that this drone lacks.
  void noteBacklog(Tick now, int drone, std::int64_t chunks);
  /// Its map shows that the space is explored. This may be the drone itself.
  void noteInformed(int drone) { peers_[drone].informed = true; }
  /// Some teammate has said that it has work in hand.
  void noteBusy(Tick now) { any_busy_at_ = now; }
  /// It does no more work: it has failed, or is going home.
  void noteHalted(int drone) { peers_[drone].halted = true; }

  /// Never true of the drone itself.
  [[nodiscard]] bool inContact(int drone, Tick now) const;
  /// In contact, and able to work.
  [[nodiscard]] bool isWorking(int drone, Tick now) const {
    return inContact(drone, now) && !peers_[drone].halted;
  }
  /// Whether contact has lasted from `since` until now, so that what it said then still holds.
  [[nodiscard]] bool isUnbroken(int drone, Tick since, Tick now) const {
    return inContact(drone, now) && since >= peers_[drone].in_contact_since;
  }
  /// Whether it is still at the work that it announced at `said_at`.
  [[nodiscard]] bool vouchesFor(int drone, Tick said_at, Tick now) const {
    return isUnbroken(drone, said_at, now) && !peers_[drone].halted;
  }
  /// It is back in contact, and what it saw meanwhile is still coming in.
  [[nodiscard]] bool isCatchingUpWith(int drone, Tick now) const {
    return now < peers_[drone].catching_up_until;
  }
  [[nodiscard]] bool isHalted(int drone) const { return peers_[drone].halted; }
  [[nodiscard]] bool isInformed(int drone) const { return peers_[drone].informed; }
  [[nodiscard]] Tick heardAt(int drone) const { return peers_[drone].heard_at; }
  /// Empty if no plan of its has been heard.
  [[nodiscard]] const std::optional<Parting>& parting(int drone) const {
    return peers_[drone].parting;
  }
  [[nodiscard]] Tick anyBusyAt() const { return any_busy_at_; }
  [[nodiscard]] int countInContact(Tick now) const;
  /// Whether any teammate has fallen silent and come back, as one beyond the radio's range does.
  [[nodiscard]] bool hasRegainedAny() const { return has_regained_any_; }

  TeamClock& clock() { return clock_; }
  [[nodiscard]] const TeamClock& clock() const { return clock_; }

 private:
  struct Peer {
    Tick heard_at = kLongAgo;
    Tick in_contact_since = kLongAgo;
    Tick catching_up_until = kLongAgo;
    std::int64_t backlog = 0;
    bool halted = false;
    bool informed = false;
    std::optional<Parting> parting;
  };

  int id_;
  Tick timeout_;
  std::vector<Peer> peers_;
  TeamClock clock_;
  Tick any_busy_at_ = kLongAgo;
  bool launched_ = false;
  bool has_regained_any_ = false;
};

}  // namespace racer
