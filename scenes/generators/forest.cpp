#include <algorithm>

#include "scenes/generators/site.hpp"
#include "scenes/starts/starts.hpp"

namespace racer {
namespace {

constexpr double kAreaPerTree = 9.0;
constexpr double kTrunkGap = 1.2;
/// Between a branch and any other tree.
constexpr double kBranchGap = 1.1;
constexpr double kSteepestLean = radians(15);
constexpr double kBranchesPerMetre = 1.2;
constexpr double kLowestBranch = 0.6;

Vec3 direction(double heading, double elevation) {
  return {math::cos(heading) * math::cos(elevation), math::sin(heading) * math::cos(elevation),
          math::sin(elevation)};
}

Shape drawTrunk(const Box& box, Random& random) {
  const double x = random.uniform(box.min().x(), box.max().x());
  const double y = random.uniform(box.min().y(), box.max().y());
  const double radius = 0.12 + 0.28 * square(random.uniform());
  const double heading = random.uniform(-kPi, kPi);
  const double lean = kSteepestLean * square(random.uniform());
  const Vec3 up = direction(heading, kPi / 2 - lean);
  const Vec3 half = up * (box.sizes().z() / 2 + kOverhang) / up.z();
  const Vec3 middle(x, y, box.center().z());
  return {{middle - half, middle + half, radius}};
}

/// A limb that bends once on its way out.
Shape drawBranch(const Capsule& trunk, double scene_height, Random& random) {
  const double height = random.uniform(kLowestBranch, scene_height - 0.3);
  const Vec3 axis = trunk.to - trunk.from;
  const Vec3 root = trunk.from + axis * (height - trunk.from.z()) / axis.z();
  const double heading = random.uniform(-kPi, kPi);
  const double elevation = radians(random.uniform(-5, 35));
  const double length = trunk.radius + random.uniform(0.8, 2.0);
  const double radius = random.uniform(0.09, 0.12);
  const double turn = radians(random.uniform(-30, 30));
  const double rise = radians(random.uniform(-15, 20));
  const Vec3 elbow = root + 0.6 * length * direction(heading, elevation);
  const Vec3 tip = elbow + 0.4 * length * direction(heading + turn, elevation + rise);
  return {{root, elbow, radius}, {elbow, tip, radius}};
}

void fillWood(const Shape& shape, WorldBuilder& builder) {
  // Anything thinner than a voxel's diagonal would fall apart into loose voxels.
  const double thinnest = std::sqrt(3.0) / 2 * builder.grid().voxelSize();
  for (Capsule limb : shape) {
    limb.radius = std::max(limb.radius, thinnest);
    builder.fillWhere(limb.bounds(),
                      [&](const Vec3& point) { return limb.distanceTo(point) <= 0; });
  }
}

}  // namespace

void generateForest(const LayoutParams& layout, Random& random, WorldBuilder& builder) {
  Site site(layout, launchPoint(layout.box()).position.z());
  const int count = layout.countFor(kAreaPerTree);
  const std::vector<Shape> trunks = site.scatter(
      count, kTrunkGap + layout.extra_gap,
      [&](int /*index*/, double /*effort*/) { return drawTrunk(layout.box(), random); });
  for (const Shape& trunk : trunks) fillWood(trunk, builder);

  // Trees grow a branch each in turn, so that the first do not take all the room.
  for (int round = 0; round < kBranchesPerMetre * layout.size_z; ++round) {
    for (int tree = 0; tree < std::ssize(trunks); ++tree) {
      const Shape branch = drawBranch(trunks[tree].front(), layout.size_z, random);
      if (site.tryPlace(branch, tree, kBranchGap + layout.extra_gap)) fillWood(branch, builder);
    }
  }
}

}  // namespace racer
