#include "coordination/pairwise/pairwise_protocol.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/wire_position.hpp"

namespace racer {
namespace {

constexpr int kPageUnits = 96;
constexpr std::size_t kClaimBytes = kMaxDatagramBytes - 100;
/// Ages are sent instead of times, so clocks need not agree. Older than this is all the same.
constexpr int kMaxAge = 10 * kTicksPerSecond;

}  // namespace

PairwiseProtocol::PairwiseProtocol(const Briefing& briefing, std::vector<int> first_owners,
                                   const PairwiseParams& params)
    : id_(briefing.id),
      box_(briefing.box),
      params_(checked(params)),
      random_(briefing.seed, "pairwise", briefing.id),
      ownership_(std::move(first_owners), briefing.teamSize()),
      peers_(briefing.starts.size()),
      next_request_(toTicks(random_.uniform(0.0, params.retry_interval))) {
  for (std::size_t i = 0; i < peers_.size(); ++i) {
    peers_[i].status.position = briefing.starts[i].position;
  }
}

bool PairwiseProtocol::inContact(int drone, Tick now) const {
  return toSeconds(now - peers_[drone].heard_at) <= params_.contact_timeout;
}

void PairwiseProtocol::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  ByteReader reader = datagram.body();
  const int sender = reader.getBelow(static_cast<int>(peers_.size()));
  if (sender == id_) return;
  if (datagram.kind() == MessageKind::kStatus) receiveStatus(now, sender, reader);
  if (datagram.kind() == MessageKind::kPartitionRequest)
    receiveRequest(now, sender, reader, outbox);
  if (datagram.kind() == MessageKind::kPartitionResponse) receiveResponse(now, sender, reader);
}

void PairwiseProtocol::announce(Tick now, const DroneStatus& status, Outbox& outbox) {
  if (peers_.size() == 1 || (now < next_status_ && adopted_.empty())) return;
  next_status_ = now + toTicks(params_.status_interval);
  ByteWriter message = begin(MessageKind::kStatus);
  putPosition(message, status.position, box_);
  message.putVarint(static_cast<int>(status.idle));
  message.putVarint(std::min<Tick>(now - peers_[id_].attempted_at, kMaxAge - 1));
  message.putVarint(static_cast<int>(status.first_work.has_value()));
  if (status.first_work) {
    message.putVarint(status.first_work->first);
    message.putVarint(status.first_work->second);
  }
  std::vector<int> units = std::exchange(adopted_, {});
  if (units.empty()) {
    units.resize(std::min(kPageUnits, ownership_.unitCount() - next_page_unit_));
    std::iota(units.begin(), units.end(), next_page_unit_);
    next_page_unit_ = (units.back() + 1) % ownership_.unitCount();
  }
  Ownership::encode(standingClaims(units), kClaimBytes, message);
  outbox.emplace_back(std::move(message));
}

void PairwiseProtocol::receiveStatus(Tick now, int sender, ByteReader& reader) {
  DroneStatus status;
  status.position = getPosition(reader, box_);
  status.idle = reader.getBelow(2) == 1;
  const Tick attempted_at = now - reader.getBelow(kMaxAge);
  if (reader.getBelow(2) == 1) {
    const int lowest = reader.getBelow(ownership_.unitCount());
    status.first_work = {lowest, reader.getBelow(ownership_.unitCount())};
  }
  const std::vector<Claim> claims = ownership_.decode(reader);
  if (!reader.ok()) return;
  Peer& peer = peers_[sender];
  peer.status = status;
  peer.heard_at = now;
  peer.attempted_at = std::max(peer.attempted_at, attempted_at);
  if (!status.idle) peer.busy_at = now;
  merge(claims);
}

