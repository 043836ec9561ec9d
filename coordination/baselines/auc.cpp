#include <algorithm>

#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/cluster_coordinator.hpp"
#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// Smith and Hollinger (2018): each drone bids reward less travel cost for its best cluster.
/// Where two neighbours' targets conflict, the lower bid looks for another.
class Auc : public ClusterCoordinator {
 public:
  Auc(const Onboard& onboard, const CoordinationParams& params)
      : ClusterCoordinator(onboard, params), bids_(onboard.briefing.starts.size()) {}

 private:
  void negotiate(Tick now, const DroneStatus& status, Outbox& /*outbox*/) override {
    if (bidding_ && status.target && isOutbid(now, *status.target, bids_[id()])) reassign();
  }

  Clusters choose(Tick now, const DroneStatus& status, const Clusters& live) override {
    const std::vector<double> times = travelTimes(status, live);
    Clusters best;
    float& own_bid = bids_[id()] = std::numeric_limits<float>::lowest();
    for (std::size_t i = 0; i < live.size(); ++i) {
      const auto bid = static_cast<float>(params().open_reward * live[i]->openness - times[i]);
      if (bid <= own_bid || isOutbid(now, live[i]->centroid, bid)) continue;
      own_bid = bid;
      best = {live[i]};
    }
    bidding_ = !best.empty();
    return best;
  }

  bool isOutbid(Tick now, const Vec3& target, float bid) {
    for (int drone = 0; drone < roster().size(); ++drone) {
      const std::optional<Vec3>& theirs = roster().peer(drone).status.target;
      if (roster().inContact(drone, now) && theirs &&
          std::pair(bids_[drone], id()) > std::pair(bid, drone) &&
          (*theirs - target).norm() < params().auction_radius &&
          inSight(onboard().belief.map, target, *theirs)) {
        return true;
      }
    }
    return false;
  }

  void addToStatus(ByteWriter& message) const override { message.put(bids_[id()]); }

  void hear(Tick /*now*/, MessageKind kind, int sender, ByteReader& reader,
            Outbox& /*outbox*/) override {
    const auto bid = reader.get<float>();
    if (kind == MessageKind::kStatus && reader.ok()) bids_[sender] = bid;
  }

  std::vector<float> bids_;
  /// False while the drone does spare work, for which it has no bid to lose.
  bool bidding_ = false;
};

}  // namespace

std::unique_ptr<Coordinator> makeAuc(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Auc>(onboard, params);
}

}  // namespace racer
