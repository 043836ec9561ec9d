# For a machine without root, or without Debian's packages:
#   micromamba create -f environment.yml && micromamba activate racer_sim && scripts/run.sh
# conda and mamba take `env create`.
name: racer_sim
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - binutils
  - cmake>=3.22
  - ninja
  - make
  - pkg-config
  - ceres-solver>=2.0
  - cli11>=2.1
  - draco>=1.5
  - eigen>=3.4
  - libboost-devel>=1.74
  - libhwy>=1.0
  - liblzf
  - libpng
  - libsdformat>=12
  - nlohmann_json>=3.10
  - nlopt>=2.7
  - octomap>=1.9
  - pugixml>=1.12
  - sleef>=3.5
  - spdlog>=1.9
  - yaml-cpp>=0.7
  - zlib
  # Its npm installs three.js, for the replay page.
  - nodejs>=18
  - gtest
  - gmock
