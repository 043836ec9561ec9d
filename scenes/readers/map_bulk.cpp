#include "scenes/readers/map_bulk.hpp"

#include "core/parameters.hpp"

namespace racer {
namespace {

constexpr int kSlices = 4096;
/// Of the map's area or points: no more than this is stray on any side.
constexpr double kMostStray = 0.05;
/// What is stray adds this many times its share to the map's length.
constexpr double kLeastLeverage = 10.0;
/// One stray far out hides those that are nearer.
constexpr int kPasses = 3;

/// Calls `visit(bounds, weight)` for each face and point that meets `region`.
template <class Visitor>
void forEachPiece(const MapContents& map, const Box& region, Visitor visit) {
  for (const Vec3& point : map.points) {
    if (region.contains(point)) visit(Box(point), 1.0);
  }
  for (const auto& [a, b, c] : map.triangles) {
    const Box piece = Box(a).extend(b).extend(c).intersection(region);
    if (!piece.isEmpty()) visit(piece, (b - a).cross(c - a).norm());
  }
}

/// How the pieces lie in from one face of a box.
class DepthProfile {
 public:
  void add(double share_of_length, double coordinate, double weight) {
    Slice& slice = slices_[static_cast<int>(share_of_length * (kSlices - 1))];
    if (share_of_length < slice.depth)
      std::tie(slice.depth, slice.edge) = std::pair(share_of_length, coordinate);
    slice.weight += weight;
    total_ += weight;
  }

  /// The coordinate at which the bulk begins.
  [[nodiscard]] double edgeOr(double edge) const {
    double best_gain = 0.0;
    double passed = 0.0;
    for (const Slice& slice : slices_) {
      if (!(passed < kMostStray * total_)) break;
      if (slice.depth == kUnlimited) continue;
      const double gain = slice.depth - kLeastLeverage * passed / total_;
      if (gain > best_gain) std::tie(best_gain, edge) = std::pair(gain, slice.edge);
      passed += slice.weight;
    }
    return edge;
  }

 private:
  struct Slice {
    /// Of its outermost piece.
    double depth = kUnlimited;
    double edge = 0.0;
    double weight = 0.0;
  };

  std::vector<Slice> slices_{kSlices};
  double total_ = 0.0;
};

Box withoutStrays(const MapContents& map, Box bounds) {
  std::array<DepthProfile, 3> from_below;
  std::array<DepthProfile, 3> from_above;
  const Vec3 lengths = bounds.sizes().cwiseMax(1e-9);
  forEachPiece(map, bounds, [&](const Box& piece, double weight) {
    for (int axis = 0; axis < 3; ++axis) {
      const double low = piece.min()[axis];
      const double high = piece.max()[axis];
      from_below[axis].add((low - bounds.min()[axis]) / lengths[axis], low, weight);
      from_above[axis].add((bounds.max()[axis] - high) / lengths[axis], high, weight);
    }
  });
  for (int axis = 0; axis < 3; ++axis) {
    bounds.min()[axis] = from_below[axis].edgeOr(bounds.min()[axis]);
    bounds.max()[axis] = from_above[axis].edgeOr(bounds.max()[axis]);
  }
  return bounds;
}

}  // namespace

Box boundsOfBulk(const MapContents& map) {
  Box bounds = map.bounds();
  for (int pass = 0; pass < kPasses && !bounds.isEmpty() && bounds.sizes().allFinite(); ++pass) {
    const Box smaller = withoutStrays(map, bounds);
    if (smaller.contains(bounds)) break;
    bounds = smaller;
  }
  return bounds;
}

}  // namespace racer
