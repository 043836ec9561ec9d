#include "experiments/outputs/storeys.hpp"

#include <algorithm>

#include "sim/referee/coverage.hpp"

namespace racer {
namespace {

// In metres.
constexpr double kLeastStoreyHeight = 2.2;
constexpr double kHighestFlatScene = 2 * kLeastStoreyHeight;
/// The space under a table is no storey.
constexpr double kLeastHeadroom = 1.5;

/// A floor covers this share of the ground under the open space, and this many square metres.
constexpr double kLeastFloorShare = 0.05;
constexpr double kLeastFloorArea = 4.0;
/// A slab is as thick as the levels that divide nearly as many columns as its best.
constexpr double kSlabShare = 0.9;

/// What divides two open stretches of a column: its first level, and the one after its last.
struct Divider {
  int bottom = 0;
  int top = 0;
};

struct ColumnSurvey {
  std::vector<Divider> dividers;
  /// Those with any open voxel.
  int columns = 0;
};

ColumnSurvey surveyColumns(const VoxelSet& open, const Grid& grid) {
  struct Stretches {
    int first = 0;
    int end = -1;
    /// Of the last one with headroom.
    int roomy_end = -1;
  };
  const int headroom = static_cast<int>(std::ceil(kLeastHeadroom / grid.voxelSize()));
  std::vector<Stretches> columns(grid.size().head<2>().prod());
  ColumnSurvey survey;
  open.forEach([&](const Index3& voxel) {
    Stretches& column = columns[voxel.y() * grid.size().x() + voxel.x()];
    if (column.end < 0) ++survey.columns;
    if (column.end != voxel.z()) column.first = voxel.z();
    column.end = voxel.z() + 1;
    if (column.end - column.first < headroom) return;
    if (column.roomy_end >= 0 && column.roomy_end < column.first) {
      survey.dividers.push_back({column.roomy_end, column.first});
    }
    column.roomy_end = column.end;
  });
  return survey;
}

/// For each level, how many dividers a cut just under it would run through or along.
std::vector<int> dividedAt(const std::vector<Divider>& dividers, int levels) {
  std::vector<int> counts(levels + 1);
  for (const auto& [bottom, top] : dividers) {
    for (int level = bottom; level <= top; ++level) ++counts[level];
  }
  return counts;
}

/// Cuts again and again at the level that parts most of what still overlaps.
std::vector<Storey> findStoreys(const VoxelSet& open, const Grid& grid, const Storey& whole) {
  ColumnSurvey survey = surveyColumns(open, grid);
  const double least_columns =
      std::max(kLeastFloorShare * survey.columns, kLeastFloorArea / square(grid.voxelSize()));
  const int least_height = static_cast<int>(std::lround(kLeastStoreyHeight / grid.voxelSize()));
  std::vector<Storey> storeys = {whole};
  while (true) {
    const std::vector<int> counts = dividedAt(survey.dividers, grid.size().z());
    int best = 0;
    auto split = storeys.end();
    for (auto storey = storeys.begin(); storey != storeys.end(); ++storey) {
      for (int at = storey->floor + least_height; at <= storey->ceiling - least_height; ++at) {
        if (counts[at] <= counts[best]) continue;
        best = at;
        split = storey;
      }
    }
    if (counts[best] < least_columns) return storeys;
    Divider slab = {best, best};
    const double enough = kSlabShare * counts[best];
    while (slab.bottom > split->floor + 1 && counts[slab.bottom - 1] >= enough) --slab.bottom;
    while (slab.top < split->ceiling - 1 && counts[slab.top + 1] >= enough) ++slab.top;
    const Storey lower = {split->floor, slab.bottom};
    split->floor = slab.top;
    storeys.insert(split, lower);
    std::erase_if(survey.dividers,
                  [&](const Divider& each) { return each.bottom <= best && best <= each.top; });
  }
}

}  // namespace

std::optional<TallSpace> tallSpaceOf(const Scene& scene) {
  const Grid& grid = scene.world->boxGrid();
  const auto is_flat = [&](int levels) {
    return levels <= std::lround(kHighestFlatScene / grid.voxelSize());
  };
  if (is_flat(grid.size().z())) return std::nullopt;
  const Coverage coverage(*scene.world, scene.starts, scene.body_radius);
  VoxelSet open(grid.size());
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    open.insertBlock(grid.blockAt(id), coverage.observable()[id]);
  }
  const IndexBox bounds = open.bounds();
  if (bounds.isEmpty() || is_flat(bounds.sizes().z() + 1)) return std::nullopt;
  std::vector<Storey> storeys = findStoreys(open, grid, {bounds.min().z(), bounds.max().z() + 1});
  return TallSpace{std::move(open), std::move(storeys)};
}

}  // namespace racer