/// RequestInteraction, lines 2-9.
std::optional<int> PairwiseProtocol::choosePartner(Tick now, const DroneStatus& status) {
  const auto attempted_lately = [&](int drone) {
    return toSeconds(now - peers_[drone].attempted_at) <= params_.attempt_window;
  };
  if (now < next_request_ || attempted_lately(id_)) return std::nullopt;

  std::vector<int> nearby;
  for (int drone = 0; drone < std::ssize(peers_); ++drone) {
    const bool both_idle = status.idle && peers_[drone].status.idle;
    if (drone != id_ && inContact(drone, now) && !both_idle) nearby.push_back(drone);
  }
  std::ranges::stable_sort(nearby, {}, [&](int drone) {
    return (peers_[drone].status.position - status.position).squaredNorm();
  });
  if (std::ssize(nearby) > params_.nearest_partners) nearby.resize(params_.nearest_partners);
  std::erase_if(nearby, [&](int drone) {
    return attempted_lately(drone) ||
           toSeconds(now - peers_[drone].succeeded_at) < params_.retry_interval;
  });
  if (nearby.empty()) return std::nullopt;
  // The jitter keeps two drones from asking at the same moment again and again.
  next_request_ = now + toTicks(params_.retry_interval * random_.uniform(1.0, 1.5));
  return std::ranges::min(nearby, {}, [&](int drone) { return peers_[drone].succeeded_at; });
}

void PairwiseProtocol::propose(Tick now, int partner, std::vector<Claim> transfers,
                               Outbox& outbox) {
  if (transfers.empty()) {
    peers_[partner].succeeded_at = now;
    return;
  }
  std::ranges::sort(transfers, {}, &Claim::unit);
  ByteWriter message = begin(MessageKind::kPartitionRequest);
  message.putVarint(partner);
  Ownership::encode(transfers, kClaimBytes, message);
  outbox.emplace_back(std::move(message));
  peers_[id_].attempted_at = now;
}

/// RespondInteraction. The double check also refuses a request built on an outdated view, which
/// covers late and repeated ones.
void PairwiseProtocol::receiveRequest(Tick now, int sender, ByteReader& reader, Outbox& outbox) {
  const int partner = reader.getBelow(static_cast<int>(peers_.size()));
  const std::vector<Claim> transfers = ownership_.decode(reader);
  if (!reader.ok()) return;
  peers_[sender].attempted_at = now;
  if (partner != id_) return;

  const auto is_new = [&](const Claim& claim) {
    return claim.version > ownership_.claimOf(claim.unit).version;
  };
  const bool accepted = toSeconds(now - peers_[id_].attempted_at) > params_.attempt_window &&
                        std::ranges::all_of(transfers, is_new);
  if (accepted) {
    peers_[id_].attempted_at = peers_[sender].succeeded_at = now;
    merge(transfers);
  }
  std::vector<int> units(transfers.size());
  std::ranges::transform(transfers, units.begin(), &Claim::unit);
  ByteWriter message = begin(MessageKind::kPartitionResponse);
  message.putVarint(sender);
  message.putVarint(static_cast<int>(accepted));
  Ownership::encode(standingClaims(units), kClaimBytes, message);
  outbox.emplace_back(std::move(message));
}

/// Whoever hears a response learns from it, however late.
void PairwiseProtocol::receiveResponse(Tick now, int sender, ByteReader& reader) {
  const int requester = reader.getBelow(static_cast<int>(peers_.size()));
  const bool accepted = reader.getBelow(2) == 1;
  const std::vector<Claim> claims = ownership_.decode(reader);
  if (!reader.ok()) return;
  merge(claims);
  if (!accepted) return;
  peers_[sender].attempted_at = now;
  if (requester == id_) peers_[sender].succeeded_at = now;
}

void PairwiseProtocol::adopt(std::span<const int> units) {
  std::vector<Claim> claims;
  for (const int unit : units) claims.push_back(ownership_.transfer(unit, id_));
  merge(claims);
  adopted_.assign(units.begin(), units.end());
  std::ranges::sort(adopted_);
}

ByteWriter PairwiseProtocol::begin(MessageKind kind) const {
  ByteWriter message = beginMessage(kind);
  message.putVarint(id_);
  return message;
}

std::vector<Claim> PairwiseProtocol::standingClaims(std::span<const int> units) const {
  std::vector<Claim> claims;
  claims.reserve(units.size());
  for (const int unit : units) claims.push_back(ownership_.claimOf(unit));
  return claims;
}

}  // namespace racer
