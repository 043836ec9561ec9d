#include "coordination/regions/itinerary.hpp"

#include <algorithm>
#include <utility>

#include "coordination/regions/territory.hpp"

namespace racer {
namespace {

/// From a node to a stop.
constexpr double kUsualWays = 6e4;
constexpr double kMostEffort = 3.0;
/// A stop adds about this many times as much to a route as it takes to see it.
constexpr double kStretch = 1.75;
/// At a thoroughness of 1 a visit has no price, and yet the search needs one.
constexpr double kLeastPriceShare = 0.01;

}  // namespace

Itinerary::Itinerary(const Briefing& briefing, PeerTable& peers, CellMap& cells,
                     const FieldOfView& view, double speed, const ItineraryParams& params)
    : id_(briefing.id),
      params_(checked(params)),
      speed_(speed),
      range_(view.localRange()),
      swath_(swathOf(view, cells.grid().bounds())),
      service_(params.service / easeOf(view, params.regions)),
      board_(briefing, peers, cells),
      stops_(cells, view, params.regions),
      random_(briefing.seed, "itinerary", briefing.id) {
  Random common(briefing.seed, "first itinerary");
  stops_.survey({&briefing.starts.front().position, 1}, params_.least_stop * swath_, std::nullopt);
  plan(0, params_.first_iterations, common);
}

void Itinerary::replan(Tick now, const Situation& situation) {
  price_share_ = std::max(kLeastPriceShare, situation.price_share);
  parts_for_good_ = situation.parts_for_good;
  stops_.survey(situation.places, params_.least_stop * swath_ * price_share_, situation.errand);
  RouteBoard::Entry& own = board_.entries()[id_];
  own.start = regions().origin();
  own.start_time = now;
  board_.noteSilences(now);
  if (!params_.predict) board_.giveUpOnSilent();
  plan(now, params_.route_iterations, random_);
  if (largestStop() < situation.takes_over_below.value_or(0.0) && !regions().all().empty() &&
      board_.giveUpOnSilent()) {
    plan(now, params_.route_iterations, random_);
  }
}

void Itinerary::plan(Tick now, int iterations, Random& random) {
  std::vector<RouteBoard::Entry>& entries = board_.entries();
  std::vector<int> drones;
  for (int drone = 0; drone < std::ssize(entries); ++drone) {
    RouteBoard::Entry& entry = entries[drone];
    if (entry.given_up) continue;
    if (!entry.in_contact) predict(now, entry);
    drones.push_back(drone);
  }
  const std::vector<Vec3> left =
      placesLeftToSilent({entries, stops_, params_.territory * range_, !parts_for_good_});
  stops_.setAside(left);
  urgencies_.assign(regions().all().size(), params_.urgency_left_out);
  for (const Vec3& place : left) {
    if (const int region = regions().regionAt(place); region != Regions::kNone)
      urgencies_[region] = params_.urgency_presumed;
  }

  RoutingProblem problem = poseProblem(now, drones);
  const Routes routes = routesOnBoard(problem, drones);
  if (params_.balance) problem.horizon = horizonOf(problem, routes);
  favourStanding(problem, routes);
  adopt(drones, solveRouting(problem, {.iterations = iterations}, random, routes).routes);
}

/// Moves a teammate that is out of contact along its route.
void Itinerary::predict(Tick now, RouteBoard::Entry& entry) const {
  for (; !entry.stops.empty(); entry.stops.erase(entry.stops.begin())) {
    const Vec3 next = entry.stops.front();
    const int stop = stops_.stopAt(next);
    if (stop == Stops::kNone) {
      entry.presumed.push_back(next);
      continue;
    }
    // It may stand where this drone knows of no way out.
    const double length =
        std::min(2.0 * (next - entry.start).norm(), stops_.lengthTo(stop, nodeNear(entry.start)));
    const Tick arrival = entry.start_time +
                         toTicks(params_.pace * (length / speed_ + service_ * sizeInSeconds(stop)));
    if (arrival > now) return;
    entry.start = next;
    entry.start_time = arrival;
    entry.presumed.push_back(next);
  }
}

std::vector<int> Itinerary::nodesPassedBySilent() const {
  std::vector<int> nodes;
  for (const RouteBoard::Entry& entry : board_.entries()) {
    if (entry.given_up) continue;
    for (const Vec3& place : entry.presumed) nodes.push_back(nodeNear(place));
  }
  return nodes;
}

/// The stops come first among its nodes, and then the drones. Its costs are times.
RoutingProblem Itinerary::poseProblem(Tick now, const std::vector<int>& drones) const {
  const int count = stops_.size();
  RoutingProblem problem;
  problem.costs = CostMatrix(count + static_cast<int>(drones.size()));
  problem.prizes.resize(problem.costs.size());
  const std::vector<int> passed = nodesPassedBySilent();
  std::vector<double> services;
  for (int stop = 0; stop < count; ++stop) {
    services.push_back(service_ * sizeInSeconds(stop));
    const auto is_near = [&](int node) {
      return stops_.lengthTo(stop, node) < params_.territory * range_;
    };
    const double unseen = std::ranges::any_of(passed, is_near) ? params_.left_unseen : 1.0;
    problem.prizes[stop] = toCost(unseen * params_.prize * sizeInSeconds(stop) / price_share_);
  }
  const auto fill_row = [&](int row, int node, double delay) {
    for (int stop = 0; stop < count; ++stop)
      problem.costs(row, stop) = static_cast<Cost>(
          kCostScale * (delay + stops_.lengthTo(stop, node) / speed_ + services[stop]));
  };
  for (int stop = 0; stop < count; ++stop) fill_row(stop, stops_.anchorOf(stop), 0.0);
  for (const int drone : drones) {
    const RouteBoard::Entry& entry = board_.entries()[drone];
    const int start = count + static_cast<int>(problem.vehicles.size());
    problem.vehicles.push_back({start, kOpenEnd});
    problem.closed.push_back(static_cast<std::uint8_t>(!entry.in_contact));
    fill_row(start, nodeNear(entry.start),
             entry.stops.empty() ? 0.0 : toSeconds(entry.start_time - now));
  }
  return problem;
}

/// A stop on two routes stays with a drone in contact, and then with the one that is there sooner.
Routes Itinerary::routesOnBoard(const RoutingProblem& problem,
                                const std::vector<int>& drones) const {
  using Claim = std::tuple<bool, Cost, int>;
  std::vector<Claim> claims(stops_.size(), {true, std::numeric_limits<Cost>::max(), -1});
  Routes routes(drones.size());
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    Cost time = 0;
    int previous = problem.vehicles[vehicle].start;
    for (const Vec3& place : board_.entries()[drones[vehicle]].stops) {
      const int stop = stops_.stopAt(place);
      if (stop == Stops::kNone || std::ranges::count(routes[vehicle], stop) > 0) continue;
      time += problem.costs(std::exchange(previous, stop), stop);
      routes[vehicle].push_back(stop);
      claims[stop] = std::min(claims[stop], {problem.isClosed(vehicle), time, vehicle});
    }
  }
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    std::erase_if(routes[vehicle],
                  [&](int stop) { return std::get<int>(claims[stop]) != vehicle; });
  }
  return routes;
}

