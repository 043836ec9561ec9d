#include "racer_sim/coordinator.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "agents/methods.hpp"
#include "api/conversions.hpp"

namespace racer {
namespace {

// The kind takes one byte, and the sender at most two.
static_assert(api::kMaxMessageBytes + 3 <= kMaxDatagramBytes);

api::Briefing publicBriefing(const Briefing& briefing) {
  std::vector<api::State> starts;
  for (const Viewpoint& start : briefing.starts) {
    starts.push_back(publicState(start.position, Vec3::Zero(), start.yaw));
  }
  return {.id = briefing.id,
          .team_size = briefing.teamSize(),
          .box_min = publicVector(briefing.box.min()),
          .box_max = publicVector(briefing.box.max()),
          .starts = std::move(starts),
          .seed = briefing.seed};
}

/// Runs a user's coordinator on a drone, and is the drone that it sees. Path lengths come from the
/// same sparse graph as those of RACER and the baselines.
class CoordinatorAdapter final : public Coordinator, private api::Drone {
 public:
  CoordinatorAdapter(const Onboard& onboard, const CoordinationParams& params,
                     const api::Method& method)
      : onboard_(onboard),
        briefing_(publicBriefing(onboard.briefing)),
        hgrid_(onboard.belief.map, briefing_.team_size, params.hgrid),
        graph_(onboard.belief.map, hgrid_),
        user_(method.make(briefing_)) {
    if (!user_) fail("made no coordinator; its make must not return null");
    status_.position = onboard.briefing.starts[briefing_.id].position;
    status_.yaw = onboard.briefing.starts[briefing_.id].yaw;
  }

  void receive(Tick now, const Datagram& datagram, Outbox& outbox) override {
    ByteReader reader = datagram.body();
    const int sender = reader.getBelow(briefing_.team_size);
    if (!reader.ok() || sender == briefing_.id) return;
    std::vector<std::byte> message;
    while (!reader.atEnd()) message.push_back(reader.get<std::byte>());
    now_ = now;
    user_->receive(*this, sender, message);
    flushInto(outbox);
  }

  bool update(Tick now, std::span<const BlockChange> changes, const DroneStatus& status,
              Outbox& outbox) override {
    hgrid_.invalidate(changes);
    graph_.update(changes);
    now_ = now;
    status_ = status;
    user_->update(*this);
    flushInto(outbox);
    return std::exchange(replan_wanted_, false);
  }

  Assignment assign(Tick now, const DroneStatus& status) override {
    now_ = now;
    status_ = status;
    const std::vector<api::Cluster> offered = clusters();
    if (offered.empty()) return {};
    const std::vector<std::int64_t> chosen = user_->choose(*this, offered);
    Assignment assignment;
    for (const std::int64_t id : std::set(chosen.begin(), chosen.end())) {
      if (std::ranges::find(offered, id, &api::Cluster::id) == offered.end()) {
        fail("chose cluster " + std::to_string(id) + ", which is not among those it was offered");
      }
      assignment.tasks.push_back({&onboard_.belief.frontiers.clusters().at(id)});
    }
    return assignment;
  }

  double roughLength(const Vec3& from, const Vec3& to) override {
    return graph_.roughLength(from, to);
  }
  [[nodiscard]] bool mayFinish() const override { return user_->mayFinish(); }
  [[nodiscard]] CoordinationView view() const override { return {}; }

 private:
  [[nodiscard]] const api::Briefing& briefing() const override { return briefing_; }
  [[nodiscard]] double time() const override { return toSeconds(now_); }
  [[nodiscard]] api::State state() const override {
    return publicState(status_.position, status_.velocity, status_.yaw);
  }
  [[nodiscard]] std::optional<api::Vector> target() const override {
    return status_.target ? std::optional(publicVector(*status_.target)) : std::nullopt;
  }
  [[nodiscard]] bool halted() const override { return status_.halted; }
  void replan() override { replan_wanted_ = true; }

  std::vector<api::Cluster> clusters() override {
    std::vector<api::Cluster> live;
    std::vector<Vec3> centroids;
    {
      const ScopedTimer timer(onboard_.times[Module::kFis]);
      onboard_.belief.frontiers.update({&onboard_.briefing.box, 1});
    }
    for (const auto& [id, cluster] : onboard_.belief.frontiers.clusters()) {
      if (!onboard_.belief.isLive(cluster, now_)) continue;
      live.push_back({id, publicVector(cluster.centroid), cluster.voxel_count, cluster.openness});
      centroids.push_back(cluster.centroid);
    }
    if (live.empty()) return live;
    const ScopedTimer timer(onboard_.times[Module::kPath]);
    const std::vector<double> lengths = graph_.distancesFromDrone(status_.position, centroids);
    for (std::size_t i = 0; i < live.size(); ++i) {
      live[i].path_length = lengthOrDetour(lengths[i], status_.position, centroids[i]);
    }
    return live;
  }

  double pathLength(const api::Vector& from, const api::Vector& to) override {
    return roughLength(inBox(from), inBox(to));
  }

  void broadcast(std::span<const std::byte> message) override {
    if (message.size() > api::kMaxMessageBytes) {
      fail<std::length_error>("sent " + std::to_string(message.size()) + " bytes; the limit is " +
                              std::to_string(api::kMaxMessageBytes) + ", so split the message");
    }
    ByteWriter writer = beginMessage(MessageKind::kStatus);
    writer.putVarint(briefing_.id);
    for (const std::byte byte : message) writer.put(byte);
    unsent_.emplace_back(std::move(writer));
  }

  void flushInto(Outbox& outbox) {
    outbox.insert(outbox.end(), unsent_.begin(), unsent_.end());
    unsent_.clear();
  }

  /// The graph ends at the box.
  [[nodiscard]] Vec3 inBox(const api::Vector& point) const {
    const Vec3 place(point.x, point.y, point.z);
    if (!place.allFinite()) fail("asked for a path length to a point that is not finite");
    return place.cwiseMax(onboard_.briefing.box.min()).cwiseMin(onboard_.briefing.box.max());
  }

  template <class Error = std::logic_error>
  [[noreturn]] void fail(const std::string& mistake) const {
    throw Error("method '" + onboard_.briefing.method + "' " + mistake);
  }

  Onboard onboard_;
  api::Briefing briefing_;
  Hgrid hgrid_;
  CellGraph graph_;
  std::unique_ptr<api::Coordinator> user_;
  Tick now_ = 0;
  DroneStatus status_;
  /// `assign` has no outbox, so what `choose` sends waits here for the next message or frame.
  Outbox unsent_;
  bool replan_wanted_ = false;
};

}  // namespace

void api::registerMethod(Method method) {
  if (!method.make) {
    throw std::invalid_argument("method '" + method.name + "' needs a function as its make");
  }
  racer::Method added = {method.name, {}, method.needs_unlimited_range};
  added.always_verifies = true;
  added.make_coordinator = [user = std::move(method)](const Onboard& onboard,
                                                      const CoordinationParams& params) {
    return std::make_unique<CoordinatorAdapter>(onboard, params, user);
  };
  withPublicErrors([&] { addMethod(std::move(added)); });
}

}  // namespace racer
