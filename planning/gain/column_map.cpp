#include "planning/gain/column_map.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

constexpr std::uint64_t kFirstQuarter = 0x0F0F0F0FULL;
/// A slice of a column with this many occupied voxels is a floor or a ceiling.
constexpr int kFloorVoxels = 12;
/// Obstacles this many metres above and below the flight level are in the usual drone's way.
constexpr double kBodyBand = 0.3;
/// A wall one voxel thick fills this many voxels of the first band.
constexpr float kOpaqueVoxels = 2.0F * kOctantSide * kOctantSide;
/// A column less clear than this holds a wall, and its unknown space may lie on either side.
constexpr float kClearEnough = 0.7F;
/// Metres. Unknown space right behind a face is mostly the obstacle itself.
constexpr double kUsualThickness = 0.3;
constexpr double kLeastPromise = 0.2;

std::uint64_t quarterOf(std::uint64_t slice, int quarter) {
  return (slice >> (4 * (quarter & 1) + 16 * (quarter & 2))) & kFirstQuarter;
}

template <class Visitor>
void forEachPlace(const ColumnBox& box, Visitor&& visit) {
  for (int y = box.min().y(); y <= box.max().y(); ++y) {
    for (int x = box.min().x(); x <= box.max().x(); ++x) visit(Index2(x, y));
  }
}

}  // namespace

ColumnMap::ColumnMap(const OccupancyMap& map, bool infers_solids, double body_radius)
    : map_(map),
      infers_solids_(infers_solids),
      body_band_(kBodyBand + excessRadius(body_radius)),
      slice_(map.grid()),
      area_per_voxel_(square(map.grid().voxelSize()) / std::min(map.grid().size().z(), 2 * kReach)),
      size_(2 * map.grid().sizeInBlocks().head<2>()),
      stacks_(size_.prod() / 4) {}

int ColumnMap::levelFor(double height) const {
  const int levels = grid().size().z();
  if (levels <= 2 * kReach) return levels / 2;
  return std::clamp(static_cast<int>((height - grid().origin().z()) / grid().voxelSize()), 0,
                    levels - 1);
}

void ColumnMap::invalidate(std::span<const BlockChange> changes) {
  for (const BlockChange& change : changes)
    freshnessOf(change.block.head<2>()) = Freshness::kChanged;
}

int ColumnMap::refresh(const ColumnBox& area, int level) {
  if (std::exchange(level_, level) != level) {
    columns_.assign(size_.prod(), {});
    std::ranges::fill(stacks_, Freshness::kChanged);
    slice_.clear();
  }
  const ColumnBox stacks(Index2(area.min() / 2), Index2(area.max() / 2));
  forEachPlace(stacks, [&](const Index2& stack) {
    if (freshnessOf(stack) == Freshness::kChanged) reslice(stack);
  });
  int revealed = 0;
  forEachPlace(stacks, [&](const Index2& stack) {
    if (std::exchange(freshnessOf(stack), Freshness::kCounted) != Freshness::kCounted)
      revealed += recount(stack);
  });
  return revealed;
}

std::pair<std::uint64_t, std::uint64_t> ColumnMap::unknownAndOccupied(BlockId lowest, int z) const {
  const BlockState& state = map_.block(lowest + z / kBlockSide);
  const std::uint64_t occupied = state.occupied[z % kBlockSide];
  return {~(occupied | state.free[z % kBlockSide]), occupied};
}

void ColumnMap::reslice(const Index2& stack) {
  const BlockId lowest = grid().blockId({stack.x(), stack.y(), 0});
  const auto band = static_cast<int>(std::ceil(body_band_ / grid().voxelSize() - 1e-6));
  std::uint64_t obstacles = 0;
  for (int z = std::max(0, level_ - band); z < std::min(grid().size().z(), level_ + band); ++z) {
    obstacles |= unknownAndOccupied(lowest, z).second;
  }
  const std::uint64_t unknown = unknownAndOccupied(lowest, level_).first &
                                grid().insideMask({stack.x(), stack.y(), 0}).front();
  freshnessOf(stack) = Freshness::kToBeCounted;
  if (!slice_.setSquare(stack, unknown, obstacles)) return;
  // A new face may close an obstacle that reaches into the stacks around.
  const ColumnBox around(Index2((stack.array() - 1).max(0)),
                         Index2((stack.array() + 1).min(size_.array() / 2 - 1)));
  forEachPlace(around, [&](const Index2& other) {
    freshnessOf(other) = std::min(freshnessOf(other), Freshness::kToBeCounted);
  });
}

/// The unknown voxels are by band, and not yet summed.
std::array<ColumnMap::Column, 4> ColumnMap::countVoxels(const Index2& stack) const {
  const std::uint64_t seeable = grid().insideMask({stack.x(), stack.y(), 0}).front() &
                                ~(infers_solids_ ? slice_.insideObstacles(stack) : 0);
  const BlockId lowest = grid().blockId({stack.x(), stack.y(), 0});
  std::array<Column, 4> counted;
  for (const int way : {1, -1}) {
    std::array<bool, 4> closed{};
    for (int step = 0; step < kReach; ++step) {
      const int z = way > 0 ? level_ + step : level_ - 1 - step;
      if (z < 0 || z >= grid().size().z()) break;
      auto [unknown, occupied] = unknownAndOccupied(lowest, z);
      unknown &= seeable;
      for (int quarter = 0; quarter < 4 && (occupied | unknown) != 0; ++quarter) {
        const int solid = std::popcount(quarterOf(occupied, quarter));
        if (step < kOctantSide)
          counted[quarter].clearness -= static_cast<float>(solid) / kOpaqueVoxels;
        closed[quarter] |= solid >= kFloorVoxels;
        if (closed[quarter]) continue;
        counted[quarter].unknown[step / kOctantSide] += std::popcount(quarterOf(unknown, quarter));
      }
    }
  }
  return counted;
}

int ColumnMap::recount(const Index2& stack) {
  std::array<Column, 4> counted = countVoxels(stack);
  int revealed = 0;
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Index2 place = 2 * stack + Index2(quarter & 1, quarter >> 1);
    Column& fresh = counted[quarter];
    for (int band = 1; band < kBands; ++band) fresh.unknown[band] += fresh.unknown[band - 1];
    fresh.clearness = std::max(0.0F, fresh.clearness);
    const double room = slice_.roomOf(kOctantSide * place.array() + kOctantSide / 2);
    if (infers_solids_)
      fresh.promise = static_cast<float>(std::min(1.0, kLeastPromise + room / kUsualThickness));
    if (fresh.clearness <= kClearEnough) fresh.promise = 0.0F;
    Column& column = at(place);
    revealed += std::max(0, column.unknown.back() - fresh.unknown.back());
    if (fresh.unknown == column.unknown) fresh.unseeable = column.unseeable;
    column = fresh;
  }
  return revealed;
}

}  // namespace racer
