#include "scenes/generators/building_plan.hpp"

#include <algorithm>
#include <optional>

#include "core/input_error.hpp"
#include "scenes/generators/building_doors.hpp"
#include "scenes/starts/starts.hpp"

namespace racer {
namespace {

// Lengths are decimetres.
constexpr int kUsualStorey = 30;
constexpr int kLowestStorey = 28;
constexpr double kHighestRiser = 1.8;
constexpr int kLeastWidth = 110;
constexpr int kLeastLength = 160;
/// A wing that is deeper than this gets a corridor of its own.
constexpr int kDeepestWing = 160;
/// No stairwell is this near to where the team gathers.
constexpr int kLaunchRoom = 20;
constexpr int kLeastRoom = BuildingSizes::kLeastRoom;

// Areas are square metres.
constexpr double kAreaPerStairwell = 500;
constexpr double kAreaPerAtrium = 1500;
constexpr Range kLargestRoom = {30, 55};

constexpr double kCorridorChance = 0.7;
constexpr int kPlanAttempts = 500;

int wholeDecimetres(double metres) { return static_cast<int>(std::floor(10 * metres + 1e-6)); }
int extraDecimetres(const LayoutParams& layout) { return -wholeDecimetres(-layout.extra_gap); }
std::string metresText(int decimetres) { return formatNumber(decimetres / 10.0); }
double areaOf(const Plot& plot) { return plot.volume() / 100.0; }
int drawBetween(int low, int high, Random& random) { return low + random.below(high - low + 1); }

/// Takes `length` from the low end of `plot`, and returns that part.
Plot cutOff(Plot& plot, int axis, int length) {
  Plot part = plot;
  part.max()[axis] = plot.min()[axis] += length;
  return part;
}

/// What all storeys share: corridors, stairwells, atria, and the wings that are left for rooms.
class Shell {
 public:
  Shell(const BuildingSizes& sizes, Random& random) : sizes_(sizes), random_(random) {
    std::vector<Plot> waiting = {sizes.ground};
    while (!waiting.empty()) {
      Plot wing = waiting.back();
      waiting.pop_back();
      const int depth = wing.sizes().minCoeff();
      const int spare = depth - sizes.corridor - 2 * kLeastRoom;
      if (spare < 0 ||
          !(depth > kDeepestWing || (shared_.empty() && random.chance(kCorridorChance)))) {
        wings_.push_back(wing);
        continue;
      }
      // A corridor runs along a wing. A deep wing is cut across instead, so that corridors meet.
      const int axis = (wing.sizes().x() == depth) != (depth > 2 * kDeepestWing) ? 0 : 1;
      const int before = (wing.sizes()[axis] - depth) / 2 + drawBetween(0, spare, random);
      waiting.push_back(cutOff(wing, axis, kLeastRoom + before));
      shared_.push_back({cutOff(wing, axis, sizes.corridor), Room::Use::kCorridor});
      waiting.push_back(wing);
    }
  }

  bool addAtrium() {
    const int x = sizes_.atrium + random_.below(16);
    const int y = sizes_.atrium + random_.below(16);
    const std::optional<Plot> plot = takePlot({sizes_.atrium, sizes_.atrium}, {x, y});
    if (plot) shared_.push_back({*plot, Room::Use::kAtrium});
    return plot.has_value();
  }

  /// Its landing faces the middle of the building.
  bool addStairwell() {
    const int axis = random_.below(2);
    const int stairs = sizes_.run() + sizes_.flight + BuildingSizes::kWall / 2;
    Eigen::Vector2i size = Eigen::Vector2i::Constant(2 * (sizes_.flight + BuildingSizes::kWall));
    size[axis] = stairs + sizes_.flight + BuildingSizes::kWall / 2;
    const std::optional<Plot> plot = takePlot(size, size);
    if (!plot) return false;
    Plot landing = *plot;
    if (plot->center()[axis] < sizes_.ground.center()[axis]) {
      landing.min()[axis] += stairs;
    } else {
      landing.max()[axis] -= stairs;
    }
    shared_.push_back({*plot, Room::Use::kStairwell, landing, axis});
    return true;
  }

  [[nodiscard]] bool leavesRoomAt(const Eigen::Vector2i& launch) const {
    return !wings_.empty() && std::ranges::none_of(shared_, [&](const Room& room) {
      return room.use == Room::Use::kStairwell &&
             room.plot.squaredExteriorDistance(launch) < kLaunchRoom * kLaunchRoom;
    });
  }

  /// Halves the wings unevenly until the rooms are small enough. Those come last.
  std::vector<Room> drawRooms(double density) {
    std::vector<Room> rooms = shared_;
    std::vector<Plot> waiting = wings_;
    while (!waiting.empty()) {
      Plot plot = waiting.back();
      waiting.pop_back();
      const int axis = plot.sizes().x() > plot.sizes().y() ? 0 : 1;
      const int length = plot.sizes()[axis];
      if (length < 2 * kLeastRoom ||
          density * areaOf(plot) < random_.uniform(kLargestRoom.min, kLargestRoom.max)) {
        rooms.push_back({plot});
        continue;
      }
      waiting.push_back(cutOff(plot, axis, drawBetween(kLeastRoom, length - kLeastRoom, random_)));
      waiting.push_back(plot);
    }
    return rooms;
  }

