#include "sim/mission.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include "coordination/methods.hpp"
#include "core/input_error.hpp"
#include "sim/camera.hpp"
#include "sim/mission_limits.hpp"
#include "sim/quadrotor.hpp"
#include "sim/referee.hpp"
#include "sim/team_map.hpp"
#include "sim/thread_team.hpp"

namespace racer {
namespace {

constexpr Tick kTicksPerSnapshot = kTicksPerSecond / 10;
/// More would fill little idle time, and their images would fall out of the cache.
constexpr int kSpareJobsPerThread = 4;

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
  /// A depth image that two jobs use, taken by whichever needs it first.
  struct SharedImage {
    std::mutex mutex;
    Tick taken = kLongAgo;
    DepthImage image;
  };
  /// What one thread needs to serve any drone.
  struct Workspace {
    Camera camera;
    FrameView view;
    DepthImage image;
    ModuleTimes times;
  };

  void prepare();
  void deliverDatagrams();
  void lookAndThink();
  void serveDrone(int id, Workspace& workspace);
  const DepthImage& sharedImage(int id, Workspace& workspace);
  void capture(int id, Workspace& workspace, DepthImage& image) const;
  void findSightings(int id, const DepthImage& image, Workspace& workspace);
  void showFlightToReferee();
  [[nodiscard]] Ending checkEnding() const;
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
  /// For the first few drones, whose coverage is a job of its own.
  std::vector<SharedImage> shared_images_;
  std::vector<VehicleState> states_;
  /// The team's states at each tick that the referee has yet to see.
  std::vector<VehicleState> unjudged_;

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
      radio_(params.radio, droneCount(), params.seed),
      shared_images_(std::min(droneCount(), kSpareJobsPerThread * (threads_.size() - 1))) {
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
    workspaces_.push_back({Camera(params.agent.camera), FrameView(params.agent.camera), {}, {}});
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
  showFlightToReferee();
  takeSnapshot();
}

void Mission::Run::deliverDatagrams() {
  radio_.deliver(now_, [this](int receiver, const Datagram& datagram) {
    drones_[receiver].agent->receive(now_, datagram);
  });
}

/// A drone that plans takes ten times as long as one that does not. The referee's jobs come last,
/// to fill the time that the other threads would spend waiting for it.
void Mission::Run::lookAndThink() {
  const int drones = droneCount();
  const auto spare_jobs = static_cast<int>(shared_images_.size());
  threads_.run(drones + 1 + spare_jobs, [&](int job, int thread) {
    Workspace& workspace = workspaces_[thread];
    if (job < drones) {
      serveDrone(job, workspace);
    } else if (job == drones) {
      showFlightToReferee();
    } else {
      const int id = job - drones - 1;
      findSightings(id, sharedImage(id, workspace), workspace);
    }
  });
  for (int id = 0; id < drones; ++id) {
    referee_->credit(drones_[id].sightings);
    referee_->noteFinished(id, drones_[id].agent->finished());
  }
  ++frames_;
}

void Mission::Run::serveDrone(int id, Workspace& workspace) {
  const bool shares_image = id < std::ssize(shared_images_);
  if (!shares_image) {
    capture(id, workspace, workspace.image);
    findSightings(id, workspace.image, workspace);
  }
  drones_[id].agent->think(now_, states_[id],
                           shares_image ? sharedImage(id, workspace) : workspace.image);
}

const DepthImage& Mission::Run::sharedImage(int id, Workspace& workspace) {
  SharedImage& shared = shared_images_[id];
  const std::scoped_lock lock(shared.mutex);
  if (std::exchange(shared.taken, now_) != now_) capture(id, workspace, shared.image);
  return shared.image;
}

void Mission::Run::capture(int id, Workspace& workspace, DepthImage& image) const {
  const ScopedTimer timer(workspace.times[Module::kCamera]);
  workspace.camera.capture(*obstacles_, states_[id].pose, image);
}

void Mission::Run::findSightings(int id, const DepthImage& image, Workspace& workspace) {
  const ScopedTimer timer(workspace.times[Module::kReferee]);
  drones_[id].sightings = referee_->coverage().sight(image, states_[id].pose, workspace.view);
}

void Mission::Run::showFlightToReferee() {
  if (unjudged_.empty()) return;
  const ScopedTimer timer(times_[Module::kReferee]);
  for (std::size_t first = 0; first < unjudged_.size(); first += states_.size()) {
    referee_->observe(std::span(unjudged_).subspan(first, states_.size()));
  }
  unjudged_.clear();
}

Ending Mission::Run::checkEnding() const {
  if (referee_->allFinished()) return Ending::kAllFinished;
  return toSeconds(now_) >= time_limit_ ? Ending::kTimeLimit : Ending::kNotYet;
}

void Mission::Run::fly() {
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
  unjudged_.insert(unjudged_.end(), states_.begin(), states_.end());
}

void Mission::Run::broadcastOutboxes() {
  for (int id = 0; id < droneCount(); ++id) {
    radio_.broadcast(now_, id, states_, drones_[id].agent->outbox());
  }
}

void Mission::Run::takeSnapshot() {
  if (!params_.record) return;
  showFlightToReferee();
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

void Mission::observeRouting(const Router::Observer& observer) {
  for (Run::Drone& drone : run_->drones_) drone.agent->router().observe(observer);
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
  run_->showFlightToReferee();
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
