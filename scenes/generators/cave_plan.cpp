#include "scenes/generators/cave_plan.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "core/input_error.hpp"
#include "scenes/starts/starts.hpp"

namespace racer {
namespace {

constexpr Range kTunnelRadius = {1.2, 1.6};
constexpr Range kTunnelReach = {8, 16};
constexpr Range kShaftRadius = {1.5, 1.9};
/// A flat view clears a shaft only from across it, so its radius grows by this many times a body's,
/// on top of what every radius does.
constexpr double kShaftWidening = 3.0;
constexpr Range kShaftRise = {4.2, 8};
constexpr Range kChamberRadius = {3.2, 4.6};
constexpr Range kChamberRise = {2.2, 3.0};
constexpr double kEntranceRadius = 4.6;
/// The tangent of 25 degrees.
constexpr double kSteepestSlope = 0.466;
constexpr double kBallSpacing = 0.4;
/// Of rock between the cave and the sides and top of its box.
constexpr double kSkin = 0.2 + kCaveRoughness;
constexpr double kLeastCaveSide = 24;
constexpr double kLeastCaveHeight = 9;

/// Of ground, in square metres.
constexpr double kAreaPerChamber = 450;
constexpr double kAreaPerShaft = 750;
constexpr double kAreaPerLoop = 650;
constexpr double kAreaPerDeadEnd = 280;

/// Failures in a row, after which the rock is taken to be full.
constexpr int kDigAttempts = 500;
constexpr int kCaveAttempts = 100;

/// Grows a cave as a rapidly exploring tree. Each `add` makes one try.
class Digger {
 public:
  Digger(const LayoutParams& layout, Random& random)
      : random_(random), growth_(layout.extra_gap / 2), rock_(layout.box()), room_(layout.box()) {
    room_.min().array() += kSkin;
    room_.max().array() -= kSkin;
    room_.min().z() = kCaveFloor;
    const double widest = kShaftRadius.max + growth_;
    middles_ = {room_.min().array() + widest, room_.max().array() - widest};
    middles_.min() += shaftWidening();
    middles_.max() -= shaftWidening();
    middles_.min().z() = kCaveFloor + floorDepth();

    const Viewpoint launch = launchPoint(layout.box());
    const double radius = kEntranceRadius + 3 * growth_;
    Vec3 centre = launch.position + (radius - kSkin) * levelDirection(launch.yaw);
    centre.z() = middles_.min().z();
    keep(Chamber{{centre, {radius, radius, kChamberRise.max + growth_}}, kCaveFloor});
  }

  bool addChamber() {
    const Passage tunnel = drawBranch();
    const std::optional<Chamber> chamber = chamberAfter(tunnel);
    if (!chamber) return false;
    keep(tunnel, plan_.tunnels);
    keep(*chamber);
    return true;
  }

  /// A tunnel, a shaft up or down from its end, and a tunnel from there to a chamber.
  bool addShaft() {
    const Passage approach = drawBranch();
    if (!fits(approach)) return false;
    const Passage shaft = drawShaft(approach.back().centre);
    if (shaft.empty() || !std::ranges::all_of(shaft, [&](const Cavity& ball) {
          return middles_.contains(ball.centre) && rock_.surrounds(ball);
        })) {
      return false;
    }
    const Vec3& mouth = shaft.back().centre;
    const Passage onward = drawTunnel(mouth, reachFor(mouth, drawPlace()));
    const std::optional<Chamber> chamber = chamberAfter(onward);
    if (!chamber) return false;
    Rock near(room_);
    for (const Cavity& ball : approach) near.dig(ball);
    if (!std::ranges::all_of(onward, [&](const Cavity& ball) { return near.surrounds(ball); }))
      return false;
    for (const Cavity& ball : shaft) near.dig(ball);
    if (!near.surrounds(chamber->outline)) return false;
    keep(approach, plan_.tunnels);
    keep(shaft, plan_.shafts, 0);
    keep(onward, plan_.tunnels);
    keep(*chamber);
    return true;
  }

  bool addLoop() {
    const Vec3 from = forks_[random_.below(static_cast<int>(forks_.size()))];
    const Vec3 to = nearestFork(reachFor(from, drawPlace()));
    if ((to - from).head<2>().norm() < kTunnelReach.min) return false;
    const Passage tunnel = drawTunnel(from, to);
    if (!fits(tunnel, true)) return false;
    keep(tunnel, plan_.loops);
    return true;
  }

