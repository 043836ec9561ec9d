# The paper's real-world experiments, with its depth camera and its estimator.
title: The field experiments on estimated poses
base:
  scene-seed: seed
  sensor: d435
  limits.acceleration: 0.8
axes:
  site:
    - {name: room-small, scene: room-small, drones: 2, limits.speed: 1.0}
    - {name: room-large, scene: room-large, drones: 3, limits.speed: 1.0}
    - {name: forest-small, scene: forest-small, drones: 3, limits.speed: 1.5}
  localisation: [exact, odometry, swarm]
seeds: 10
