// The distance field beside dynamicEDT3D. Both follow one drone's map, and after each frame hold
// the squared distance of every voxel to the same obstacles, up to the same limit.
#include <dynamicEDT3D/dynamicEDT3D.h>

#include <memory>

#include "benchmarks/comparison.hpp"
#include "mapping/distance/distance_field.hpp"
#include "mapping/fusion/depth_fusion.hpp"

namespace racer {
namespace {

/// Our planners avoid unknown space. Most users of dynamicEDT3D count it as free.
enum class Unknown : std::uint8_t { kBlocked, kOpen };

struct BlockEdit {
  BlockId id;
  BlockMask open_before;
  BlockMask open;
};
using FrameEdits = std::vector<BlockEdit>;

BlockMask openVoxels(const OccupancyMap& map, BlockId id, Unknown unknown) {
  if (unknown == Unknown::kBlocked) return map.block(id).free;
  BlockMask open = map.grid().insideMask(map.grid().blockAt(id));
  for (int z = 0; z < kBlockSide; ++z) open[z] &= ~map.block(id).occupied[z];
  return open;
}

/// The first entry sets up the map before take-off, and each of the rest is a frame.
std::vector<FrameEdits> recordEdits(const RecordedFlight& flight, Unknown unknown) {
  OccupancyMap map(flight.scene.world->box(), flight.map);
  std::vector<BlockMask> open(map.grid().blockCount());
  std::vector<FrameEdits> edits(1);
  const auto note = [&](BlockId id) {
    const BlockMask now = openVoxels(map, id, unknown);
    if (now != open[id]) edits.back().push_back({id, std::exchange(open[id], now), now});
  };
  for (BlockId id = 0; id < map.grid().blockCount(); ++id) note(id);
  DepthFusion fusion(flight.sensor, flight.map);
  for (const auto& [pose, image] : flight.frames) {
    edits.emplace_back();
    fusion.fuse(image, pose, map);
    for (const BlockChange& change : map.takeChanges()) note(change.id);
  }
  return edits;
}

/// Our lazy field, made to compute every block that an edit can affect.
class EagerField {
 public:
  explicit EagerField(const RecordedFlight& flight)
      : map_(flight.scene.world->box(), flight.map),
        field_(map_, map_.grid().blockCount()),
        computed_(map_.grid().blockCount()) {}

  void apply(const FrameEdits& edits) {
    for (const BlockEdit& edit : edits) {
      BlockState state{edit.open, {}};
      for (int z = 0; z < kBlockSide; ++z) state.occupied[z] = edit.open_before[z] & ~edit.open[z];
      map_.merge(edit.id, state);
    }
    const std::vector<BlockChange> changes = map_.takeChanges();
    field_.invalidate(changes);
    for (const BlockChange& change : changes) {
      const IndexBox around(change.block - Index3::Ones(), change.block + Index3::Ones());
      forEachIndex(around.intersection(map_.grid().allBlocks()), [&](const Index3& block) {
        computed_[map_.grid().blockId(block)] = &field_.squaredDistances(block);
      });
    }
  }

  /// Computes nothing, so a block that `apply` left stale would show.
  [[nodiscard]] int squaredDistance(const Index3& voxel) const {
    const DistanceField::BlockDistances* block = computed_[map_.grid().blockId(blockOf(voxel))];
    return block == nullptr ? 0 : (*block)[offsetInBlock(voxel)];
  }

 private:
  OccupancyMap map_;
  DistanceField field_;
  std::vector<const DistanceField::BlockDistances*> computed_;
};

/// dynamicEDT3D, with a shell of obstacles around the box as our field has.
class PeerField {
 public:
  explicit PeerField(const RecordedFlight& flight) : grid_(flight.scene.world->boxGrid()) {
    const Index3 last = grid_.size().array() + 1;
    field_.initializeEmpty(last.x() + 1, last.y() + 1, last.z() + 1);
    forEachIndex({Index3::Zero(), last},
                 [&](const Index3& cell) { field_.occupyCell(cell.x(), cell.y(), cell.z()); });
    field_.update(/*updateRealDist=*/false);
  }

  void apply(const FrameEdits& edits) {
    for (const BlockEdit& edit : edits) {
      const Index3 block = grid_.blockAt(edit.id);
      BlockMask flipped;
      for (int z = 0; z < kBlockSide; ++z) flipped[z] = edit.open[z] ^ edit.open_before[z];
      forEachBit(flipped, [&](int offset) {
        const Index3 cell = voxelAtOffset(block, offset).array() + 1;
        if (testBit(edit.open, offset)) {
          field_.clearCell(cell.x(), cell.y(), cell.z());
        } else {
          field_.occupyCell(cell.x(), cell.y(), cell.z());
        }
      });
    }
    field_.update(/*updateRealDist=*/false);
  }

  [[nodiscard]] int squaredDistance(const Index3& voxel) const {
    return field_.getSQCellDistance(voxel.x() + 1, voxel.y() + 1, voxel.z() + 1);
  }

 private:
  Grid grid_;
  DynamicEDT3D field_{DistanceField::kMaxSquaredDistance};
};

/// Times the frames alone, and returns the field after the last.
template <class Field>
std::unique_ptr<Field> timeEdits(benchmark::State& state, const RecordedFlight& flight,
                                 std::span<const FrameEdits> edits) {
  std::unique_ptr<Field> field;
  while (state.KeepRunning()) {
    state.PauseTiming();
    field = std::make_unique<Field>(flight);
    field->apply(edits.front());
    state.ResumeTiming();
    for (const FrameEdits& frame : edits.subspan(1)) field->apply(frame);
  }
  return field;
}

template <Unknown kUnknown>
void updateOurs(benchmark::State& state, const RecordedFlight& flight) {
  timeEdits<EagerField>(state, flight, recordEdits(flight, kUnknown));
}

/// The peer passes nearest obstacles from cell to cell, which is not quite exact.
template <Unknown kUnknown>
void updatePeer(benchmark::State& state, const RecordedFlight& flight) {
  const std::vector<FrameEdits> edits = recordEdits(flight, kUnknown);
  const std::unique_ptr<PeerField> theirs = timeEdits<PeerField>(state, flight, edits);
  EagerField ours(flight);
  for (const FrameEdits& frame : edits) ours.apply(frame);

  Agreement agreement;
  forEachIndex(flight.scene.world->boxGrid().allVoxels(), [&](const Index3& voxel) {
    const int our_answer = ours.squaredDistance(voxel);
    const int their_answer = theirs->squaredDistance(voxel);
    if (our_answer != 0 || their_answer != 0) agreement.add(our_answer == their_answer);
  });
  agreement.report(state, "agreement", 0.999);
}

}  // namespace

std::vector<Contender> distanceContenders() {
  return {{"distance", "ours", updateOurs<Unknown::kBlocked>},
          {"distance", "dynamicEDT3D", updatePeer<Unknown::kBlocked>},
          {"distance-to-occupied", "ours", updateOurs<Unknown::kOpen>},
          {"distance-to-occupied", "dynamicEDT3D", updatePeer<Unknown::kOpen>}};
}

}  // namespace racer
