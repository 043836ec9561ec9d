#pragma once

#include "agents/safety/pilot.hpp"
#include "coordination/coordinator.hpp"

namespace racer {

/// The parts of its own drone that a policy works with. They outlive it.
struct Cockpit {
  const Onboard& onboard;
  Coordinator& coordinator;
  /// The only way to move.
  Pilot& pilot;
};

/// Chooses a drone's next motion.
class Policy {
 public:
  /// What has happened since the last step.
  struct News {
    std::span<const BlockChange> map_changes;
    /// The coordinator has changed the drone's work.
    bool reassigned = false;
  };

  Policy() = default;
  Policy(const Policy&) = delete;
  Policy& operator=(const Policy&) = delete;
  virtual ~Policy() = default;

  /// Messages from the teammates' policies, as they arrive.
  virtual void receive(Tick /*now*/, const Datagram& /*datagram*/) {}
  /// Once a frame, unless the drone has halted.
  virtual void step(Tick now, const News& news, Outbox& outbox) = 0;

  /// It has looked for work and found none.
  [[nodiscard]] virtual bool isIdle() const = 0;
  /// The centroid of the cluster that it is flying to.
  [[nodiscard]] virtual std::optional<Vec3> target() const = 0;
  /// The place that it has set out to see, cluster or not.
  [[nodiscard]] virtual std::optional<Vec3> focus() const { return target(); }
  /// For display: the places that it will visit, if it does not follow the coordinator's plan.
  [[nodiscard]] virtual std::optional<std::vector<Vec3>> ownRoute() const { return std::nullopt; }
};

}  // namespace racer
