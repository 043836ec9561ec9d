#include "sim/sensors/place_recogniser.hpp"

#include <algorithm>

#include "scenes/world/solid_depth.hpp"
#include "sim/faults/normal_vector.hpp"

namespace racer {
namespace {

constexpr std::size_t kViewSamples = 32;
constexpr int kMostViewTries = 4000;
/// Metres and radians. A false match looks like any other.
constexpr double kFalseSpread = 1.0;
constexpr double kFalseYawSpread = 0.4;

}  // namespace

PlaceRecogniser::PlaceRecogniser(const RecognitionParams& params, const World& world,
                                 const FieldOfView& view, std::uint64_t seed)
    : params_(checked(params)), world_(world), view_(view), random_(seed, "place recognition") {}

std::optional<PlaceMatch> PlaceRecogniser::answer(const PlaceRequest& request, const Pose& pose) {
  if (request.keep) poses_[*request.keep] = {pose.position, yawOf(pose.orientation)};
  if (!request.query || request.among.empty()) return std::nullopt;
  if (random_.chance(params_.false_matches)) {
    const ImageId any = request.among[random_.below(static_cast<int>(request.among.size()))];
    const Vec3 way = kFalseSpread * normalVector(random_).cwiseProduct(Vec3(1.0, 1.0, 0.2));
    return PlaceMatch{*request.query, any, {way, kFalseYawSpread * random_.normal()}};
  }
  const std::optional<ImageId> found = mostAlike(*request.query, request.among);
  if (!found) return std::nullopt;
  const Viewpoint& from = poses_.at(*request.query);
  const Viewpoint& to = poses_.at(*found);
  const Vec3 way = yawRotation(-from.yaw) * (to.position - from.position) +
                   params_.noise * normalVector(random_);
  return PlaceMatch{*request.query,
                    *found,
                    {way, wrapAngle(to.yaw - from.yaw + params_.yaw_noise * random_.normal())}};
}

/// Features are of use only nearby, however far the sensor sees.
bool PlaceRecogniser::shows(const Viewpoint& from, const Vec3& point) const {
  const Vec3 way = point - from.position;
  return way.norm() <= view_.localRange() && view_.contains(way, levelDirection(from.yaw)) &&
         !crossesMoreSolidThan(0.0, world_, from.position, point);
}

std::vector<Vec3> PlaceRecogniser::pointsInView(const Viewpoint& from) {
  const Vec3 reach = Vec3::Constant(view_.localRange());
  const Box around = Box(from.position - reach, from.position + reach).intersection(world_.box());
  std::vector<Vec3> points;
  for (int tries = 0; tries < kMostViewTries && points.size() < kViewSamples && !around.isEmpty();
       ++tries) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis)
      point[axis] = random_.uniform(around.min()[axis], around.max()[axis]);
    if (shows(from, point)) points.push_back(point);
  }
  return points;
}

std::optional<ImageId> PlaceRecogniser::mostAlike(ImageId query, std::span<const ImageId> among) {
  const Viewpoint& from = poses_.at(query);
  const std::vector<Vec3> points = pointsInView(from);
  std::optional<ImageId> best;
  auto least = static_cast<std::ptrdiff_t>(std::ceil(params_.least_overlap * kViewSamples));
  for (const ImageId& id : among) {
    const Viewpoint& other = poses_.at(id);
    if ((other.position - from.position).norm() > 2.0 * view_.localRange()) continue;
    const auto shared =
        std::ranges::count_if(points, [&](const Vec3& point) { return shows(other, point); });
    if (shared < least) continue;
    least = shared + 1;
    best = id;
  }
  return best;
}

}  // namespace racer