/// The mean length of the routes, with a guess at what the stops that are on none will add. But the
/// team cannot be done before it has got to the furthest stop that is worth the way.
Cost Itinerary::horizonOf(const RoutingProblem& problem, const Routes& routes) const {
  std::vector<int> holders(stops_.size(), -1);
  Cost work = 0;
  int workers = 0;
  for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
    if (!problem.isClosed(vehicle) || !routes[vehicle].empty()) ++workers;
    int previous = problem.vehicles[vehicle].start;
    for (const int stop : routes[vehicle]) {
      work += problem.costs(std::exchange(previous, stop), stop);
      holders[stop] = vehicle;
    }
  }
  Cost least = toCost(params_.least_horizon);
  for (int stop = 0; stop < stops_.size(); ++stop) {
    if (holders[stop] < 0) work += toCost(kStretch * service_ * sizeInSeconds(stop));
    Cost soonest = std::numeric_limits<Cost>::max();
    for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
      if (!problem.isClosed(vehicle) || vehicle == holders[stop])
        soonest = std::min(soonest, problem.costs(problem.vehicles[vehicle].start, stop));
    }
    if (soonest < problem.prizes[stop]) least = std::max(least, soonest);
  }
  return std::max(least, work / std::max(1, workers));
}

/// Or else a drone would turn to and fro between routes that are about as good.
void Itinerary::favourStanding(RoutingProblem& problem, const Routes& routes) const {
  for (std::size_t vehicle = 0; vehicle < routes.size(); ++vehicle) {
    const int start = problem.vehicles[vehicle].start;
    if (!routes[vehicle].empty())
      problem.costs(start, routes[vehicle].front()) -= toCost(params_.hysteresis);
    for (std::size_t other = 0; parts_for_good_ && other < routes.size(); ++other) {
      if (other == vehicle) continue;
      for (const int theirs : routes[other]) {
        problem.costs(start, theirs) += toCost(params_.handover);
        for (const int own : routes[vehicle])
          problem.costs(own, theirs) += toCost(params_.handover);
      }
    }
  }
}

