#include "scenes/starts/starts.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <tuple>

#include "scenes/coordinates_text.hpp"
#include "scenes/starts/floor_start.hpp"
#include "scenes/starts/main_space.hpp"

namespace racer {
namespace {

/// A little over 1.2 m, so that rounding never leaves less.
constexpr double kSpacing = 1.2001;
constexpr double kHighestLaunch = 1.2;
constexpr double kLaunchInset = 1.2;
constexpr double kSideInset = 0.5;
/// A metre away from the boundary counts as this many along it, so a team forms rows.
constexpr double kDepthWeight = 3.0;

/// The part of the box that is a fair way from its faces.
Box innerBox(const Box& box) {
  const Vec3 inset = (box.sizes() / 4).cwiseMin(kSideInset);
  return {box.min() + inset, box.max() - inset};
}

/// A point a whole number of voxels from an anchor. Those level with it come first, nearest first.
struct Place {
  int layers_away = 0;
  double distance = 0.0;
  Index3 voxel;
  int anchor = 0;

  [[nodiscard]] auto rank() const {
    return std::tuple(layers_away, distance, voxel.z(), voxel.y(), voxel.x());
  }
  bool operator>(const Place& other) const { return rank() > other.rank(); }
};

/// Floods the space that a drone can fly in, so it never offers a place behind a closed wall.
class PlaceSearch {
 public:
  PlaceSearch(const World& world, std::span<const Viewpoint> anchors, double depth_weight)
      : world_(world), anchors_(anchors), depth_weight_(depth_weight), seen_(world.grid().size()) {}

  [[nodiscard]] Place placeAt(const Index3& voxel, int anchor) const {
    const Index3 steps = voxel - world_.grid().voxelAt(anchors_[anchor].position);
    const double yaw = anchors_[anchor].yaw;
    const double depth = math::cos(yaw) * steps.x() + math::sin(yaw) * steps.y();
    const double stretch = (square(depth_weight_) - 1) * square(depth);
    return {std::abs(steps.z()), steps.head<2>().squaredNorm() + stretch, voxel, anchor};
  }

  void open(const Place& place) {
    seen_.insert(place.voxel);
    open_.push(place);
  }

  /// Takes only places in `allowed`, if there is such a set.
  std::vector<Viewpoint> extend(std::vector<Viewpoint> team, int drones, StartRoom needs,
                                const VoxelSet* allowed = nullptr) {
    const double excess = excessRadius(needs.body_radius);
    const double clearance = needs.clearance + excess;
    const Box inner = innerBox(world_.box());
    while (std::ssize(team) < drones && !open_.empty()) {
      const Place place = open_.top();
      open_.pop();
      const Vec3 position = positionOf(place);
      const double room = world_.clearance(position, clearance);
      const auto crowds = [&](const Viewpoint& other) {
        return (other.position - position).head<2>().squaredNorm() < square(kSpacing + 2 * excess);
      };
      if ((allowed == nullptr || allowed->contains(place.voxel)) && room >= clearance &&
          inner.contains(position) && std::ranges::none_of(team, crowds)) {
        team.push_back({position, anchors_[place.anchor].yaw});
      }
      // From an anchor close to a wall, the way out may be tight but never gets tighter.
      openNeighbours(place, std::min(room, kFlyingClearance + excess));
    }
    return team;
  }

 private:
  [[nodiscard]] Vec3 positionOf(const Place& place) const {
    const Vec3& anchor = anchors_[place.anchor].position;
    const Index3 steps = place.voxel - world_.grid().voxelAt(anchor);
    return roundedToMillimetres(anchor + world_.grid().voxelSize() * steps.cast<double>());
  }

  void openNeighbours(const Place& place, double clearance) {
    for (int face = 0; face < 6; ++face) {
      const Index3 voxel = place.voxel + (face < 3 ? 1 : -1) * Index3::Unit(face % 3);
      if (seen_.contains(voxel)) continue;
      const Place next = placeAt(voxel, place.anchor);
      const Vec3 position = positionOf(next);
      if (world_.box().contains(position) && world_.clearance(position, clearance) >= clearance) {
        open(next);
      }
    }
  }

