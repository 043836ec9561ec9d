# The paper's real-world experiments, with the view of their depth camera. Outdoors the paper
# raises only the speed limit.
title: The field experiments
base:
  scene-seed: seed
  camera.horizontal_fov_deg: 87
  camera.vertical_fov_deg: 58
  limits.acceleration: 0.8
axes:
  site:
    - {name: room-small, scene: room-small, drones: 2, limits.speed: 1.0}
    - {name: room-large, scene: room-large, drones: 3, limits.speed: 1.0}
    - {name: forest-small, scene: forest-small, drones: 3, limits.speed: 1.5}
seeds: 10
