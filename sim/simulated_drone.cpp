#include "sim/simulated_drone.hpp"

#include "scenes/starts/floor_start.hpp"
#include "sim/faults/depth_faults.hpp"

namespace racer {
namespace {

LevelTransform startErrorOf(int id, const Scene& scene, const MissionParams& params) {
  return startErrorOf(params.faults, params.seed, id, scene.starts[id].position,
                      scene.world->box());
}

Briefing briefingFor(int id, const Scene& scene, const MissionParams& params) {
  const AirframeParams& airframe = params.vehicle.airframe;
  Briefing briefing = {.id = id,
                       .box = scene.world->box(),
                       .starts = airborneStarts(*scene.world, scene.starts, airframe.radius),
                       .method = params.method,
                       .seed = params.seed,
                       .body_radius = airframe.radius,
                       .endurance = airframe.endurance};
  // The mission's own seed would give away the errors of the starts and of the odometry.
  if (!params.agent.localisation.isExact()) briefing.seed = Random(params.seed, "agents").next();
  const Vec3& start = scene.starts[id].position;
  if (briefing.starts[id].position != start)
    briefing.stand = startErrorOf(id, scene, params)(start);
  for (int drone = 0; drone < briefing.teamSize(); ++drone)
    briefing.starts[drone] = startErrorOf(drone, scene, params)(briefing.starts[drone]);
  return briefing;
}

}  // namespace

SimulatedDrone::SimulatedDrone(int id, const Scene& scene, const MissionParams& params)
    : world_(*scene.world),
      params_(params),
      agent_(briefingFor(id, scene, params), params.agent),
      autopilot_(params.vehicle),
      body_(params.vehicle.airframe, scene.starts[id]),
      odometry_(params.faults, Random(params.seed, "odometry", id), body_.state(),
                startErrorOf(id, scene, params)),
      wind_(params.faults, params.seed, id),
      clock_lead_(toTicks(Random(params.seed, "clock", id).uniform(0.0, params.faults.clock_skew))),
      depth_random_(params.seed, "depth", id),
      detector_random_(params.seed, "detector", id),
      uwb_random_(params.seed, "uwb", id) {
  const Vec3& start = scene.starts[id].position;
  if (const auto stand = floorStartAt(world_, start, params.vehicle.airframe.radius)) {
    leg_height_ = start.z() - stand->floor;
  }
}

void SimulatedDrone::think(Tick now, const DepthImage& image, std::span<const Vec3> others) {
  const bool degrades = degradesDepth(params_.faults);
  if (degrades) {
    degraded_ = image;
    degradeDepth(params_.faults, params_.agent.sensor.kind, depth_random_, degraded_);
  }
  agent_.think(now + clock_lead_, odometry_.estimate(), degrades ? degraded_ : image,
               detectDrones(params_.detector, world_, state().pose, others,
                            params_.vehicle.airframe.radius, detector_random_),
               {ranges_, std::exchange(match_, std::nullopt)});
  ranges_.clear();
}

void SimulatedDrone::rangeTo(int teammate, const Vec3& place) {
  if (uwb_random_.chance(params_.radio.packet_loss)) return;
  ranges_.push_back(
      {teammate, measureRange(params_.uwb, world_, state().pose.position, place, uwb_random_)});
}

Pose SimulatedDrone::estimate() const {
  const Localiser* localiser = agent_.localiser();
  return localiser != nullptr ? localiser->estimator().ownFrame()(odometry().pose)
                              : odometry().pose;
}

bool SimulatedDrone::touchesFloor() const {
  // More than it sinks in a tick.
  constexpr double kStep = 0.02;
  return floorUnder(world_, state().pose.position + kStep * Vec3::UnitZ(), leg_height_ + kStep,
                    params_.vehicle.airframe.radius)
      .has_value();
}

void SimulatedDrone::fly(Tick now) {
  if (landed_) return;
  body_.step(autopilot_.follow(now + clock_lead_, agent_.flightPlan(), odometry_.estimate()),
             wind_.blow());
  if (agent_.homing().isLanding() && touchesFloor()) {
    landed_ = true;
    body_.stop();
    agent_.touchDown();
  }
  odometry_.follow(body_.state());
}

}  // namespace racer
