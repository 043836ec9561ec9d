# The paper's large-scale environment: three drones cross 20 x 100 x 3 m from one end.
title: The large scene
base: {scene: forest-long, scene-seed: seed, drones: 3}
seeds: 10
