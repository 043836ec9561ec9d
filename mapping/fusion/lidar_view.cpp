#include "mapping/fusion/lidar_view.hpp"

namespace racer {
namespace {

int stripRowsOf(const LidarParams& lidar) {
  constexpr int kStrips = 32;
  checkLidar(lidar);
  return (latticeOf(lidar, 0).rows + kStrips - 1) / kStrips;
}

}  // namespace

LidarView::LidarView(const LidarParams& lidar) : lidar_(lidar), strips_(stripRowsOf(lidar)) {
  projection_.range = static_cast<float>(lidar.range);
}

void LidarView::set(const Grid& grid, const DepthImage& image, const Pose& pose) {
  const RayLattice& lattice = projection_.lattice = latticeOf(lidar_, image.number);
  checkSize(image, lattice.columns, lattice.rows);
  setRays(raysOf(lattice));
  begin(grid, pose.orientation.coeffs().allFinite() ? boundsOfScan(grid, image, pose) : Box());
  if (reach().isEmpty()) return;

  const Eigen::Matrix3d to_sensor = pose.orientation.toRotationMatrix().transpose();
  const Eigen::Matrix3f steps = (to_sensor * grid.voxelSize()).cast<float>();
  const Vec3 offset = offsetOfReach(grid, pose.position);
  projection_.ranges = image.depths.data();
  projection_.voxel_size = static_cast<float>(grid.voxelSize());
  projection_.slices.set(steps);
  strips_.summarise(image);
  blocks_in_reach_ = {.counts = reachInBlocks().sizes().array() + 1,
                      .first_voxel = (to_sensor * offset).cast<float>(),
                      .steps = steps * kBlockSide,
                      .first_voxel_on_grid = offset.cast<float>()};
  sightBlocks(projection_, blocks_in_reach_, sights_);

  const BlockSight* sight = sights_.data();
  forEachBlockById(reachInBlocks(), [&](const Index3& block) {
    if (sight++->hasRays()) add(block);
  });
}

/// Indoors, that is a small part of what is in range.
Box LidarView::boundsOfScan(const Grid& grid, const DepthImage& image, const Pose& pose) const {
  const Eigen::AlignedBox3f bounds =
      boundsOfRays(rays(), pose.orientation.toRotationMatrix().cast<float>(), image.depths.data(),
                   depthLimit(lidar_.range, grid));
  return bounds.cast<double>().translate(pose.position);
}

BlockMask LidarView::seenThrough(const Index3& block, const BlockMask& wanted) const {
  const BlockMask inside = withinReach(block, wanted);
  if (!anyBit(inside)) return {};
  const BlockSight& sight = sights_[placeOf(block)];
  if (!sight.hasRays()) return {};
  float farthest = 0.0F;
  projection_.lattice.forEachRunOf(sight.first_column, sight.last_column, [&](int first, int last) {
    const Eigen::AlignedBox2i pixels(Eigen::Vector2i(first, sight.first_row),
                                     Eigen::Vector2i(last, sight.last_row));
    farthest = std::max(farthest, strips_.boundsIn(pixels).farthest);
  });
  if (sight.distance >= farthest) return {};
  return crossedVoxels(projection_, firstVoxelOf(block), farthest, inside);
}

/// The voxel's centre in the sensor's frame.
Eigen::Vector3f LidarView::firstVoxelOf(const Index3& block) const {
  const Eigen::Vector3f place = (block - reachInBlocks().min()).cast<float>();
  return blocks_in_reach_.first_voxel + blocks_in_reach_.steps * place;
}

std::size_t LidarView::placeOf(const Index3& block) const {
  const Index3 place = block - reachInBlocks().min();
  const Index3& counts = blocks_in_reach_.counts;
  return (place.y() * counts.x() + place.x()) * counts.z() + place.z();
}

}  // namespace racer
