#pragma once

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "core/voxel_set.hpp"
#include "scenes/world/world.hpp"

namespace racer {

inline const Box kStudio(Vec3(-4, -4, 0), Vec3(4, 4, 3));

inline Vec3 randomPointIn(const Box& box, Random& random) {
  return box.min() +
         box.sizes().cwiseProduct(Vec3{random.uniform(), random.uniform(), random.uniform()});
}

/// A floor, blocks of all shapes and loose voxels.
inline std::shared_ptr<const World> clutteredWorld(const Box& box, Random& random) {
  WorldBuilder builder(box);
  builder.fillBox({box.min() - Vec3(0, 0, 0.2), box.max() - Vec3(0, 0, box.sizes().z())});
  for (int i = 0; i < 40; ++i) {
    const Vec3 corner = randomPointIn(box, random);
    const Vec3 size = randomPointIn({Vec3::Constant(0.3), Vec3::Constant(1.5)}, random);
    builder.fillBox({corner, corner + size.cwiseAbs2()});
  }
  for (int i = 0; i < 1000; ++i)
    builder.fillVoxel(builder.grid().voxelAt(randomPointIn(box, random)));
  return builder.build();
}

inline Pose randomPose(const Box& box, Random& random) {
  const Vec3 axis = randomPointIn({-Vec3::Ones(), Vec3::Ones()}, random).normalized();
  const Eigen::AngleAxisd tilt(random.chance(0.3) ? random.uniform(0, kPi) : 0.1, axis);
  const Eigen::AngleAxisd turn(random.uniform(-kPi, kPi), Vec3::UnitZ());
  return {randomPointIn(box, random), tilt * turn};
}

/// The slow twin: walks one ray from voxel to voxel, and notes the free ones that it enters.
inline double walkRay(const World& world, const Vec3& origin, const Vec3& ray, double range,
                      VoxelSet* crossed = nullptr) {
  const Grid& grid = world.grid();
  Index3 voxel = grid.voxelAt(origin);
  double depth = 0.0;
  while (depth * ray.norm() <= range) {
    if (world.occupied(voxel)) return depth;
    if (crossed != nullptr && grid.contains(voxel)) crossed->insert(voxel);
    const Vec3 exit_faces = grid.centreOf(voxel) + 0.5 * grid.voxelSize() * ray.cwiseSign();
    const Vec3 exits = (exit_faces - origin).cwiseQuotient(ray);
    int axis = 0;
    depth = (ray.array() == 0.0).select(kUnlimited, exits).minCoeff(&axis);
    voxel[axis] += ray[axis] > 0.0 ? 1 : -1;
  }
  return kUnlimited;
}

/// A ray that grazes an edge may round to either side, so the twin also tries it 3 µm away.
inline bool agreesWithTwin(float depth, const World& world, const Vec3& origin, const Vec3& ray,
                           double range) {
  const auto agrees_from = [&](const Vec3& shift) {
    const double expected = walkRay(world, origin + shift, ray, range);
    return depth == expected || std::abs(depth - expected) < 2e-5;
  };
  bool agrees = agrees_from(Vec3::Zero());
  forEachIndex({-Index3::Ones(), Index3::Ones()}, [&](const Index3& step) {
    agrees = agrees || agrees_from(3e-6 * step.cast<double>());
  });
  return agrees;
}

}  // namespace racer
