# The paper's ablation of coordination. The three variants fly the frontier-only tour, and so does
# nocp, which therefore differs from them in coordination alone and stands for the paper's "Full".
title: Ablation of coordination
base: {drones: 4, scene-seed: seed}
axes:
  scene: [pillar, office]
  method: [nohgrid, h-bfs, h-mtsp, nocp, racer]
seeds: 20
