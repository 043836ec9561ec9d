# racer-plus against racer, where drones must climb. None of these layouts was used to tune it.
title: racer-plus against racer in 3D
base: {drones: 4, scene-seed: seed}
axes:
  site:
    - {name: building, scene: building}
    - {name: cave, scene: cave}
    - {name: tall forest, scene: forest, layout.size_z: 8}
  sensor: [camera, mid360]
  method: [racer, racer-plus]
seeds: [15001, 15002, 15003, 15004, 15005, 15006, 15007, 15008, 15009, 15010,
        15011, 15012, 15013, 15014, 15015, 15016, 15017, 15018, 15019, 15020]
