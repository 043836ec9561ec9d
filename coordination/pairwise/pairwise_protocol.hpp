#pragma once

#include <utility>

#include "coordination/pairwise/ownership.hpp"
#include "coordination/peers/roster.hpp"

namespace racer {

/// The request-response scheme of Algorithm 2, over numbered units of work. A request carries the
/// proposed claims, and every response and status carries claims as they stand.
class PairwiseProtocol {
 public:
  /// The lowest and highest unit of the work that a drone does first.
  using FirstWork = std::optional<std::pair<int, int>>;

  PairwiseProtocol(const Briefing& briefing, PeerTable& peers, std::vector<int> first_owners,
                   const PairwiseParams& params);

  Roster& roster() { return roster_; }
  [[nodiscard]] const Roster& roster() const { return roster_; }
  [[nodiscard]] const Ownership& ownership() const { return ownership_; }
  [[nodiscard]] const FirstWork& firstWork(int drone) const { return first_work_[drone]; }
  void setFirstWork(const FirstWork& work) { first_work_[id_] = work; }
  /// Whether this drone gained or lost a unit since the last call.
  bool takeReassigned() { return std::exchange(reassigned_, false); }

  void receive(Tick now, const Datagram& datagram, Outbox& outbox);
  /// Broadcasts the status, with a page of the ownership table, when it is due.
  void announce(Tick now, const DroneStatus& status, Outbox& outbox);

  /// With no transfers, the pair is taken to have agreed on what it has.
  void propose(Tick now, int partner, std::vector<Claim> transfers, Outbox& outbox);
  /// Takes units from an owner that cannot or does not work on them.
  void adopt(std::span<const int> units);

 private:
  void receiveStatus(Tick now, int sender, ByteReader& reader);
  void receiveRequest(Tick now, int sender, ByteReader& reader, Outbox& outbox);
  void receiveResponse(Tick now, int sender, ByteReader& reader);
  [[nodiscard]] std::vector<Claim> standingClaims(std::span<const int> units) const;
  void merge(std::span<const Claim> claims) { reassigned_ |= ownership_.merge(claims, id_); }

  int id_;
  Roster roster_;
  Ownership ownership_;
  std::vector<FirstWork> first_work_;
  bool reassigned_ = false;
  int next_page_unit_ = 0;
  std::vector<int> adopted_;
};

}  // namespace racer
