#pragma once

#include <optional>
#include <span>

#include "core/level_transform.hpp"
#include "mapping/grid/occupancy_map.hpp"
#include "scenes/world/world.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// Scores the first of the maps with the highest recall; empty if there is none. The maps and
/// `observable` are on the world's `boxGrid()`. An obstacle's surface is those of its voxels that
/// share a face with observable space. `alignment` leads from the world to the maps' common frame.
std::optional<MapScore> scoreBestMap(const World& world, std::span<const BlockMask> observable,
                                     std::span<const OccupancyMap* const> maps,
                                     const LevelTransform& alignment = {});

}  // namespace racer
