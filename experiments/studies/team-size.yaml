# The paper's study on the number of quadrotors. Its text does not name the scene.
title: Team size
base: {scene: pillar, scene-seed: seed, launch.at_centre: true}
axes:
  drones: [1, 2, 4, 6, 8, 10]
seeds: 10
