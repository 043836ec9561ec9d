#include "coordination/pairwise/pairwise_protocol.hpp"

#include <algorithm>
#include <numeric>

namespace racer {
namespace {

constexpr int kPageUnits = 96;
constexpr std::size_t kClaimBytes = kMaxDatagramBytes - 100;

}  // namespace

PairwiseProtocol::PairwiseProtocol(const Briefing& briefing, PeerTable& peers,
                                   std::vector<int> first_owners, const PairwiseParams& params)
    : id_(briefing.id),
      roster_(briefing, peers, params),
      ownership_(std::move(first_owners), briefing.teamSize()),
      first_work_(briefing.starts.size()) {}

void PairwiseProtocol::receive(Tick now, const Datagram& datagram, Outbox& outbox) {
  ByteReader reader = datagram.body();
  const int sender = roster_.readDrone(reader);
  if (sender == id_) return;
  if (datagram.kind() == MessageKind::kStatus) {
    receiveStatus(now, sender, reader);
  } else if (datagram.kind() == MessageKind::kPartitionRequest) {
    receiveRequest(now, sender, reader, outbox);
  } else if (datagram.kind() == MessageKind::kPartitionResponse) {
    receiveResponse(now, sender, reader);
  }
}

void PairwiseProtocol::announce(Tick now, const DroneStatus& status, Outbox& outbox) {
  if (!roster_.statusIsDue(now) && adopted_.empty()) return;
  ByteWriter message = roster_.beginStatus(now, status);
  const FirstWork& first_work = first_work_[id_];
  message.putFlag(first_work.has_value());
  if (first_work) {
    message.putVarint(first_work->first);
    message.putVarint(first_work->second);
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
  const Roster::Report report = roster_.readStatus(reader);
  FirstWork first_work;
  if (reader.getFlag()) {
    const int lowest = reader.getBelow(ownership_.unitCount());
    first_work = {lowest, reader.getBelow(ownership_.unitCount())};
  }
  const std::vector<Claim> claims = ownership_.decode(reader);
  if (!reader.ok()) return;
  roster_.hear(now, sender, report);
  first_work_[sender] = first_work;
  merge(claims);
}

void PairwiseProtocol::propose(Tick now, int partner, std::vector<Claim> transfers,
                               Outbox& outbox) {
  if (transfers.empty()) {
    roster_.noteSuccess(partner, now);
    return;
  }
  std::ranges::sort(transfers, {}, &Claim::unit);
  ByteWriter message = roster_.begin(MessageKind::kPartitionRequest);
  message.putVarint(partner);
  Ownership::encode(transfers, kClaimBytes, message);
  outbox.emplace_back(std::move(message));
  roster_.noteAttempt(id_, now);
}

/// RespondInteraction. The double check also refuses a request built on an outdated view, which
/// covers late and repeated ones.
void PairwiseProtocol::receiveRequest(Tick now, int sender, ByteReader& reader, Outbox& outbox) {
  const int partner = roster_.readDrone(reader);
  const std::vector<Claim> transfers = ownership_.decode(reader);
  if (!reader.ok()) return;
  roster_.noteAttempt(sender, now);
  if (partner != id_) return;

  const auto is_new = [&](const Claim& claim) {
    return claim.version > ownership_.claimOf(claim.unit).version;
  };
  const bool accepted =
      !roster_.attemptedLately(id_, now) && std::ranges::all_of(transfers, is_new);
  if (accepted) {
    roster_.noteAttempt(id_, now);
    roster_.noteSuccess(sender, now);
    roster_.noteExchange(sender);
    merge(transfers);
  }
  std::vector<int> units(transfers.size());
  std::ranges::transform(transfers, units.begin(), &Claim::unit);
  ByteWriter message = roster_.begin(MessageKind::kPartitionResponse);
  message.putVarint(sender);
  message.putFlag(accepted);
  Ownership::encode(standingClaims(units), kClaimBytes, message);
  outbox.emplace_back(std::move(message));
}

/// Whoever hears a response learns from it, however late.
void PairwiseProtocol::receiveResponse(Tick now, int sender, ByteReader& reader) {
  const int requester = roster_.readDrone(reader);
  const bool accepted = reader.getFlag();
  const std::vector<Claim> claims = ownership_.decode(reader);
  if (!reader.ok()) return;
  merge(claims);
  if (!accepted) return;
  roster_.noteAttempt(sender, now);
  if (requester != id_) return;
  roster_.noteSuccess(sender, now);
  roster_.noteExchange(sender);
}

void PairwiseProtocol::adopt(std::span<const int> units) {
  std::vector<Claim> claims = standingClaims(units);
  for (Claim& claim : claims) claim = ownership_.transfer(claim.unit, id_);
  merge(claims);
  adopted_.assign(units.begin(), units.end());
  std::ranges::sort(adopted_);
}

std::vector<Claim> PairwiseProtocol::standingClaims(std::span<const int> units) const {
  std::vector<Claim> claims;
  claims.reserve(units.size());
  for (const int unit : units) claims.push_back(ownership_.claimOf(unit));
  return claims;
}

}  // namespace racer
