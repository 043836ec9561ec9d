#pragma once

#include "coordination/peers/peer_table.hpp"
#include "core/briefing.hpp"
#include "core/clock.hpp"
#include "core/datagram.hpp"
#include "planning/zones/cell_map.hpp"

namespace racer {

/// The team's routes, as this drone knows them. Drones in contact take turns at improving one
/// plan: each broadcasts the routes of all that it hears, and the latest word counts.
class RouteBoard {
 public:
  struct Entry {
    Vec3 start = Vec3::Zero();
    /// When it was at `start`, or should have been.
    Tick start_time = 0;
    std::vector<Vec3> stops;
    /// Stops that it should have passed since it was last heard of.
    std::vector<Vec3> presumed;
    /// Its stops on the board when it fell silent. It may not have heard of them all.
    std::vector<Vec3> offered;
    bool in_contact = true;
    /// Nothing is expected of it until it is heard of again.
    bool given_up = false;
  };

  RouteBoard(const Briefing& briefing, PeerTable& peers, const CellMap& cells);

  std::vector<Entry>& entries() { return entries_; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// The briefing says where everyone is at this time.
  void launch(Tick now);
  /// A teammate that has fallen silent may have missed what was handed to it, so it is expected to
  /// fly only what it announced itself.
  void noteSilences(Tick now);
  /// Returns whether it had relied on any.
  bool giveUpOnSilent();

  /// The drone's own route goes first, and then those of the others as far as they fit.
  void announce(Outbox& outbox) const;
  /// In place of that, from a drone that will fly no route for a while.
  void announceAbsence(Outbox& outbox) const;
  void receive(Tick now, const Datagram& datagram);

 private:
  struct LastWord {
    Tick heard_at = 0;
    std::vector<Vec3> stops;
  };

  void receiveAbsence(Tick now, ByteReader& message);
  void receiveRoutes(Tick now, ByteReader& message);

  int id_;
  PeerTable& peers_;
  const CellMap& cells_;
  std::vector<Entry> entries_;
  std::vector<LastWord> last_words_;
};

}  // namespace racer
