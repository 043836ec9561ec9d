#include "sim/referee/coverage.hpp"

#include <algorithm>

#include "tests/sim/missions.hpp"

namespace racer {
namespace {

/// Coverage from geometry alone: it uses no image, no projection and nothing of fusion.
class RayMarcher {
 public:
  enum class Aim : std::uint8_t {
    /// The metric as defined: along the ray of the pixel that holds the voxel's centre.
    kPixel,
    /// What a camera with infinitely many pixels would see.
    kCentre,
  };

  RayMarcher(const Scene& scene, const CameraParams& camera, Aim aim)
      : world_(*scene.world),
        range_(camera.range),
        half_view_(camera.tanHalfWidth(), camera.tanHalfHeight()),
        pixel_(2 * half_view_ / Eigen::Array2d(camera.width, camera.height)),
        aim_(aim) {
    const Grid& grid = world_.boxGrid();
    const Coverage space(world_, scene.starts, kUsualRadius);
    forEachIndex(grid.allVoxels(), [&](const Index3& voxel) {
      if (testBit(space.observable()[grid.blockId(blockOf(voxel))], offsetInBlock(voxel))) {
        unseen_.push_back(grid.centreOf(voxel));
      }
    });
    observable_ = static_cast<double>(unseen_.size());
  }

  void look(const Pose& pose) {
    const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
    std::erase_if(unseen_, [&](const Vec3& centre) {
      Vec3 sight = axes.transpose() * (centre - pose.position);
      if (sight.x() <= 0.0 || sight.norm() > range_) return false;
      const Eigen::Array2d slope = sight.tail<2>() / sight.x();
      if ((slope.abs() >= half_view_).any()) return false;
      if (aim_ == Aim::kPixel) {
        sight.tail<2>() =
            sight.x() * ((((slope + half_view_) / pixel_).floor() + 0.5) * pixel_ - half_view_);
      }
      return isClear(pose.position, axes * sight);
    });
  }

  [[nodiscard]] double share() const {
    return 1.0 - static_cast<double>(unseen_.size()) / observable_;
  }

 private:
  /// Steps from face to face.
  [[nodiscard]] bool isClear(const Vec3& from, const Vec3& way) const {
    const Grid& grid = world_.grid();
    Index3 voxel = grid.voxelAt(from);
    while (!world_.occupied(voxel)) {
      const Vec3 faces = grid.centreOf(voxel) + grid.voxelSize() / 2 * way.cwiseSign();
      const Vec3 exits = (faces - from).cwiseQuotient(way);
      int axis = 0;
      if ((way.array() == 0.0).select(kUnlimited, exits).minCoeff(&axis) >= 1.0) return true;
      voxel[axis] += way[axis] > 0.0 ? 1 : -1;
    }
    return false;
  }

  const World& world_;
  double range_;
  Eigen::Array2d half_view_;
  Eigen::Array2d pixel_;
  Aim aim_;
  std::vector<Vec3> unseen_;
  double observable_ = 0.0;
};

/// The largest gap between the referee's coverage and the marcher's, at any frame of a flight.
double largestGapToMarcher(const Scene& scene, const MissionParams& params, RayMarcher::Aim aim) {
  Mission mission(scene, params);
  RayMarcher marcher(scene, params.agent.sensor.camera, aim);
  double gap = 0.0;
  while (!mission.done()) {
    // A step begins with its frame.
    for (const VehicleState& state : mission.states()) marcher.look(state.pose);
    mission.step();
    gap = std::max(gap, std::abs(mission.coverage() - marcher.share()));
  }
  EXPECT_GT(marcher.share(), 0.4);
  std::cout << scene.name << ": coverage " << mission.coverage() << ", marched " << marcher.share()
            << ", largest gap " << gap << '\n';
  return gap;
}

TEST(Coverage, AgreesWithARayMarcherThroughoutAFlight) {
  MissionParams params = oneThread();
  params.max_time = 20;
  const Scene room = generated("room-small", 2, 1);
  EXPECT_LT(largestGapToMarcher(room, params, RayMarcher::Aim::kPixel), 1e-4);
  EXPECT_LT(largestGapToMarcher(room, params, RayMarcher::Aim::kCentre), 4e-3);
}

TEST(Coverage, IsOfTheTrueViewWhateverTheCameraAndTheFaults) {
  MissionParams params = oneThread();
  params.max_time = 12;
  params.agent.sensor.camera = {100, 45, 3.5, 201, 77, 5};
  params.faults = {.depth_noise = 0.005, .depth_dropout = 0.2, .wind = 5, .position_drift = 0.01};
  const Scene forest = generated("forest-small", 3, 2, 0.5);
  EXPECT_LT(largestGapToMarcher(forest, params, RayMarcher::Aim::kPixel), 1e-4);
}

}  // namespace
}  // namespace racer
