# What the estimator buys, on a good radio and a poor one.
title: Flight on estimated poses
base:
  scene-seed: seed
axes:
  scene: [pillar, office, forest, building, cave]
  radio:
    - {name: unlimited}
    - {name: 10 m, comm-range: 10, packet-loss: 0.1}
    - {name: 5 m, comm-range: 5, packet-loss: 0.2}
  method: [racer, racer-plus]
  localisation: [exact, odometry, swarm]
seeds: [16101, 16102, 16103, 16104, 16105, 16106, 16107, 16108, 16109, 16110,
        16111, 16112, 16113, 16114, 16115, 16116, 16117, 16118, 16119, 16120]