 private:
  /// From one of the larger wings. The plot grows rather than leave less than a room beside it.
  std::optional<Plot> takePlot(const Eigen::Vector2i& least, const Eigen::Vector2i& wanted) {
    auto chosen = wings_.end();
    double best = 0;
    for (auto wing = wings_.begin(); wing != wings_.end(); ++wing) {
      const double score = areaOf(*wing) * random_.uniform(0.3, 1);
      if ((wing->sizes() - least).minCoeff() < 0 || score <= best) continue;
      best = score;
      chosen = wing;
    }
    if (chosen == wings_.end()) return std::nullopt;
    Plot plot = *chosen;
    wings_.erase(chosen);
    const int first = plot.sizes().x() > plot.sizes().y() ? 0 : 1;
    for (const int axis : {first, 1 - first}) {
      const int spare = plot.sizes()[axis] - wanted[axis];
      if (spare < kLeastRoom) continue;
      int before = random_.chance(0.5) ? 0 : spare;
      if (spare >= 2 * kLeastRoom && random_.chance(0.7)) {
        before = drawBetween(kLeastRoom, spare - kLeastRoom, random_);
      }
      if (before > 0) wings_.push_back(cutOff(plot, axis, before));
      const Plot kept = cutOff(plot, axis, wanted[axis]);
      if (before < spare) wings_.push_back(plot);
      plot = kept;
    }
    return plot;
  }

  const BuildingSizes& sizes_;
  Random& random_;
  std::vector<Room> shared_;
  std::vector<Plot> wings_;
};

/// Empty if this attempt fails.
std::vector<StoreyPlan> drawStoreys(const LayoutParams& layout, const BuildingSizes& sizes,
                                    Random& random) {
  Shell shell(sizes, random);
  if (!shell.addAtrium() || !shell.addStairwell()) return {};
  const double area = areaOf(sizes.ground);
  for (int more = static_cast<int>(area / kAreaPerAtrium); more > 0; --more) shell.addAtrium();
  for (int more = static_cast<int>(area / kAreaPerStairwell + random.uniform()); more > 0; --more) {
    shell.addStairwell();
  }
  const Vec3 launch = launchPoint(layout.box()).position - layout.box().min();
  if (!shell.leavesRoomAt({wholeDecimetres(launch.x()), wholeDecimetres(launch.y())})) return {};
  std::vector<StoreyPlan> storeys(sizes.storeys);
  for (StoreyPlan& storey : storeys) {
    storey.rooms = shell.drawRooms(layout.density);
    if (!joinRooms(storey, &storey == &storeys.front(), sizes, random)) return {};
  }
  return storeys;
}

}  // namespace

BuildingSizes::BuildingSizes(const LayoutParams& layout)
    : extra(extraDecimetres(layout)),
      ground(Eigen::Vector2i::Constant(kWall / 2),
             Eigen::Vector2i(wholeDecimetres(layout.size_x), wholeDecimetres(layout.size_y)) -
                 Eigen::Vector2i::Constant(kWall / 2)) {
  const int width = kLeastWidth + 2 * extra;
  const int length = kLeastLength + 3 * extra;
  if (ground.sizes().minCoeff() + kWall < width || ground.sizes().maxCoeff() + kWall < length) {
    throw InputError("a building needs at least " + metresText(length) + " x " + metresText(width) +
                     " m for its atrium, stairs and rooms; raise layout.size_x or layout.size_y");
  }
  const int lowest = kLowestStorey + extra / 2;
  storeys = wholeDecimetres(layout.size_z) / lowest;
  if (storeys < 2) {
    throw InputError("a building of two storeys needs a layout.size_z of at least " +
                     metresText(2 * lowest) + " m; with 0, the seed chooses the storeys");
  }
  steps = static_cast<int>(std::ceil(10 * layout.size_z / storeys / 2 / kHighestRiser));
}

double drawBuildingHeight(const LayoutParams& layout, Random& random) {
  const int storey = kUsualStorey + extraDecimetres(layout) / 2;
  return drawBetween(2, 4, random) * storey / 10.0;
}

std::vector<StoreyPlan> planBuilding(const LayoutParams& layout, Random& random) {
  const BuildingSizes sizes(layout);
  for (int attempt = 0; attempt < kPlanAttempts; ++attempt) {
    std::vector<StoreyPlan> storeys = drawStoreys(layout, sizes, random);
    if (!storeys.empty()) return storeys;
  }
  throw InputError(
      "no building with an atrium and stairs fits this layout; raise layout.size_x or "
      "layout.size_y, or try another --scene-seed");
}

}  // namespace racer