  const World& world_;
  std::span<const Viewpoint> anchors_;
  double depth_weight_;
  VoxelSet seen_;
  std::priority_queue<Place, std::vector<Place>, std::greater<>> open_;
};

/// The advice for a start that cannot be used.
std::string betterStart(const World& world, const Vec3& start, double body_radius) {
  constexpr double kStep = 0.1;
  constexpr int kSteps = 25;
  const double clearance = sureRoomAtStart(body_radius);
  const Box inner = innerBox(world.box());
  const Vec3 centre = start.cwiseMax(inner.min()).cwiseMin(inner.max());
  std::optional<Vec3> best;
  forEachIndex({Index3::Constant(-kSteps), Index3::Constant(kSteps)}, [&](const Index3& steps) {
    const Vec3 point = roundedToMillimetres(centre + kStep * steps.cast<double>());
    if ((!best || (point - centre).squaredNorm() < (*best - centre).squaredNorm()) &&
        inner.contains(point) && world.clearance(point, clearance) >= clearance) {
      best = point;
    }
  });
  return best ? "the nearest clear place is --start=" + coordinatesText(*best)
              : "move it, or leave --start out to have one chosen";
}

/// Begins at the place in `space` that is nearest to the launch point.
std::vector<Viewpoint> gatherTeam(const World& world, const LaunchParams& params, int drones,
                                  StartRoom room, const VoxelSet& space, bool stay_in_space) {
  const bool at_centre = checked(params).at_centre;
  Viewpoint launch = launchPoint(world.box());
  if (at_centre) launch.position.head<2>() = world.box().center().head<2>();
  PlaceSearch search(world, {&launch, 1}, at_centre ? 1.0 : kDepthWeight);
  std::optional<Place> first;
  if (const Index3 voxel = world.grid().voxelAt(launch.position); space.contains(voxel)) {
    first = search.placeAt(voxel, 0);
  } else {
    space.forEach([&](const Index3& member) {
      if (const Place place = search.placeAt(member, 0); !first || *first > place) first = place;
    });
  }
  if (first) search.open(*first);
  std::vector<Viewpoint> team = search.extend({}, drones, room, stay_in_space ? &space : nullptr);
  for (Viewpoint& start : team) start.yaw = wrapAngle(start.yaw + radians(params.turn_deg));
  return team;
}

}  // namespace

Viewpoint launchPoint(const Box& box) {
  const int axis = box.sizes().x() > box.sizes().y() ? 0 : 1;
  Vec3 position = box.center();
  position[axis] = std::min(position[axis], box.min()[axis] + kLaunchInset);
  position.z() = std::min(position.z(), box.min().z() + kHighestLaunch);
  return {position, axis * kPi / 2};
}

std::vector<Viewpoint> chooseStarts(const World& world, const LaunchParams& params, int drones,
                                    StartRoom room) {
  return gatherTeam(world, params, drones, room, flyingSpace(world).largestPart(), false);
}

std::vector<Viewpoint> chooseMapStarts(const World& world, const LaunchParams& params, int drones,
                                       StartRoom room) {
  Shelter shelter(world);
  const VoxelSet space = mainSpace(world, shelter);
  VoxelSet& indoors = shelter.indoors;
  indoors.intersect(space).intersect(clearSpace(world, room.clearance));
  // Less than this is a nook of an outdoor scene.
  if (100 * indoors.count() >= space.count()) {
    std::vector<Viewpoint> team = gatherTeam(world, params, drones, room, indoors, true);
    if (std::ssize(team) == drones) return team;
  }
  return gatherTeam(world, params, drones, room, space, false);
}

std::vector<Viewpoint> startsBeside(const World& world, std::span<const Viewpoint> given,
                                    int drones, StartRoom room) {
  PlaceSearch search(world, given, 1.0);
  for (int anchor = 0; anchor < std::ssize(given); ++anchor) {
    search.open(search.placeAt(world.grid().voxelAt(given[anchor].position), anchor));
  }
  return search.extend({given.begin(), given.end()}, drones, room);
}

void checkStarts(const World& world, std::span<const Viewpoint> starts, double body_radius) {
  const std::vector<Viewpoint> airborne = airborneStarts(world, starts, body_radius);
  const auto climb_of = [&](std::size_t drone) {
    return Box(starts[drone].position, airborne[drone].position);
  };
  for (std::size_t drone = 0; drone < starts.size(); ++drone) {
    const Vec3& position = starts[drone].position;
    const std::string start =
        "the start of drone " + std::to_string(drone) + ", " + coordinatesText(position) + ", ";
    if (!world.box().contains(position)) {
      throw InputError(start + "is outside the box " + coordinatesText(world.box()) + "; " +
                       betterStart(world, position, body_radius));
    }
    if (world.clearance(airborne[drone].position, 2 * body_radius) <= body_radius) {
      const bool is_on_floor = floorUnder(world, position, body_radius, body_radius).has_value();
      throw InputError(
          start + (is_on_floor ? "is on a floor, but leaves its " : "puts its ") +
          formatNumber(body_radius) +
          (is_on_floor ? " m body no room to climb; " : " m body inside an obstacle; ") +
          betterStart(world, position, body_radius));
    }
    for (std::size_t other = 0; other < drone; ++other) {
      if (climb_of(drone).exteriorDistance(climb_of(other)) > 2 * body_radius) continue;
      throw InputError(start + "touches that of drone " + std::to_string(other) +
                       "; move them a metre apart, or leave one out to have it placed");
    }
  }
}

}  // namespace racer
