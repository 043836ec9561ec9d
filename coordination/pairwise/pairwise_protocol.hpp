#pragma once

#include <optional>
#include <utility>

#include "coordination/pairwise/ownership.hpp"
#include "core/briefing.hpp"
#include "core/clock.hpp"
#include "core/datagram.hpp"
#include "core/parameters.hpp"
#include "core/random.hpp"

namespace racer {

struct PairwiseParams {
  double attempt_window = 0.1;
  double retry_interval = 0.5;
  double status_interval = 0.2;
  double contact_timeout = 1.0;
  int nearest_partners = 6;

  void declare(ParameterList& list) {
    list.add("attempt_window", attempt_window, "s", {0.01, 5},
             "A drone that attempted an interaction this recently joins no other (epsilon_att)");
    list.add("retry_interval", retry_interval, "s", {0.1, 60},
             "Least time between a drone's requests, and between interactions of one pair");
    list.add("status_interval", status_interval, "s", {0.05, 5}, "Time between status broadcasts");
    list.add("contact_timeout", contact_timeout, "s", {0.1, 60},
             "A teammate unheard for this long is out of contact");
    list.add("nearest_partners", nearest_partners, "", {1, 1000},
             "Partners are chosen among this many nearest teammates");
  }
};

/// What a drone tells its neighbours about itself.
struct DroneStatus {
  Vec3 position = Vec3::Zero();
  bool idle = false;
  /// The lowest and highest unit of the work that it does first.
  std::optional<std::pair<int, int>> first_work;
};

/// The request-response scheme of Algorithm 2, over numbered units of work. A request carries the
/// proposed claims, and every response and status carries claims as they stand.
class PairwiseProtocol {
 public:
  struct Peer {
    DroneStatus status;
    Tick heard_at = kLongAgo;
    /// When it was last heard with work in hand.
    Tick busy_at = 0;
    Tick attempted_at = kLongAgo;  // T_att
    Tick succeeded_at = kLongAgo;  // T_succ
  };

  PairwiseProtocol(const Briefing& briefing, std::vector<int> first_owners,
                   const PairwiseParams& params);

  [[nodiscard]] const Ownership& ownership() const { return ownership_; }
  [[nodiscard]] const Peer& peer(int drone) const { return peers_[drone]; }
  [[nodiscard]] bool inContact(int drone, Tick now) const;
  /// Whether this drone gained or lost a unit since the last call.
  bool takeReassigned() { return std::exchange(reassigned_, false); }

  void receive(Tick now, const Datagram& datagram, Outbox& outbox);
  /// Broadcasts the status, with a page of the ownership table, when it is due.
  void announce(Tick now, const DroneStatus& status, Outbox& outbox);

  /// The teammate to partition with now, if any. Follow up with `propose`.
  std::optional<int> choosePartner(Tick now, const DroneStatus& status);
  /// With no transfers, the pair is taken to have agreed on what it has.
  void propose(Tick now, int partner, std::vector<Claim> transfers, Outbox& outbox);
  /// Takes units from an owner that cannot or does not work on them.
  void adopt(std::span<const int> units);

 private:
  void receiveStatus(Tick now, int sender, ByteReader& reader);
  void receiveRequest(Tick now, int sender, ByteReader& reader, Outbox& outbox);
  void receiveResponse(Tick now, int sender, ByteReader& reader);
  [[nodiscard]] ByteWriter begin(MessageKind kind) const;
  [[nodiscard]] std::vector<Claim> standingClaims(std::span<const int> units) const;
  void merge(std::span<const Claim> claims) { reassigned_ |= ownership_.merge(claims, id_); }

  int id_;
  Box box_;
  PairwiseParams params_;
  Random random_;
  Ownership ownership_;
  std::vector<Peer> peers_;
  bool reassigned_ = false;
  Tick next_request_;
  Tick next_status_ = 0;
  int next_page_unit_ = 0;
  std::vector<int> adopted_;
};

}  // namespace racer
