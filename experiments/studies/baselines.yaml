# The paper's benchmark. iter and mtsp are central, so they fly only with unlimited range.
title: RACER and the four baselines
base: {drones: 4, scene-seed: seed}
axes:
  scene: [pillar, office]
  comm-range: [inf, 10, 5]
  method: [iter, mtsp, pair, auc, racer]
seeds: 20
