# Fifteen seeds in two scenes catch a 10% slowdown nine times in ten. After a change that is meant
# to move these figures, run scripts/accept_regression.sh.
title: Exploration-time regression test
base: {scene-seed: seed, comm-range: 10}
axes:
  scene: [pillar, office]
seeds: 15
