#include <algorithm>

#include "scenes/generators/cave_plan.hpp"

namespace racer {
namespace {

constexpr int kLobes = 5;
/// Of a chamber's outline: its core, and each lobe.
constexpr double kCoreShare = 0.82;
constexpr Range kLobeShare = {0.5, 0.7};
constexpr Range kScallopRadius = {0.6, 1.0};

/// The voxels of a grid that are not rock.
class Air {
 public:
  explicit Air(const Grid& grid) : grid_(grid), blocks_(grid.blockCount()) {}

  /// The voxels whose centres lie in the cavity, and above `floor`.
  void add(const Cavity& cavity, double floor) {
    const IndexBox voxels = grid_.voxelsIn(cavity.bounds());
    if (voxels.isEmpty()) return;
    for (int z = voxels.min().z(); z <= voxels.max().z(); ++z) {
      for (int y = voxels.min().y(); y <= voxels.max().y(); ++y) {
        const Vec3 row = grid_.centreOf({0, y, z});
        const double rest =
            1 - (row - cavity.centre).cwiseQuotient(cavity.radii).tail<2>().squaredNorm();
        if (rest <= 0 || row.z() < floor) continue;
        const double middle = (cavity.centre.x() - row.x()) / grid_.voxelSize();
        const double half = cavity.radii.x() * std::sqrt(rest) / grid_.voxelSize();
        addRow({std::max(0, static_cast<int>(std::ceil(middle - half))), y, z},
               std::min(grid_.size().x() - 1, static_cast<int>(std::floor(middle + half))));
      }
    }
  }

  void fillTheRest(WorldBuilder& builder) const {
    forEachIndex(grid_.allBlocks(), [&](const Index3& block) {
      BlockMask rock = grid_.insideMask(block);
      for (int z = 0; z < kBlockSide; ++z) rock[z] &= ~blocks_[grid_.blockId(block)][z];
      builder.fillBlock(block, rock);
    });
  }

 private:
  void addRow(Index3 voxel, int last_x) {
    while (voxel.x() <= last_x) {
      const int count = std::min(last_x + 1 - voxel.x(), kBlockSide - voxel.x() % kBlockSide);
      const int offset = offsetInBlock(voxel);
      blocks_[grid_.blockId(blockOf(voxel))][offset / 64] |= ((std::uint64_t{1} << count) - 1)
                                                             << (offset % 64);
      voxel.x() += count;
    }
  }

  const Grid& grid_;
  std::vector<BlockMask> blocks_;
};

void hollowOut(const Chamber& chamber, Random& random, Air& air) {
  const auto& [centre, radii] = chamber.outline;
  air.add({centre, kCoreShare * radii}, chamber.floor);
  for (int lobe = 0; lobe < kLobes; ++lobe) {
    const double share = random.uniform(kLobeShare.min, kLobeShare.max);
    const Vec3 outwards = levelDirection(2 * kPi * (lobe + random.uniform()) / kLobes);
    air.add({centre + (1 - share) * radii.cwiseProduct(outwards), share * radii}, chamber.floor);
  }
}

/// Shallow scallops make the walls rough.
void hollowOut(const Passage& passage, Random& random, Air& air) {
  for (const Cavity& ball : passage) {
    air.add(ball, kCaveFloor);
    const double radius = random.uniform(kScallopRadius.min, kScallopRadius.max);
    const double up = random.uniform(-1, 1);
    const Vec3 outwards =
        std::sqrt(1 - square(up)) * levelDirection(random.uniform(-kPi, kPi)) + up * Vec3::UnitZ();
    const Vec3 reach = ball.radii.array() + kCaveRoughness - radius;
    air.add({ball.centre + reach.cwiseProduct(outwards), Vec3::Constant(radius)}, kCaveFloor);
  }
}

}  // namespace

void generateCave(const LayoutParams& layout, Random& random, WorldBuilder& builder) {
  const CavePlan plan = planCave(layout, random);
  Air air(builder.grid());
  for (const Chamber& chamber : plan.chambers) hollowOut(chamber, random, air);
  for (const auto* kind : {&plan.tunnels, &plan.shafts, &plan.loops, &plan.dead_ends}) {
    for (const Passage& passage : *kind) hollowOut(passage, random, air);
  }
  air.fillTheRest(builder);
}

}  // namespace racer
