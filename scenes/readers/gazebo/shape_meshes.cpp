#include "scenes/readers/gazebo/shape_meshes.hpp"

namespace racer {
namespace {

constexpr double kLargestSag = 0.005;

/// Of a quarter circle, so that corners lie on both level axes.
int stepsInQuarter(double radius) {
  const double steps = std::ceil(kPi / 2 * std::sqrt(std::abs(radius) / (8 * kLargestSag)));
  return steps < 64 ? std::max(3, static_cast<int>(steps)) : 64;
}

void addQuad(std::vector<Triangle>& mesh, const std::array<Vec3, 4>& corners) {
  if (corners[0] != corners[1]) mesh.push_back({corners[0], corners[1], corners[2]});
  if (corners[2] != corners[3]) mesh.push_back({corners[0], corners[2], corners[3]});
}

/// The outline is radii and heights, from the bottom of the axis to its top.
std::vector<Triangle> revolved(const std::vector<Eigen::Vector2d>& outline, double radius) {
  const int sides = 4 * stepsInQuarter(radius);
  const auto corner = [&](std::size_t ring, int side) -> Vec3 {
    return outline[ring].x() * levelDirection(2 * kPi * (side % sides) / sides) +
           outline[ring].y() * Vec3::UnitZ();
  };
  std::vector<Triangle> mesh;
  for (std::size_t ring = 1; ring < outline.size(); ++ring) {
    for (int side = 0; side < sides; ++side) {
      addQuad(mesh, {corner(ring - 1, side), corner(ring - 1, side + 1), corner(ring, side + 1),
                     corner(ring, side)});
    }
  }
  return mesh;
}

}  // namespace

std::vector<Triangle> boxMesh(const Vec3& size) {
  std::vector<Triangle> mesh;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double side : {-0.5, 0.5}) {
      const Vec3 centre = side * size.cwiseProduct(Vec3::Unit(axis));
      const Vec3 along = side * size.cwiseProduct(Vec3::Unit((axis + 1) % 3));
      const Vec3 across = 0.5 * size.cwiseProduct(Vec3::Unit((axis + 2) % 3));
      addQuad(mesh, {centre - along - across, centre + along - across, centre + along + across,
                     centre - along + across});
    }
  }
  return mesh;
}

std::vector<Triangle> cylinderMesh(double lower_radius, double upper_radius, double length) {
  const double top = length / 2;
  return revolved({{0, -top}, {lower_radius, -top}, {upper_radius, top}, {0, top}}, lower_radius);
}

std::vector<Triangle> capsuleMesh(double radius, double length) {
  const int steps = stepsInQuarter(radius);
  std::vector<Eigen::Vector2d> outline;
  for (int step = 0; step <= steps; ++step) {
    const double angle = kPi / 2 * step / steps;
    outline.emplace_back(radius * math::sin(angle), -length / 2 - radius * math::cos(angle));
  }
  for (int step = length > 0 ? steps : steps - 1; step >= 0; --step) {
    outline.push_back(outline[step].cwiseProduct(Eigen::Vector2d(1, -1)).eval());
  }
  return revolved(outline, radius);
}

}  // namespace racer
