# The default method in the three generated scenes, at three radio ranges.
title: The generated scenes
base: {drones: 4, scene-seed: seed}
axes:
  scene: [pillar, office, forest]
  comm-range: [inf, 10, 5]
seeds: 20
