#pragma once

#include <map>

#include "agents/localisation/image_store.hpp"
#include "core/random.hpp"
#include "core/sensors/field_of_view.hpp"
#include "scenes/world/world.hpp"

namespace racer {

struct RecognitionParams {
  double noise = 0.055;
  double yaw_noise = 0.023;
  double least_overlap = 0.3;
  double false_matches = 0.02;

  void declare(ParameterList& list) {
    list.add("noise", noise, "m", {0, 10}, "Standard deviation of a match, on each axis");
    list.add("yaw_noise", yaw_noise, "rad", {0, 1}, "The same, of its heading");
    list.add("least_overlap", least_overlap, "", {0.01, 1},
             "The share of one view that another must show too, for a match");
    list.add("false_matches", false_matches, "", {0, 1},
             "Chance that an attempt names any image at all, with a pose that seems right");
  }
};

/// Stands in for the team's image front ends. It knows where each image was truly taken, and gives
/// what matching their features would.
class PlaceRecogniser {
 public:
  /// The world must outlive it.
  PlaceRecogniser(const RecognitionParams& params, const World& world, const FieldOfView& view,
                  std::uint64_t seed);

  /// For a drone at this true pose.
  std::optional<PlaceMatch> answer(const PlaceRequest& request, const Pose& pose);

 private:
  [[nodiscard]] bool shows(const Viewpoint& from, const Vec3& point) const;
  std::vector<Vec3> pointsInView(const Viewpoint& from);
  std::optional<ImageId> mostAlike(ImageId query, std::span<const ImageId> among);

  RecognitionParams params_;
  const World& world_;
  FieldOfView view_;
  Random random_;
  std::map<ImageId, Viewpoint> poses_;
};

}  // namespace racer
