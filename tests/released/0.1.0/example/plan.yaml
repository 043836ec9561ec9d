title: Claims beside RACER
base: {scene: room-large, scene-seed: seed, drones: 3}
axes:
  method: [claims, auc, racer]
seeds: 3
