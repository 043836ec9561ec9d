# Every run should be complete, with no collision, at any range.
title: Targets of the generated scenes
base: {drones: 4, scene-seed: seed}
axes:
  scene: [pillar, office, forest]
  comm-range: [inf, 10, 5]
seeds: 20
