#include "sim/mission.hpp"

#include <algorithm>
#include <optional>

#include "coordination/methods.hpp"
#include "core/input_error.hpp"
#include "sim/camera.hpp"
#include "sim/quadrotor.hpp"
#include "sim/referee.hpp"
#include "sim/team_map.hpp"
#include "sim/thread_team.hpp"

namespace racer {
namespace {

constexpr Tick kTicksPerSnapshot = kTicksPerSecond / 10;

/// Several times what a team needs for the usual scenes.
double scaledTimeLimit(const Scene& scene, const AgentParams& agent) {
  const Vec3 size = scene.world->box().sizes();
  const double volume = size.x() * size.y() * std::max(size.z(), 2.0);
  const AgentParams usual;
  const double slow_flight =
      std::max({1.0, usual.limits.speed / agent.limits.speed,
                std::sqrt(usual.limits.acceleration / agent.limits.acceleration),
                usual.limits.yaw_rate / agent.limits.yaw_rate});
  const auto view_of = [](const CameraParams& camera) {
    return square(camera.range) * camera.horizontal_fov_deg * camera.vertical_fov_deg;
  };
  const double small_view = std::max(1.0, view_of(usual.camera) / view_of(agent.camera));
  const auto drones = static_cast<double>(scene.starts.size());
  return std::ceil(slow_flight * small_view * (120.0 + volume / std::sqrt(drones)));
}

/// Far beyond any collision: the numbers of such a state would soon overflow. NaN counts too.
bool outOfControl(const VehicleState& state, const Box& box) {
  constexpr double kFarthest = 1000.0;
  constexpr double kFastestSpin = 100.0;
  return !(box.squaredExteriorDistance(state.pose.position) < square(kFarthest) &&
           state.velocity.allFinite() &&
           state.angular_velocity.squaredNorm() < square(kFastestSpin));
}

}  // namespace

bool methodSuitsRadio(const MissionParams& params) {
  return !needsUnlimitedRange(params.method) || params.radio.range == kUnlimited;
}

class Mission::Run {
 public:
  Run(Scene scene, const MissionParams& params);

  void step();
  void end(Ending ending);

 private:
  friend class Mission;

  struct Drone {
    std::unique_ptr<Agent> agent;
    Quadrotor body;
    std::vector<Sighting> sightings;
  };
  /// What one thread needs to serve any drone.
  struct Workspace {
    Camera camera;
    FrameView view;
    ModuleTimes times;
  };

  void prepare();
  void deliverDatagrams();
  void lookAndThink();
  void lookAndThink(Drone& drone, Workspace& workspace) const;
  Ending checkEnding();
  void fly();
  void broadcastOutboxes();
  void takeSnapshot();

  [[nodiscard]] int droneCount() const { return static_cast<int>(scene_.starts.size()); }
  [[nodiscard]] Tick nextFrame() const {
    return toTicks(static_cast<double>(frames_) / params_.agent.camera.rate);
  }

  Scene scene_;
  MissionParams params_;
  double time_limit_;
  ThreadTeam threads_;
  Radio radio_;
  std::optional<ObstacleBoxes> obstacles_;
  std::optional<Referee> referee_;
  std::vector<Workspace> workspaces_;
  std::vector<Drone> drones_;
  std::vector<VehicleState> states_;