  /// Nothing forks off its second half, so it stays a dead end.
  bool addDeadEnd() {
    const Passage tunnel = drawBranch();
    if (!fits(tunnel)) return false;
    keep(tunnel, plan_.dead_ends, 0.5);
    return true;
  }

  CavePlan takePlan() { return std::move(plan_); }

 private:
  /// Of a chamber's floor under its centre, where its tunnels meet.
  [[nodiscard]] double floorDepth() const { return kTunnelRadius.max + growth_; }

  [[nodiscard]] Vec3 shaftWidening() const { return kShaftWidening * growth_ * Vec3(1, 1, 0); }

  double drawSize(const Range& range) { return random_.uniform(range.min, range.max) + growth_; }

  Vec3 drawPlace() {
    Vec3 place;
    for (int axis = 0; axis < 3; ++axis) {
      place[axis] = random_.uniform(middles_.min()[axis], middles_.max()[axis]);
    }
    return place;
  }

  [[nodiscard]] std::vector<Vec3>::const_iterator firstForkBeyond(double x) const {
    return std::ranges::upper_bound(forks_, x, {}, [](const Vec3& fork) { return fork.x(); });
  }

  [[nodiscard]] Vec3 nearestFork(const Vec3& place) const {
    Vec3 nearest = forks_.front();
    const auto search = [&](auto fork, auto end) {
      for (; fork != end; ++fork) {
        const double least = (nearest - place).squaredNorm();
        if (square(fork->x() - place.x()) > least) return;
        if ((*fork - place).squaredNorm() < least) nearest = *fork;
      }
    };
    const auto middle = firstForkBeyond(place.x());
    search(middle, forks_.end());
    search(std::make_reverse_iterator(middle), forks_.rend());
    return nearest;
  }

  void addFork(const Vec3& place) { forks_.insert(firstForkBeyond(place.x()), place); }

  /// Where a tunnel ends that heads for `aim`.
  Vec3 reachFor(const Vec3& from, const Vec3& aim) {
    const double reach = drawSize(kTunnelReach);
    Vec3 step = reach * levelDirection(headingOf(aim - from));
    step.z() = std::clamp(aim.z() - from.z(), -kSteepestSlope * reach, kSteepestSlope * reach);
    return from + step;
  }

  Passage drawBranch() {
    const Vec3 aim = drawPlace();
    const Vec3 from = nearestFork(aim);
    return drawTunnel(from, reachFor(from, aim));
  }

  /// It winds in three waves about the straight way, and climbs evenly. Empty if that is too steep.
  Passage drawTunnel(const Vec3& from, const Vec3& to) {
    const Vec3 chord(to.x() - from.x(), to.y() - from.y(), 0);
    std::array<double, 3> waves = {0.2, 0.14, 0.08};
    for (double& wave : waves) wave *= random_.uniform(-1, 1);
    const double radius = drawSize(kTunnelRadius);
    const double swell = drawSize(kTunnelRadius) - radius;
    const int steps = static_cast<int>(std::ceil(chord.norm() / kBallSpacing));
    Passage tunnel;
    std::vector<double> lengths;
    for (int step = 0; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      double aside = 0;
      for (int wave = 0; wave < 3; ++wave) {
        aside += waves[wave] * math::sin((wave + 1) * kPi * share);
      }
      const Vec3 centre = from + share * chord + aside * Vec3::UnitZ().cross(chord);
      lengths.push_back(step == 0 ? 0 : lengths.back() + (centre - tunnel.back().centre).norm());
      tunnel.push_back({centre, Vec3::Constant(radius + swell * square(math::sin(5 * share)))});
    }
    const double slope = (to.z() - from.z()) / lengths.back();
    if (std::abs(slope) > kSteepestSlope) return {};
    for (int step = 0; step <= steps; ++step) tunnel[step].centre.z() += slope * lengths[step];
    return tunnel;
  }

  /// Towards the further of the floor and the roof. Empty if there is too little height.
  Passage drawShaft(const Vec3& from) {
    const double up = middles_.max().z() - from.z();
    const double down = from.z() - middles_.min().z();
    const double most = std::min(std::max(up, down), kShaftRise.max + 2 * growth_);
    const double least = kShaftRise.min + 2 * growth_;
    if (most < least) return {};
    const double rise = (up > down ? 1 : -1) * random_.uniform(least, most);
    const Vec3 radii = Vec3::Constant(drawSize(kShaftRadius)) + shaftWidening();
    const int steps = static_cast<int>(std::ceil(std::abs(rise) / kBallSpacing));
    Passage shaft;
    for (int step = 0; step <= steps; ++step) {
      shaft.push_back({from + rise * step / steps * Vec3::UnitZ(), radii});
    }
    return shaft;
  }

