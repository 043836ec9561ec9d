# The paper's ablation of exploration path planning. One drone leaves coordination out of it.
title: Ablation of coverage-path guidance
base: {drones: 1, scene-seed: seed}
axes:
  scene: [pillar, office]
  method: [nocp, racer]
seeds: 20
