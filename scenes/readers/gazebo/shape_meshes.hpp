#pragma once

#include "scenes/readers/map_contents.hpp"

namespace racer {

// Closed surfaces around the origin, with z as their axis. Round ones are right to about 5 mm.

std::vector<Triangle> boxMesh(const Vec3& size);
/// A cone if the upper radius is 0.
std::vector<Triangle> cylinderMesh(double lower_radius, double upper_radius, double length);
/// `length` is that of the straight part. At 0, it is a sphere.
std::vector<Triangle> capsuleMesh(double radius, double length);

}  // namespace racer
