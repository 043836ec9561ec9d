#include "coordination/peers/peer_table.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace racer {
namespace {

/// Long enough for bookkeeping to go to and fro, and the first chunks to follow.
constexpr Tick kCatchUpPatience = 3 * kTicksPerSecond / 2;
/// A few seconds of one drone's news.
constexpr std::int64_t kFewChunks = 100;

}  // namespace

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
    if (peer.heard_at != kLongAgo) {
      has_regained_any_ = true;
      peer.catching_up_until = now + kCatchUpPatience;
      peer.backlog = std::numeric_limits<std::int64_t>::max();
    }
    peer.in_contact_since = now;
  }
  peer.heard_at = std::max(peer.heard_at, now);
}

/// A radio that is too slow to work a backlog off is not waited for.
void PeerTable::noteBacklog(Tick now, int drone, std::int64_t chunks) {
  if (!isCatchingUpWith(drone, now)) return;
  Peer& peer = peers_[drone];
  const std::int64_t before = std::exchange(peer.backlog, chunks);
  if (chunks <= kFewChunks) {
    peer.catching_up_until = now;
  } else if (before - chunks > kFewChunks) {
    peer.catching_up_until = now + kCatchUpPatience;
  }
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