void Itinerary::adopt(const std::vector<int>& drones, const Routes& routes) {
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    RouteBoard::Entry& entry = board_.entries()[drones[vehicle]];
    if (drones[vehicle] == id_) own_route_ = routes[vehicle];
    if (entry.in_contact) entry.stops.clear();
    for (const int stop : routes[vehicle]) {
      if (entry.in_contact) entry.stops.push_back(stops_.placeOf(stop));
      urgencies_[stops_.regionOf(stop)] = params_.urgency_theirs;
    }
  }
  double length = 0.0;
  for (std::size_t i = 0; i < own_route_.size(); ++i) {
    if (i > 0) length += stops_.lengthTo(own_route_[i], stops_.anchorOf(own_route_[i - 1]));
    const double lateness =
        std::clamp((length / range_ - params_.fade_start) / params_.fade_length, 0.0, 1.0);
    urgencies_[stops_.regionOf(own_route_[i])] = std::lerp(1.0, params_.urgency_late, lateness);
  }
}

std::vector<Vec3> Itinerary::route() const {
  std::vector<Vec3> places;
  for (const int stop : own_route_) places.push_back(stops_.placeOf(stop));
  return places;
}

double Itinerary::effort() const {
  const double ways = static_cast<double>(regions().nodes().size()) * stops_.size();
  return std::clamp(std::sqrt(ways / kUsualWays), 1.0, kMostEffort);
}

double Itinerary::largestStop() const {
  double largest = 0.0;
  for (const int stop : own_route_) largest = std::max(largest, stops_.hiddenAt(stop));
  return largest;
}

Course Itinerary::courseFrom(const Vec3& place) const {
  const std::span<const int> route = own_route_;
  if (!params_.shortcuts) return stops_.courseThrough(route.first(1));
  const int node = nodeNear(place);
  std::size_t first = 0;
  for (; first + 1 < route.size() &&
         stops_.lengthTo(route[first], node) <= params_.lookahead * range_;
       ++first) {
    const int next = route[first + 1];
    const auto is_off_the_way = [&](int stop) {
      return stops_.lengthTo(stop, node) + stops_.lengthTo(next, stops_.anchorOf(stop)) >
             stops_.lengthTo(next, node) + params_.on_the_way * range_;
    };
    if (std::ranges::any_of(route.first(first + 1), is_off_the_way)) break;
  }
  return stops_.courseThrough(
      route.subspan(first, std::min<std::size_t>(Course::kMostStops, route.size() - first)));
}

}  // namespace racer
