#include "sim/sensors/lidar.hpp"

#include <gmock/gmock.h>

#include "mapping/fusion/depth_fusion.hpp"
#include "mapping/fusion/lidar_view.hpp"
#include "tests/mapping/each_target.hpp"
#include "tests/sim/sensors/ray_twin.hpp"

namespace racer {
namespace {

/// Few rays, so that most voxels slip between them. The last sees nearly all round.
constexpr std::array<LidarParams, 4> kSparseLidars = {{
    {.point_rate = 2e4, .range = 6},
    {.lowest_deg = -15, .highest_deg = 15, .rings = 7, .point_rate = 2e4, .range = 100},
    {.horizontal_fov_deg = 70, .lowest_deg = -40, .highest_deg = 40, .point_rate = 1e4, .range = 5},
    {.horizontal_fov_deg = 340, .lowest_deg = -75, .highest_deg = 75, .point_rate = 3e4},
}};

/// Calls `check(lidar, world, pose, scan)` for random poses in random clutter.
template <class Check>
void forRandomScans(int poses, Check&& check) {
  Random random(5, "lidar");
  for (const LidarParams& params : kSparseLidars) {
    const std::shared_ptr<const World> world = clutteredWorld(kStudio, random);
    const ObstacleBoxes obstacles(*world);
    Lidar lidar(params);
    for (int i = 0; i < poses; ++i) {
      const Pose pose = randomPose(kStudio, random);
      check(params, *world, pose, lidar.capture(obstacles, pose, random.below(100000)));
    }
  }
}

VoxelSet seenBy(const LidarParams& params, const Grid& grid, const Pose& pose,
                const DepthImage& scan) {
  LidarView view(params);
  view.set(grid, scan, pose);
  VoxelSet seen(grid.size());
  for (const Index3& block : view.blocks()) {
    seen.insertBlock(block, view.seenThrough(block, grid.insideMask(block)));
  }
  return seen;
}

/// The slow twin of the view: by how many metres the nearest ray passes the test for a voxel.
double marginOfCrossing(const LidarParams& params, const DepthImage& scan, const Vec3& centre,
                        double voxel_size) {
  const RayLattice lattice = latticeOf(params, scan.number);
  const double down =
      (lattice.top - std::atan2(centre.z(), centre.head<2>().norm())) / lattice.row_step;
  const double right = (lattice.left - std::atan2(centre.y(), centre.x())) / lattice.column_step;
  // Halfway between two rays, either may be the nearest.
  const auto is_tied = [](double steps) {
    return std::abs(steps - std::floor(steps) - 0.5) < 0.01;
  };
  if (is_tied(down) || is_tied(right)) return 0.0;
  const int row = std::clamp(static_cast<int>(std::lround(down)), 0, lattice.rows - 1);
  int column = static_cast<int>(std::lround(right));
  column = lattice.wraps ? (column + lattice.columns) % lattice.columns
                         : std::clamp(column, 0, lattice.columns - 1);
  const double distance = centre.norm();
  const double range = std::min<double>(params.range, scan.depths[row * scan.width + column]);
  return std::min(range - distance,
                  voxel_size / 2 - (distance * lattice.ray(column, row) - centre).norm());
}

TEST(Lidar, MatchesTheSlowTwinOnEveryTarget) {
  std::vector<float> first_ranges;
  forEachHighwayTarget([&] {
    std::vector<float> ranges;
    forRandomScans(6, [&](const LidarParams& params, const World& world, const Pose& pose,
                          const DepthImage& scan) {
      ranges.insert(ranges.end(), scan.depths.begin(), scan.depths.end());
      if (!first_ranges.empty()) return;
      const RayLattice lattice = latticeOf(params, scan.number);
      int wrong = 0;
      for (int pixel = 0; pixel < std::ssize(scan.depths); ++pixel) {
        const Vec3 ray = pose.orientation * lattice.ray(pixel % scan.width, pixel / scan.width);
        const double range = std::min(params.range, 15.0);
        wrong += agreesWithTwin(scan.depths[pixel], world, pose.position, ray, range) ? 0 : 1;
      }
      // A ray that runs nearly along a face meets it less precisely than the twin allows.
      EXPECT_LE(wrong, 2);
    });
    if (first_ranges.empty()) first_ranges = ranges;
    EXPECT_TRUE(ranges == first_ranges);
  });
}

TEST(LidarView, SeesOnlyVoxelsThatARayHasCrossed) {
  std::int64_t seen_voxels = 0;
  forRandomScans(6, [&](const LidarParams& params, const World& world, const Pose& pose,
                        const DepthImage& scan) {
    const RayLattice lattice = latticeOf(params, scan.number);
    VoxelSet crossed(world.grid().size());
    for (int pixel = 0; pixel < std::ssize(scan.depths); ++pixel) {
      const Vec3 ray = pose.orientation * lattice.ray(pixel % scan.width, pixel / scan.width);
      walkRay(world, pose.position, ray, std::min(params.range, 15.0), &crossed);
    }
    VoxelSet seen = seenBy(params, world.grid(), pose, scan);
    seen_voxels += seen.count();
    EXPECT_EQ(seen.subtract(crossed).count(), 0);
  });
  EXPECT_GT(seen_voxels, 50000);
}

TEST(LidarView, MatchesTheSlowTwinOnEveryTarget) {
  forRandomScans(2, [](const LidarParams& params, const World& world, const Pose& pose,
                       const DepthImage& scan) {
    const Grid& grid = world.boxGrid();
    const VoxelSet seen = seenBy(params, grid, pose, scan);
    int wrong = 0;
    forEachIndex(grid.allVoxels(), [&](const Index3& voxel) {
      const Vec3 centre = pose.orientation.conjugate() * (grid.centreOf(voxel) - pose.position);
      // The kernel's bound on a ray's miss is loose right beside the sensor.
      const double doubt = centre.norm() < 0.5 ? grid.voxelSize() / 2 : 0.004;
      const double margin = marginOfCrossing(params, scan, centre, grid.voxelSize());
      wrong += static_cast<int>(seen.contains(voxel) ? margin < -1e-4 : margin > doubt);
    });
    EXPECT_EQ(wrong, 0);
    forEachHighwayTarget([&] {
      VoxelSet again = seenBy(params, grid, pose, scan);
      EXPECT_EQ(again.count(), seen.count());
      EXPECT_EQ(again.subtract(seen).count(), 0);
    });
  });
}

TEST(LidarFusion, SparseScansPutNothingFalseIntoAMap) {
  int obstacles = 0;
  forRandomScans(4, [&](const LidarParams& params, const World& world, const Pose& pose,
                        const DepthImage& scan) {
    OccupancyMap map(world.box(), {});
    DepthFusion({.lidar = params, .kind = SensorKind::kLidar}, {}).fuse(scan, pose, map);
    int wrong = 0;
    forEachIndex(map.grid().allVoxels(), [&](const Index3& voxel) {
      const Occupancy state = map.at(voxel);
      if (state == Occupancy::kUnknown) return;
      const bool is_solid = world.occupied(voxel + Index3::Constant(kBlockSide));
      wrong += static_cast<int>(is_solid != (state == Occupancy::kOccupied));
      obstacles += static_cast<int>(is_solid);
    });
    EXPECT_EQ(wrong, 0);
  });
  EXPECT_GT(obstacles, 2000);
}

TEST(LidarFusion, APatternThatDoesNotRepeatFillsItsGapsAndRingsDoNot) {
  const Box hall(Vec3(-10, -1, -1), Vec3(10, 1, 1));
  const ObstacleBoxes nothing(*WorldBuilder(hall).build());
  const auto share_known_at_9_m = [&](const LidarParams& params, int scans) {
    OccupancyMap map(hall, {});
    DepthFusion fusion({.lidar = params, .kind = SensorKind::kLidar}, {});
    Lidar lidar(params);
    for (int i = 0; i < scans; ++i) fusion.fuse(lidar.capture(nothing, {}, i), {}, map);
    const IndexBox patch = map.grid().voxelsIn({Vec3(8.55, -0.95, -0.85), Vec3(9.45, 0.95, 0.95)});
    double known = 0;
    forEachIndex(patch, [&](const Index3& at) { known += map.at(at) == Occupancy::kFree ? 1 : 0; });
    return known / (patch.sizes().array() + 1).prod();
  };
  EXPECT_LT(share_known_at_9_m({}, 1), 0.5);
  EXPECT_GT(share_known_at_9_m({}, 10), 0.98);
  EXPECT_LT(share_known_at_9_m({.lowest_deg = -15, .highest_deg = 15, .rings = 16}, 10), 0.5);
}

}  // namespace
}  // namespace racer
