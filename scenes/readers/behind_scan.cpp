#include "scenes/readers/behind_scan.hpp"

#include <algorithm>

#include "core/vehicle.hpp"
#include "scenes/readers/scan_ground.hpp"
#include "scenes/world/world_voxels.hpp"

namespace racer {
namespace {

/// Above the ground: what is lower is its roughness, and a wall has points between the two.
constexpr double kKnee = 0.5;
constexpr double kShoulder = 1.5;
/// A yard that was scanned has points over more of its area than this.
constexpr double kBareShare = 0.02;
constexpr std::size_t kMostYards = 2000;

/// The world from above. Its sets are one voxel high.
class ScanColumns {
 public:
  ScanColumns(const World& world, const ScanGround& ground)
      : size_(world.grid().size().x(), world.grid().size().y(), 1),
        columns_(size_.prod()),
        walls_(size_),
        scanned_(size_) {
    const Grid& grid = world.grid();
    const auto above_ground = [&](const Index3& voxel) {
      return grid.centreOf(voxel).z() - ground.heightAt(grid.centreOf(voxel));
    };
    forEachIndex({Index3::Zero(), size_ - Index3::Ones()}, [&](const Index3& foot) {
      const double layer = std::floor(0.5 - above_ground(foot) / grid.voxelSize());
      at(foot).ground = static_cast<int>(std::clamp(layer, -1.0, grid.size().z() - 1.0));
    });
    obstacleVoxels(world).forEach([&](const Index3& voxel) {
      const Index3 foot(voxel.x(), voxel.y(), 0);
      const double height = above_ground(voxel);
      if (height <= kKnee) at(foot).ground = std::max(at(foot).ground, voxel.z());
      if (height > kKnee && height < kShoulder) walls_.insert(foot);
      at(foot).top = voxel.z();
      scanned_.insert(foot);
    });
  }

  void fillGround(WorldBuilder& builder) {
    forEachIndex({Index3::Zero(), size_ - Index3::Ones()},
                 [&](const Index3& foot) { fillUpTo(builder, foot, at(foot).ground); });
  }

  /// A yard is an area that walls enclose, with no gap that a drone would fit through.
  void fillBareYards(WorldBuilder& builder) {
    const double reach = std::max(1.0, kUsualRadius / builder.grid().voxelSize());
    const VoxelSet open = walls_.nearCentres(reach).complement();
    for (const auto& [seed, area] : open.largestParts(kMostYards)) {
      VoxelSet yard = open.connectedTo({&seed, 1});
      const std::int64_t with_points = VoxelSet(yard).intersect(scanned_).count();
      if (static_cast<double>(with_points) > kBareShare * static_cast<double>(area)) continue;
      yard = yard.nearCubes(reach + 0.5);
      const int rim = usualTop(yard.nearCentres(1).intersect(walls_));
      yard.forEach([&](const Index3& foot) { fillUpTo(builder, foot, rim); });
    }
  }

 private:
  /// Layers of the world's grid; -1 is below it.
  struct Column {
    int ground = -1;
    int top = -1;
  };

  Column& at(const Index3& foot) { return columns_[foot.y() * size_.x() + foot.x()]; }

  static void fillUpTo(WorldBuilder& builder, const Index3& foot, int layer) {
    if (layer >= 0) builder.fillVoxels({foot, foot + layer * Index3::UnitZ()});
  }

  int usualTop(const VoxelSet& walls) {
    std::vector<int> tops;
    walls.forEach([&](const Index3& foot) { tops.push_back(at(foot).top); });
    std::ranges::sort(tops);
    return tops.empty() ? -1 : tops[tops.size() / 2];
  }

  Index3 size_;
  std::vector<Column> columns_;
  VoxelSet walls_;
  VoxelSet scanned_;
};

}  // namespace

void fillBehindScan(WorldBuilder& builder, const PointCloud& cloud) {
  const std::optional<ScanGround> ground = ScanGround::find(cloud, builder.grid().bounds());
  if (!ground) return;
  ScanColumns columns(builder.world(), *ground);
  columns.fillGround(builder);
  // Where the box leaves the ground out, nothing shows which yards were scanned.
  if (ground->lowest() >= builder.grid().origin().z()) columns.fillBareYards(builder);
}

}  // namespace racer
