#include "coordination/peers/peer_table.hpp"

#include <algorithm>
#include <utility>

namespace racer {

PeerTable::PeerTable(int id, int team_size, double contact_timeout)
    : id_(id), timeout_(toTicks(contact_timeout)), peers_(team_size), clock_(id, team_size) {}

void PeerTable::advance(Tick now) {
  if (std::exchange(launched_, true)) return;
  for (int drone = 0; drone < teamSize(); ++drone) hear(now, drone);
}

void PeerTable::hear(Tick now, int sender) {
  if (sender == id_) return;
  Peer& peer = peers_[sender];
  if (!inContact(sender, now)) {
    has_regained_any_ |= peer.heard_at != kLongAgo;
    peer.in_contact_since = now;
  }
  peer.heard_at = std::max(peer.heard_at, now);
}

bool PeerTable::inContact(int drone, Tick now) const {
  return now - peers_[drone].heard_at <= timeout_;
}

int PeerTable::countInContact(Tick now) const {
  int count = 0;
  for (int drone = 0; drone < teamSize(); ++drone) count += static_cast<int>(inContact(drone, now));
  return count;
}

}  // namespace racer
