#include "mapping/grid/occupancy_map.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "mapping/grid/huge_pages.hpp"

namespace racer {
namespace {

constexpr int kReservedBlocks = 1 << 16;
constexpr int kReservedSightings = 1 << 14;

void clearBit(BlockMask& mask, int offset) {
  mask[offset >> 6] &= ~(std::uint64_t{1} << (offset & 63));
}

/// The voxels of `mask` that are not in `excluded`.
BlockMask without(BlockMask mask, const BlockMask& excluded) {
  for (int z = 0; z < kBlockSide; ++z) mask[z] &= ~excluded[z];
  return mask;
}

bool differ(const BlockMask& first, const BlockMask& second) {
  std::uint64_t bits = 0;
  for (int z = 0; z < kBlockSide; ++z) bits |= first[z] ^ second[z];
  return bits != 0;
}

BlockMask knownIn(const BlockState& state) {
  BlockMask known;
  for (int z = 0; z < kBlockSide; ++z) known[z] = state.free[z] | state.occupied[z];
  return known;
}

BlockState partOf(BlockState state, const BlockMask& voxels) {
  for (int z = 0; z < kBlockSide; ++z) {
    state.free[z] &= voxels[z];
    state.occupied[z] &= voxels[z];
  }
  return state;
}

/// `state`, with each of `voxels` occupied if it is in `occupied`, and free if not.
BlockState overwritten(BlockState state, const BlockMask& voxels, const BlockMask& occupied) {
  for (int z = 0; z < kBlockSide; ++z) {
    state.free[z] = (state.free[z] & ~voxels[z]) | (voxels[z] & ~occupied[z]);
    state.occupied[z] = (state.occupied[z] & ~voxels[z]) | (voxels[z] & occupied[z]);
  }
  return state;
}

}  // namespace

OccupancyMap::OccupancyMap(const Box& box, const MapParams& params)
    : grid_(box, checked(params).voxel_size),
      slots_(grid_.blockCount()),
      blocks_(1),
      details_(1),
      sightings_(1),
      eras_(1) {
  reserveInHugePages(blocks_, std::min(grid_.blockCount(), kReservedBlocks) + 1);
  details_.reserve(blocks_.capacity());
  reserveInHugePages(sightings_, std::min(grid_.blockCount(), kReservedSightings) + 1);
}

void OccupancyMap::prefetch(std::span<const Index3> blocks) const {
  for (const Index3& block : blocks) {
    const std::int32_t slot = slots_[grid_.blockId(block)];
    const Sighting& sighting = sightings_[details_[slot].sighting];
    __builtin_prefetch(&sighting.log_odds.surelyFree());
    __builtin_prefetch(&blocks_[slot].state.free);
    __builtin_prefetch(&blocks_[slot].state.occupied);
  }
  asm volatile("");  // or GCC finds that the function has no effect, and drops its calls
}

void OccupancyMap::observe(BlockId id, const BlockMask& hits, const BlockMask& misses,
                           const SensorModel& model) {
  const BlockMask seen = knownIn({misses, hits});
  if (!anyBit(seen)) return;
  const std::int32_t slot = ownSlot(id);
  if (details_[slot].sighting == 0) {
    details_[slot].sighting = static_cast<std::int32_t>(sightings_.size());
    sightings_.emplace_back();
  }
  Sighting& sighting = sightings_[details_[slot].sighting];
  sighting.log_odds.update(hits, misses, model);

  const BlockState& before = block(id);
  const BlockState after = overwritten(before, seen, sighting.log_odds.occupied());
  if (const BlockMask found = without(seen, knownIn(before)); anyBit(found))
    discoveries_ += countBits(found);
  const bool had_news = anyBit(sighting.news);
  for (int z = 0; z < kBlockSide; ++z) {
    sighting.news[z] |= (before.free[z] ^ after.free[z]) |
                        (before.occupied[z] ^ after.occupied[z]) | (sighting.disputed[z] & hits[z]);
    sighting.disputed[z] &= ~sighting.news[z];
  }
  if (!had_news && anyBit(sighting.news)) blocks_with_news_.push_back(id);

  forEachBit(without(before.occupied, after.occupied), [&](int offset) {
    std::uint8_t& era = ownEras(slot)[offset];
    if (era < std::numeric_limits<std::uint8_t>::max()) ++era;
  });
  setState(id, after);
}

void OccupancyMap::merge(BlockId id, const BlockState& reported) {
  BlockMask voxels = knownIn(reported);
  const Index3 place = grid_.blockAt(id);
  if (!grid_.contains(voxelAtOffset(place, kBlockVoxels - 1))) {
    const BlockMask inside = grid_.insideMask(place);
    for (int z = 0; z < kBlockSide; ++z) voxels[z] &= inside[z];
  }
  if (const std::int32_t index = details_[slots_[id]].sighting; index != 0) {
    Sighting& sighting = sightings_[index];
    const BlockMask& own_obstacles = sighting.log_odds.occupied();
    for (int z = 0; z < kBlockSide; ++z) {
      sighting.disputed[z] |= reported.free[z] & own_obstacles[z];
    }
    voxels = without(voxels, own_obstacles);
    // Old misses must not outweigh the next look at an obstacle that has appeared since.
    sighting.log_odds.reset(without(reported.occupied, block(id).occupied));
  }
  setState(id, overwritten(block(id), voxels, reported.occupied));
}

void OccupancyMap::merge(const BlockReport& report) {
  const BlockState& held = block(report.id);
  BlockState winners{without(report.state.free, held.occupied), report.state.occupied};
  if (report.era != 0 || details_[slots_[report.id]].eras != 0) {
    Eras& eras = ownEras(ownSlot(report.id));
    forEachBit(knownIn(report.state), [&](int offset) {
      if (report.era < eras[offset]) {
        clearBit(winners.free, offset);
        clearBit(winners.occupied, offset);
      } else if (report.era > eras[offset]) {
        eras[offset] = report.era;
        if (!testBit(winners.occupied, offset)) setBit(winners.free, offset);
      }
    });
  }
  merge(report.id, winners);
}

void OccupancyMap::mergeAll(std::span<const BlockReport> reports) {
  // Teammates report from all over the map, so a block's slot and its data are both cache misses.
  constexpr std::size_t kAhead = 12;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    if (i + 2 * kAhead < reports.size()) __builtin_prefetch(&slots_[reports[i + 2 * kAhead].id]);
    if (i + kAhead < reports.size()) {
      const std::int32_t slot = slots_[reports[i + kAhead].id];
      __builtin_prefetch(&blocks_[slot].state.free);
      __builtin_prefetch(&blocks_[slot].state.occupied);
      __builtin_prefetch(&details_[slot]);
    }
    merge(reports[i]);
  }
}

