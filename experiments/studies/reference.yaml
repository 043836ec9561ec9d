# The mission on which the authors' code was measured. Its map is not part of this project, so add
#   --set scene=$RACER_TEST_DATA/maps/pillar.pcd
title: The reference mission
base:
  scene: pillar.pcd
  box: [-7, -15, 0, 7, 15, 1.7]
  start: [[0, 0, 1], [0, -1, 1], [1, -1, 1], [1, 0, 1]]
axes:
  drones: [1, 4]
seeds: 20
