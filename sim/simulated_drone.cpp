#include "sim/simulated_drone.hpp"

#include "sim/faults/depth_faults.hpp"

namespace racer {

SimulatedDrone::SimulatedDrone(int id, const Scene& scene, const MissionParams& params)
    : world_(*scene.world),
      params_(params),
      agent_({id, world_.box(), scene.starts, params.method, params.seed}, params.agent),
      autopilot_(params.vehicle),
      body_(params.vehicle.airframe, scene.starts[id]),
      odometry_(params.faults, Random(params.seed, "odometry", id), body_.state()),
      wind_(params.faults, params.seed, id),
      clock_lead_(toTicks(Random(params.seed, "clock", id).uniform(0.0, params.faults.clock_skew))),
      depth_random_(params.seed, "depth", id),
      detector_random_(params.seed, "detector", id) {}

void SimulatedDrone::think(Tick now, const DepthImage& image, std::span<const Vec3> others) {
  const bool degrades = degradesDepth(params_.faults);
  if (degrades) {
    degraded_ = image;
    degradeDepth(params_.faults, depth_random_, degraded_);
  }
  agent_.think(now + clock_lead_, odometry_.estimate(), degrades ? degraded_ : image,
               detectDrones(params_.detector, world_, state().pose, others, detector_random_));
}

void SimulatedDrone::fly(Tick now) {
  body_.step(autopilot_.follow(now + clock_lead_, agent_.flightPlan(), odometry_.estimate()),
             wind_.blow());
  odometry_.follow(body_.state());
}

}  // namespace racer
