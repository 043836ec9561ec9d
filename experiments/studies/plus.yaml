# racer-plus against racer. None of these layouts was used to choose its parameters.
title: racer-plus against racer
base: {drones: 4, scene-seed: seed}
axes:
  scene: [pillar, office, forest]
  comm-range: [inf, 5]
  method: [racer, racer-plus]
seeds: 20