  [[nodiscard]] bool fits(const Passage& tunnel, bool rejoins = false) const {
    const auto is_inside = [&](const Cavity& ball) { return room_.contains(ball.bounds()); };
    return !tunnel.empty() && std::ranges::all_of(tunnel, is_inside) &&
           rock_.hasWayFor(tunnel, rejoins);
  }

  /// Empty unless both fit. A chamber under the roof is lower.
  std::optional<Chamber> chamberAfter(const Passage& tunnel) {
    if (!fits(tunnel)) return std::nullopt;
    Chamber chamber = {{tunnel.back().centre, Vec3::Zero()}};
    auto& [centre, radii] = chamber.outline;
    radii.x() = drawSize(kChamberRadius);
    radii.y() = drawSize(kChamberRadius);
    radii.z() = std::min(drawSize(kChamberRise), room_.max().z() - centre.z());
    chamber.floor = std::max(kCaveFloor, centre.z() - floorDepth());
    const Vec3 level(radii.x(), radii.y(), 0);
    if (!room_.contains(Box(centre - level, centre + level)) || !rock_.surrounds(chamber.outline)) {
      return std::nullopt;
    }
    return chamber;
  }

  /// Later tunnels may fork off the first `forking_share` of it.
  void keep(const Passage& passage, std::vector<Passage>& kind, double forking_share = 1) {
    for (int ball = 0; ball < std::ssize(passage); ++ball) {
      rock_.dig(passage[ball]);
      if (ball % 3 == 0 && ball < forking_share * static_cast<double>(passage.size())) {
        addFork(passage[ball].centre);
      }
    }
    kind.push_back(passage);
  }

  void keep(const Chamber& chamber) {
    rock_.dig(chamber.outline);
    addFork(chamber.outline.centre);
    plan_.chambers.push_back(chamber);
  }

  Random& random_;
  /// What every radius has grown by.
  double growth_;
  Rock rock_;
  /// All cavities lie in `room_`, and the middle of a shaft in `middles_`.
  Box room_;
  Box middles_;
  /// Where a tunnel may begin, by rising x.
  std::vector<Vec3> forks_;
  CavePlan plan_;
};

/// One kind of feature, in the order of digging.
struct Feature {
  bool (Digger::*add)();
  double area_each;
  int least;
};

constexpr std::array<Feature, 4> kFeatures = {{{&Digger::addShaft, kAreaPerShaft, 1},
                                               {&Digger::addChamber, kAreaPerChamber, 1},
                                               {&Digger::addLoop, kAreaPerLoop, 0},
                                               {&Digger::addDeadEnd, kAreaPerDeadEnd, 2}}};

/// Empty if it lacks something that every cave has. Whatever else finds no room is left out.
std::optional<CavePlan> digCave(const LayoutParams& layout, Random& random) {
  Digger digger(layout, random);
  for (const auto& [add, area_each, least] : kFeatures) {
    const double usual = layout.density * layout.size_x * layout.size_y / area_each;
    const int wanted = std::max(least, static_cast<int>(usual + random.uniform()));
    int count = 0;
    for (int failures = 0; count < wanted && failures < kDigAttempts;) {
      const bool is_dug = (digger.*add)();
      count += static_cast<int>(is_dug);
      failures = is_dug ? 0 : failures + 1;
    }
    if (count < least) return std::nullopt;
  }
  return digger.takePlan();
}

}  // namespace

CavePlan planCave(const LayoutParams& layout, Random& random) {
  const double side = kLeastCaveSide + std::ceil(4 * layout.extra_gap);
  const double height = kLeastCaveHeight + std::ceil(2 * layout.extra_gap);
  if (std::min(layout.size_x, layout.size_y) < side || layout.size_z < height) {
    throw InputError("a cave needs at least " + formatNumber(side) + " x " + formatNumber(side) +
                     " x " + formatNumber(height) +
                     " m for its chambers and a shaft; raise layout.size_x, layout.size_y or "
                     "layout.size_z");
  }
  for (int attempt = 0; attempt < kCaveAttempts; ++attempt) {
    if (std::optional<CavePlan> plan = digCave(layout, random)) return std::move(*plan);
  }
  throw InputError(
      "no cave with chambers, a shaft and dead ends fits this layout; raise layout.size_x or "
      "layout.size_y, or try another --scene-seed");
}

}  // namespace racer