  Tick now_ = 0;
  std::int64_t frames_ = 0;
  Ending ending_ = Ending::kNotYet;
  std::vector<Snapshot> recording_;
  ModuleTimes times_;
};

Mission::Run::Run(Scene scene, const MissionParams& params)
    : scene_(std::move(scene)),
      params_(checked(params)),
      time_limit_(params.max_time > 0.0 ? params.max_time : scaledTimeLimit(scene_, params.agent)),
      threads_(params.threads, droneCount()),
      radio_(params.radio, droneCount(), params.seed) {
  if (scene_.starts.empty()) throw InputError("the scene has no start; give one for each drone");
  if (!methodSuitsRadio(params)) {
    throw InputError("method '" + params.method +
                     "' is central and needs constant contact with every drone; use --comm-range "
                     "inf, or a decentralised method such as racer");
  }
  for (const Viewpoint& start : scene_.starts) {
    drones_.push_back({nullptr, Quadrotor(params.agent.airframe, start), {}});
    states_.push_back(drones_.back().body.state());
  }
  for (int thread = 0; thread < threads_.size(); ++thread) {
    workspaces_.push_back({Camera(params.agent.camera), FrameView(params.agent.camera), {}});
  }
  prepare();
}

/// The slow parts of the set-up, side by side.
void Mission::Run::prepare() {
  const World& world = *scene_.world;
  std::vector<std::function<void()>> jobs = {[&] { referee_.emplace(world, scene_.starts); },
                                             [&] { obstacles_.emplace(world); }};
  for (int id = 0; id < droneCount(); ++id) {
    jobs.emplace_back([&, id] {
      const Briefing briefing{id, world.box(), scene_.starts, params_.method, params_.seed};
      drones_[id].agent = std::make_unique<Agent>(briefing, params_.agent);
    });
  }
  threads_.run(static_cast<int>(jobs.size()), [&](int job, int /*thread*/) { jobs[job](); });
}

void Mission::Run::step() {
  do {
    deliverDatagrams();
    if (now_ == nextFrame()) lookAndThink();
    if (const Ending ending = checkEnding(); ending != Ending::kNotYet) {
      end(ending);
      return;
    }
    if (now_ % kTicksPerSnapshot == 0) takeSnapshot();
    fly();
    broadcastOutboxes();
    ++now_;
  } while (now_ != nextFrame());
}

void Mission::Run::end(Ending ending) {
  ending_ = ending;
  takeSnapshot();
}

void Mission::Run::deliverDatagrams() {
  radio_.deliver(now_, [this](int receiver, const Datagram& datagram) {
    drones_[receiver].agent->receive(now_, datagram);
  });
}

void Mission::Run::lookAndThink() {
  threads_.run(droneCount(),
               [this](int id, int thread) { lookAndThink(drones_[id], workspaces_[thread]); });
  for (const Drone& drone : drones_) referee_->credit(drone.sightings);
  ++frames_;
}

void Mission::Run::lookAndThink(Drone& drone, Workspace& workspace) const {
  const VehicleState& state = drone.body.state();
  const DepthImage& image = [&]() -> const DepthImage& {
    const ScopedTimer timer(workspace.times[Module::kCamera]);
    return workspace.camera.capture(*obstacles_, state.pose);
  }();
  {
    const ScopedTimer timer(workspace.times[Module::kReferee]);
    drone.sightings = referee_->coverage().sight(image, state.pose, workspace.view);
  }
  drone.agent->think(now_, state, image);
}

Ending Mission::Run::checkEnding() {
  for (int id = 0; id < droneCount(); ++id) {
    referee_->noteFinished(id, drones_[id].agent->finished());
  }
  if (referee_->allFinished()) return Ending::kAllFinished;
  return toSeconds(now_) >= time_limit_ ? Ending::kTimeLimit : Ending::kNotYet;
}

void Mission::Run::fly() {
  {
    const ScopedTimer timer(times_[Module::kPhysics]);
    for (int id = 0; id < droneCount(); ++id) {
      Drone& drone = drones_[id];
      drone.body.step(drone.agent->control(now_, states_[id]));
      states_[id] = drone.body.state();
      if (outOfControl(states_[id], scene_.world->box())) {
        throw InputError("drone " + std::to_string(id) + " went out of control after " +
                         formatNumber(toSeconds(now_)) +
                         " s; choose controller gains and limits that suit the airframe");
      }
    }
  }
  const ScopedTimer timer(times_[Module::kReferee]);
  referee_->observe(states_);
}

void Mission::Run::broadcastOutboxes() {
  for (int id = 0; id < droneCount(); ++id) {
    radio_.broadcast(now_, id, states_, drones_[id].agent->outbox());
  }
}

void Mission::Run::takeSnapshot() {
  if (!params_.record) return;
  std::int64_t bytes = 0;
  for (const Traffic& traffic : radio_.traffic()) bytes += traffic.bytes;
  recording_.push_back(
      {toSeconds(now_), referee_->coverage().share(), referee_->pathLength(), bytes, states_});
}

Mission::Mission(const Scene& scene, const MissionParams& params)
    : run_(std::make_unique<Run>(scene, params)) {}
Mission::Mission(Mission&&) noexcept = default;
Mission& Mission::operator=(Mission&&) noexcept = default;
Mission::~Mission() = default;

void Mission::step() {
  if (!done()) run_->step();
}

void Mission::interrupt() {
  if (!done()) run_->end(Ending::kInterrupted);
}

bool Mission::done() const { return run_->ending_ != Ending::kNotYet; }
double Mission::time() const { return toSeconds(run_->now_); }
double Mission::timeLimit() const { return run_->time_limit_; }
double Mission::coverage() const { return run_->referee_->coverage().share(); }
std::span<const VehicleState> Mission::states() const { return run_->states_; }
const std::vector<Snapshot>& Mission::recording() const { return run_->recording_; }

OccupancyMap Mission::teamMap() const {
  std::vector<const OccupancyMap*> maps;
  maps.reserve(run_->drones_.size());
  for (const Run::Drone& drone : run_->drones_) maps.push_back(&drone.agent->map());
  OccupancyMap team(run_->scene_.world->box(), run_->params_.agent.map);
  mergeMaps(maps, team);
  return team;
}

MissionResult Mission::result() const {
  MissionResult result = run_->referee_->result(run_->ending_);
  result.traffic = run_->radio_.traffic();
  result.times = run_->times_;
  for (const Run::Workspace& workspace : run_->workspaces_) result.times.add(workspace.times);
  for (int id = 0; id < run_->droneCount(); ++id) {
    result.drones[id].bytes_sent = run_->radio_.bytesSentBy(id);
    result.times.add(run_->drones_[id].agent->times());
  }
  return result;
}

}  // namespace racer