void OccupancyMap::overwrite(BlockId id, const BlockState& state, const BlockMask& own) {
  discoveries_ += countBits(without(knownIn(partOf(state, own)), knownIn(block(id))));
  setState(id, state);
}

void OccupancyMap::clear() {
  std::ranges::fill(slots_, 0);
  blocks_.resize(1);
  details_.resize(1);
  sightings_.resize(1);
  eras_.resize(1);
  changes_.clear();
  blocks_with_news_.clear();
}

std::vector<BlockChange> OccupancyMap::takeChanges() {
  for (const BlockChange& change : changes_) details_[slots_[change.id]].change = 0;
  std::vector<BlockChange> changes = changes_;
  changes_.clear();
  return changes;
}

std::vector<BlockReport> OccupancyMap::takeNews() {
  std::ranges::sort(blocks_with_news_);
  std::vector<BlockReport> reports;
  reports.reserve(blocks_with_news_.size());
  for (const BlockId id : blocks_with_news_) appendNews(id, reports);
  blocks_with_news_.clear();
  return reports;
}

std::int32_t OccupancyMap::ownSlot(BlockId id) {
  if (slots_[id] == 0) {
    slots_[id] = static_cast<std::int32_t>(blocks_.size());
    blocks_.emplace_back();
    details_.emplace_back();
  }
  return slots_[id];
}

OccupancyMap::Eras& OccupancyMap::ownEras(std::int32_t slot) {
  if (details_[slot].eras == 0) {
    details_[slot].eras = static_cast<std::int32_t>(eras_.size());
    eras_.emplace_back();
  }
  return eras_[details_[slot].eras];
}

void OccupancyMap::setState(BlockId id, const BlockState& state) {
  const bool free_changed = differ(state.free, block(id).free);
  const bool occupied_changed = differ(state.occupied, block(id).occupied);
  if (!free_changed && !occupied_changed) return;
  const std::int32_t slot = ownSlot(id);
  blocks_[slot].state = state;
  if (details_[slot].change == 0) {
    changes_.push_back({grid_.blockAt(id), id, false, false});
    details_[slot].change = static_cast<std::int32_t>(changes_.size());
  }
  BlockChange& change = changes_[details_[slot].change - 1];
  change.free_changed |= free_changed;
  change.occupied_changed |= occupied_changed;
}

/// Appends one report for each era among the block's news.
void OccupancyMap::appendNews(BlockId id, std::vector<BlockReport>& reports) {
  const Details& details = details_[slots_[id]];
  BlockMask news = std::exchange(sightings_[details.sighting].news, {});
  if (details.eras == 0) {
    reports.push_back({id, 0, partOf(block(id), news)});
    return;
  }
  const Eras& eras = eras_[details.eras];
  while (anyBit(news)) {
    std::uint8_t era = std::numeric_limits<std::uint8_t>::max();
    forEachBit(news, [&](int offset) { era = std::min(era, eras[offset]); });
    BlockMask voxels{};
    forEachBit(news, [&](int offset) {
      if (eras[offset] == era) setBit(voxels, offset);
    });
    reports.push_back({id, era, partOf(block(id), voxels)});
    news = without(news, voxels);
  }
}

}  // namespace racer
