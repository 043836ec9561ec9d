#include "agents/policies/plus/closer_look.hpp"

#include <algorithm>

namespace racer {
namespace {

/// In ranges of the sensor.
constexpr double kSearchReach = 1.4;
/// Metres along the course that are worth a flight of their own.
constexpr double kLeastHeadway = 1.5;
constexpr int kNodesAhead = 3;
constexpr std::size_t kMostTargets = 64;
/// After each so many places, one more is skipped between two that are tried.
constexpr std::size_t kPlacesPerSkip = 60;
/// Of a cell. A sliver of unknown space can bar a way as well as a whole cell.
constexpr float kLeastTargetShare = 0.2F;
constexpr double kEnoughSeen = 0.75;

/// Keeps at most `most`, evenly spread.
template <class Item>
void thin(std::vector<Item>& items, std::size_t most) {
  if (items.size() <= most) return;
  for (std::size_t i = 0; i < most; ++i) items[i] = items[i * items.size() / most];
  items.resize(most);
}

}  // namespace

CloserLook::CloserLook(const Cockpit& cockpit, Navigator& navigator, CellMap& cells,
                       const Regions& regions, const PlusParams& params)
    : onboard_(cockpit.onboard),
      pilot_(cockpit.pilot),
      navigator_(navigator),
      cells_(cells),
      regions_(regions),
      outlook_(cells, onboard_.view, params.outlook),
      reach_(kSearchReach * onboard_.view.localRange()),
      least_share_(params.least_look),
      flight_(cockpit, navigator) {}

bool CloserLook::setOut(Tick now, const Course& course) {
  expected_.clear();
  const std::optional<Viewpoint> goal = chooseGoal(now, course);
  return goal && flight_.setOut(now, *goal);
}

std::optional<Viewpoint> CloserLook::chooseGoal(Tick now, const Course& course) {
  const ScopedTimer timer(onboard_.times[Module::kFis]);
  const std::vector<Place> places = placesAround(now);
  const auto to_go = [&](const Place& place) { return course.lengthToFirst(place.position); };
  const Place furthest = std::ranges::min(places, {}, to_go);
  std::vector<int> nodes = course.wayFrom(furthest.position, kNodesAhead);
  const int stop = course.regionOf(0);
  const bool is_at_stop =
      std::ranges::any_of(nodes, [&](int node) { return regions_.settingOf(node).region == stop; });

  std::optional<Viewpoint> onward;
  if (to_go(furthest) + kLeastHeadway < to_go(places.front())) {
    const Vec3 way = is_at_stop || nodes.empty()
                         ? Vec3(furthest.position - places.front().position)
                         : Vec3(regions_.graph().node(nodes.back()).hub - furthest.position);
    onward = {furthest.position, headingOf(way)};
    if (!is_at_stop && furthest.distance >= 0.5 * reach_) return onward;
  }
  if (is_at_stop) {
    std::erase_if(nodes, [&](int node) { return regions_.settingOf(node).region == stop; });
    nodes.insert(nodes.end(), regions_.all()[stop].nodes.begin(), regions_.all()[stop].nodes.end());
  }
  aimAt(nodes);
  std::optional<Viewpoint> view = bestView(now, places, is_at_stop ? least_share_ : 0.0);
  if (!view) return onward;
  for (const Outlook::Glimpse& glimpse : outlook_.glimpsesFrom(view->position)) {
    if ((glimpse.headings & headingBit(view->yaw)) != 0)
      expected_.push_back(cells_.targetOf(outlook_.targets()[glimpse.target].cell));
  }
  return view;
}

/// The drone's own place comes first.
std::vector<CloserLook::Place> CloserLook::placesAround(Tick now) {
  const Vec3 from = pilot_.nextStart(now).position;
  std::vector<Place> places = {{from, 0.0}};
  // They come by the length of their paths, so none is nearer than one before it.
  const auto note = [&](const Vec3& position) {
    places.push_back({position, std::max(places.back().distance, (position - from).norm())});
    return false;
  };
  onboard_.belief.paths.findNearest(from, reach_, note, {});
  return places;
}

void CloserLook::aimAt(std::span<const int> nodes) {
  const auto least = static_cast<float>(kLeastTargetShare * cells_.cellVolume());
  std::vector<Outlook::Target> targets;
  for (const int node : nodes) {
    regions_.graph().forEachHiddenCell(node, [&](const Index3& cell) {
      const float hidden = cells_.hiddenIn(cells_.at(cell));
      if (hidden > 0.0F)
        targets.push_back({cell, hidden + (cells_.at(cell).doubts == 0 ? least : 0.0F)});
    });
  }
  thin(targets, kMostTargets);
  outlook_.aimAt(std::move(targets));
}

std::optional<Viewpoint> CloserLook::bestView(Tick now, std::span<const Place> places,
                                              double least_share) {
  const Setpoint from = pilot_.nextStart(now);
  const std::vector<KeepOut> taken = navigator_.takenPlaces(now);
  double all = 0.0;
  for (const Outlook::Target& target : outlook_.targets()) all += target.worth;
  std::array<double, kHeadings> turn_times{};
  for (int heading = 0; heading < kHeadings; ++heading)
    turn_times[heading] =
        onboard_.legs.yawTime(from.yaw, 2.0 * kPi * heading / kHeadings, onboard_.limits);

  std::optional<Viewpoint> best;
  double best_rate = 0.0;
  for (std::size_t i = 0; i < places.size(); i += 1 + i / kPlacesPerSkip) {
    const Place& place = places[i];
    if (all <= best_rate * flight_.secondsFor(place.distance, 0.0)) break;
    if (std::ranges::any_of(taken, [&](const KeepOut& ball) { return ball.holds(place.position); }))
      continue;
    if (i == 0 && !pilot_.isHovering(now) && places.size() > 1) continue;
    const std::array<float, kHeadings> gains = outlook_.gainsFrom(place.position);
    for (int heading = 0; heading < kHeadings; ++heading) {
      const double rate = gains[heading] / flight_.secondsFor(place.distance, turn_times[heading]);
      if (rate <= best_rate || gains[heading] < least_share * all) continue;
      best_rate = rate;
      best = {place.position, 2.0 * kPi * heading / kHeadings};
    }
  }
  return best;
}

bool CloserLook::step(Tick now) {
  if (hasSeenEnough()) return false;
  if (flight_.step(now)) return true;
  for (const Index3& voxel : expected_) {
    if (cells_.map().at(voxel) == Occupancy::kUnknown) cells_.writeOff(octantOf(voxel));
  }
  return false;
}

bool CloserLook::hasSeenEnough() const {
  const auto seen = std::ranges::count_if(expected_, [&](const Index3& voxel) {
    return cells_.map().at(voxel) != Occupancy::kUnknown;
  });
  return static_cast<double>(seen) > kEnoughSeen * static_cast<double>(expected_.size());
}

}  // namespace racer
