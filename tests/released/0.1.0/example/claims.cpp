// racer_sim with one more method, `claims`: each drone announces its target, and flies to the
// nearest cluster that is clear of its teammates' claims.

#include <algorithm>
#include <cstring>
#include <racer_sim/coordinator.hpp>
#include <racer_sim/program.hpp>

namespace {

using namespace racer::api;

constexpr double kClaimRadius = 6.0;     // m
constexpr double kClaimPenalty = 15.0;   // m of path, at the claim's centre
constexpr double kOpennessBonus = 3.0;   // m of path
constexpr double kLoyaltyBonus = 2.0;    // m of path, which keeps a drone from wavering
constexpr double kClaimLifetime = 1.0;   // s, so a lost teammate's claim lapses
constexpr double kAnnounceEvery = 0.25;  // s, since any message may be lost

class Claims : public Coordinator {
 public:
  explicit Claims(const Briefing& briefing) : claims_(briefing.team_size) {}

  std::vector<std::int64_t> choose(Drone& drone, const std::vector<Cluster>& clusters) override {
    const auto cost = [&](const Cluster& cluster) { return costOf(cluster, drone); };
    return {std::ranges::min(clusters, {}, cost).id};
  }

  void update(Drone& drone) override {
    const std::optional<Vector> target = drone.target();
    if (!target || drone.halted() || drone.time() < next_announcement_) return;
    next_announcement_ = drone.time() + kAnnounceEvery;
    drone.broadcast(std::as_bytes(std::span(&*target, 1)));
  }

  void receive(Drone& drone, int sender, std::span<const std::byte> message) override {
    if (message.size() != sizeof(Vector)) return;
    std::memcpy(&claims_[sender].place, message.data(), sizeof(Vector));
    claims_[sender].ends_at = drone.time() + kClaimLifetime;
  }

 private:
  struct Claim {
    Vector place;
    double ends_at = 0.0;
  };

  [[nodiscard]] double costOf(const Cluster& cluster, const Drone& drone) const {
    double cost = cluster.path_length - kOpennessBonus * cluster.openness;
    const std::optional<Vector> target = drone.target();
    const bool is_own = target && distance(*target, cluster.centroid) < 1.5;
    if (is_own) cost -= kLoyaltyBonus;
    // Of two drones with one target, the lower number keeps it.
    const int rivals = is_own ? drone.briefing().id : drone.briefing().team_size;
    for (const Claim& claim : std::span(claims_).first(rivals)) {
      if (claim.ends_at <= drone.time()) continue;
      const double overlap = 1.0 - distance(claim.place, cluster.centroid) / kClaimRadius;
      cost += kClaimPenalty * std::max(overlap, 0.0);
    }
    return cost;
  }

  std::vector<Claim> claims_;
  double next_announcement_ = 0.0;
};

}  // namespace

int main(int argc, char** argv) {
  registerMethod(
      {"claims", [](const Briefing& briefing) { return std::make_unique<Claims>(briefing); }});
  return runCommandLine(argc, argv);
}
