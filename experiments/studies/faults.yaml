# How much of each fault a mission tolerates, among pillars 1 m apart.
title: Tolerance of faults
base: {scene: pillar, drones: 4, scene-seed: seed}
axes:
  fault:
    - {name: none, faults.depth_noise: 0}
    - {name: noise 0.005, faults.depth_noise: 0.005}
    - {name: noise 0.02, faults.depth_noise: 0.02}
    - {name: noise 0.05, faults.depth_noise: 0.05}
    - {name: dropout 0.2, faults.depth_dropout: 0.2}
    - {name: dropout 0.6, faults.depth_dropout: 0.6}
    - {name: position 0.01, faults.position_drift: 0.01}
    - {name: position 0.02, faults.position_drift: 0.02}
    - {name: position 0.05, faults.position_drift: 0.05}
    - {name: yaw 0.001, faults.yaw_drift: 0.001}
    - {name: yaw 0.003, faults.yaw_drift: 0.003}
    - {name: yaw 0.01, faults.yaw_drift: 0.01}
    - {name: wind 5, faults.wind: 5, faults.gusts: 1}
    - {name: wind 10, faults.wind: 10, faults.gusts: 3}
    - {name: no packets, packet-loss: 1}
  method: [racer, racer-plus]
seeds: 10
