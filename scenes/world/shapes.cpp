#include "scenes/world/shapes.hpp"

#include "scenes/readers/rasteriser.hpp"

namespace racer {
namespace {

Box widened(const Box& box, const Vec3& margin) { return {box.min() - margin, box.max() + margin}; }

bool holds(const Sphere& sphere, const Vec3& point, double thinnest) {
  return (point - sphere.centre).norm() <= std::max(sphere.radius, thinnest);
}

bool holds(const Cylinder& cylinder, const Vec3& point, double thinnest) {
  const Vec3 axis = cylinder.to - cylinder.from;
  const Vec3 offset = point - (cylinder.from + axis / 2);
  return std::abs(offset.dot(axis.normalized())) <= std::max(axis.norm() / 2, thinnest) &&
         offset.cross(axis.normalized()).norm() <= std::max(cylinder.radius, thinnest);
}

}  // namespace

Box boundsOf(const Solid& solid) {
  if (const auto* sphere = std::get_if<Sphere>(&solid)) {
    return widened(Box(sphere->centre), Vec3::Constant(sphere->radius));
  }
  if (const auto* cylinder = std::get_if<Cylinder>(&solid)) {
    const Eigen::Array3d axis = (cylinder->to - cylinder->from).normalized();
    return widened(Box(cylinder->from).extend(cylinder->to),
                   cylinder->radius * (1 - axis.square()).max(0.0).sqrt());
  }
  return std::get<Box>(solid);
}

void fillSolid(WorldBuilder& builder, const Solid& solid) {
  if (const auto* box = std::get_if<Box>(&solid)) return fillOverlapped(builder, *box);
  // No point is further than this from the centre of its voxel.
  const double thinnest = 0.87 * builder.grid().voxelSize();
  const Box bounds =
      widened(boundsOf(solid), Vec3::Constant(thinnest)).intersection(builder.grid().bounds());
  if (bounds.isEmpty()) return;
  builder.fillWhere(bounds, [&](const Vec3& point) {
    const auto* sphere = std::get_if<Sphere>(&solid);
    return sphere != nullptr ? holds(*sphere, point, thinnest)
                             : holds(std::get<Cylinder>(solid), point, thinnest);
  });
}

}  // namespace racer
