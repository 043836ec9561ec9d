#include "scenes/readers/map_contents.hpp"

#include <algorithm>
#include <string>

#include "core/input_error.hpp"

namespace racer {
namespace {

/// Finding an ear takes time in proportion to the corners.
constexpr std::size_t kMaxFaceCorners = 10'000;

double turnOf(const Vec3& first, const Vec3& second, const Vec3& third, const Vec3& normal) {
  return (second - first).cross(third - first).dot(normal);
}

bool isEar(const Triangle& ear, std::span<const Vec3> ring, const Vec3& normal) {
  const auto intrudes = [&](const Vec3& corner) {
    return std::ranges::find(ear, corner) == ear.end() &&
           turnOf(ear[0], ear[1], corner, normal) >= 0 &&
           turnOf(ear[1], ear[2], corner, normal) >= 0 &&
           turnOf(ear[2], ear[0], corner, normal) >= 0;
  };
  return turnOf(ear[0], ear[1], ear[2], normal) >= 0 && std::ranges::none_of(ring, intrudes);
}

/// Cuts off ears until a triangle is left, or a ring that crosses itself.
std::vector<Vec3> clipEars(std::vector<Vec3> ring, std::vector<Triangle>& triangles) {
  Vec3 normal = Vec3::Zero();
  for (std::size_t i = 2; i < ring.size(); ++i) {
    normal += (ring[i - 1] - ring[0]).cross(ring[i] - ring[0]);
  }
  for (std::size_t at = 0, misses = 0; ring.size() > 3 && misses < ring.size();) {
    const std::size_t tip = (at + 1) % ring.size();
    const Triangle ear = {ring[at % ring.size()], ring[tip], ring[(tip + 1) % ring.size()]};
    misses = isEar(ear, ring, normal) ? 0 : misses + 1;
    at = tip;
    if (misses > 0) continue;
    triangles.push_back(ear);
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(tip));
  }
  return ring;
}

Vec3 upright(const Vec3& point, UpAxis up) {
  if (up == UpAxis::kY) return {point.x(), -point.z(), point.y()};
  if (up == UpAxis::kX) return {-point.y(), -point.z(), point.x()};
  return point;
}

}  // namespace

void checkPointCount(std::size_t count) {
  if (count <= kMaxPoints) return;
  throw InputError("it has more than the limit of " + std::to_string(kMaxPoints) + " points");
}

void checkTriangleCount(std::size_t count) {
  if (count <= kMaxTriangles) return;
  throw InputError("it has more than the limit of " + std::to_string(kMaxTriangles) + " triangles");
}

std::array<Vec3, 4> OccupancyCells::footprint(const Box& cell) const {
  Eigen::Matrix3d turn;
  turn << levelDirection(yaw), Vec3::UnitZ().cross(levelDirection(yaw)), Vec3::UnitZ();
  std::array<Vec3, 4> corners = {cell.min(), cell.corner(Box::BottomRightFloor),
                                 cell.corner(Box::TopRightFloor), cell.corner(Box::TopLeftFloor)};
  for (Vec3& corner : corners) corner = origin + turn * corner;
  return corners;
}

Box OccupancyCells::boundsOf(std::span<const Box> cells) const {
  Box bounds;
  for (const Box& cell : cells) {
    if (yaw == 0) {
      bounds.extend(cell.translated(origin));
      continue;
    }
    for (const Vec3& corner : footprint(cell)) bounds.extend(corner);
  }
  return bounds;
}

Box MapContents::bounds() const {
  Box bounds = cells.boundsOf(cells.occupied);
  for (const Vec3& point : points) bounds.extend(point);
  for (const Triangle& triangle : triangles) {
    for (const Vec3& corner : triangle) bounds.extend(corner);
  }
  return bounds;
}

void MapContents::addFace(std::span<const Vec3> corners) {
  if (corners.size() > kMaxFaceCorners) {
    throw InputError("a face has more than " + std::to_string(kMaxFaceCorners) + " corners");
  }
  if (corners.size() < 3) return;
  checkTriangleCount(triangles.size() + corners.size() - 2);
  if (!std::ranges::all_of(corners, [](const Vec3& corner) { return corner.allFinite(); })) return;
  std::vector<Vec3> rest;
  if (corners.size() > 3) corners = rest = clipEars({corners.begin(), corners.end()}, triangles);
  for (std::size_t i = 2; i < corners.size(); ++i) {
    triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
}

void MapContents::addFace(std::span<Vec3> corners, const Eigen::Affine3d& placement) {
  for (Vec3& corner : corners) corner = placement * corner;
  if (placement.linear().determinant() < 0) std::ranges::reverse(corners);
  addFace(corners);
}

void MapContents::addPoints(std::span<const Vec3> more, const Eigen::Affine3d& placement) {
  checkPointCount(points.size() + more.size());
  for (const Vec3& point : more) {
    if (const Vec3 placed = placement * point; placed.allFinite()) points.push_back(placed);
  }
}

void MapContents::standUpright(UpAxis up, double scale) {
  if (cells.extruded) up = UpAxis::kZ;
  if (up == UpAxis::kZ && scale == 1) return;
  const auto moved = [&](const Vec3& point) -> Vec3 { return scale * upright(point, up); };
  for (Vec3& point : points) point = moved(point);
  for (Triangle& triangle : triangles) {
    for (Vec3& corner : triangle) corner = moved(corner);
  }
  for (std::vector<Box>* kind : {&cells.occupied, &cells.free}) {
    for (Box& cell : *kind) cell = Box(moved(cell.min())).extend(moved(cell.max()));
  }
  for (Plane& plane : planes) plane = Plane(upright(plane.normal(), up), scale * plane.offset());
  cells.origin *= scale;
}

}  // namespace racer
