#include "coordination/regions/itinerary.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// The metres of flight that a square metre is worth, and those that it takes to see one.
constexpr double kPrizePerArea = 4.2;
constexpr double kServicePerArea = 0.19;
constexpr Annealing kFirstAnnealing = {.iterations = 1500, .temperature = 1.5};
constexpr Annealing kLaterAnnealing = {.iterations = 50, .temperature = 0.25, .hysteresis = 0.2};
/// A drone cuts the corners of its route, and takes this share of the planned time.
constexpr double kPaceShare = 0.8;

/// The urgency of a region that is on no route, on a teammate's, or late on the drone's own.
constexpr double kUrgencyLeftOut = 1.5;
constexpr double kUrgencyTheirs = 0.3;
constexpr double kUrgencyPresumed = 0.07;
constexpr double kUrgencyLate = 0.33;
/// Seconds along the route in which urgency fades from 1 to that.
constexpr double kFadeStart = 2.5;
constexpr double kFadeLength = 9.0;
/// Seconds: how far ahead a course may begin, and by what detour it may pass a stop by.
constexpr double kLookahead = 4.3;
constexpr double kOnTheWay = 1.1;

}  // namespace

Itinerary::Itinerary(const Briefing& briefing, PeerTable& peers, ColumnMap& columns, double speed,
                     double clearance, const ItineraryParams& params)
    : id_(briefing.id),
      params_(params),
      board_(briefing, peers, columns),
      stops_(columns, speed, clearance, params.split_regions),
      random_(briefing.seed, "itinerary", briefing.id) {
  Random common(briefing.seed, "first itinerary");
  plan(0, kFirstAnnealing, common);
}

void Itinerary::replan(Tick now, const Index2& here, int level, bool relies) {
  RouteBoard::Entry& own = board_.entries()[id_];
  own.start = here;
  own.start_time = now;
  own.level = level;
  board_.noteSilences(now);
  if (!params_.predict) board_.giveUpOnSilent();
  plan(now, kLaterAnnealing, random_);
  const bool is_hemmed_in = stops_.regions().openCellNear(here) == 0;
  if (isEmpty() && !is_hemmed_in && !relies && board_.giveUpOnSilent())
    plan(now, kLaterAnnealing, random_);
}

void Itinerary::plan(Tick now, const Annealing& annealing, Random& random) {
  std::vector<RouteBoard::Entry>& entries = board_.entries();
  stops_.survey(entries[id_].start, entries[id_].level);
  const Regions& regions = stops_.regions();

  std::vector<int> drones;
  std::vector<Index2> presumed;
  for (int drone = 0; drone < std::ssize(entries); ++drone) {
    RouteBoard::Entry& entry = entries[drone];
    if (entry.given_up || std::abs(entry.level - entries[id_].level) > ColumnMap::kReach) continue;
    if (!entry.in_contact) predict(now, entry);
    presumed.insert(presumed.end(), entry.presumed.begin(), entry.presumed.end());
    if (regions.window().area().contains(entry.start)) drones.push_back(drone);
  }
  stops_.remove(presumed);
  urgencies_.assign(regions.all().size(), kUrgencyLeftOut);
  for (const Index2& column : presumed) {
    if (const int region = regions.regionAt(column); region != Regions::kNone)
      urgencies_[region] = kUrgencyPresumed;
  }

  TeamProblem problem = poseProblem(now, drones);
  Routes routes = routesOnBoard(problem, drones);
  adopt(drones, improveTeamRoutes(problem, std::move(routes), annealing, random));
}

/// Moves a teammate that is out of contact along its route.
void Itinerary::predict(Tick now, RouteBoard::Entry& entry) const {
  for (; !entry.stops.empty(); entry.stops.erase(entry.stops.begin())) {
    const Index2 next = entry.stops.front();
    const int stop = stops_.stopAt(next);
    if (stop == Stops::kNone) continue;
    // It may stand where this drone knows of no way out.
    const double roundabout =
        2.0 * (next - entry.start).cast<double>().norm() * stops_.secondsPerColumn();
    const double travel =
        std::min(roundabout, stops_.travelTime(stop, stops_.regions().openCellNear(entry.start)));
    const Tick arrival =
        entry.start_time +
        toTicks(kPaceShare * (travel + kServicePerArea * stops_.sizeInSeconds(stop)));
    if (arrival > now) return;
    entry.start = next;
    entry.start_time = arrival;
    entry.presumed.push_back(next);
  }
}

TeamProblem Itinerary::poseProblem(Tick now, const std::vector<int>& drones) const {
  TeamProblem problem;
  problem.balanced = params_.balance;
  std::vector<int> cells;
  for (int stop = 0; stop < stops_.size(); ++stop) {
    const double size = stops_.sizeInSeconds(stop);
    problem.stops.push_back({kServicePerArea * size, kPrizePerArea * size});
    cells.push_back(stops_.anchorOf(stop));
  }
  for (const int drone : drones) {
    const RouteBoard::Entry& entry = board_.entries()[drone];
    problem.vehicles.push_back(
        {entry.stops.empty() ? 0.0 : toSeconds(entry.start_time - now), entry.in_contact});
    cells.push_back(stops_.regions().openCellNear(entry.start));
  }
  problem.travel.resize(std::ssize(cells), stops_.size());
  for (int stop = 0; stop < stops_.size(); ++stop) {
    for (int from = 0; from < std::ssize(cells); ++from)
      problem.travel(from, stop) = stops_.travelTime(stop, cells[from]);
  }
  return problem;
}

/// A stop on two routes stays with a drone in contact, and then with the one that is there sooner.
Routes Itinerary::routesOnBoard(TeamProblem& problem, const std::vector<int>& drones) const {
  std::vector<std::pair<bool, double>> claims(stops_.size(), {true, kUnlimited});
  Routes routes(drones.size());
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    double time = problem.vehicles[vehicle].delay;
    int previous = problem.startOf(vehicle);
    for (const Index2& column : board_.entries()[drones[vehicle]].stops) {
      const int stop = stops_.stopAt(column);
      if (stop == Stops::kNone || std::ranges::count(routes[vehicle], stop) > 0) continue;
      time +=
          problem.travel(std::exchange(previous, stop), stop) + problem.stops[stop].service_time;
      routes[vehicle].push_back(stop);
      const std::pair claim(!problem.vehicles[vehicle].in_contact, time);
      if (claim >= claims[stop]) continue;
      claims[stop] = claim;
      problem.stops[stop].holder = vehicle;
    }
  }
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    std::erase_if(routes[vehicle], [&](int stop) { return problem.stops[stop].holder != vehicle; });
  }
  return routes;
}

void Itinerary::adopt(const std::vector<int>& drones, const Routes& routes) {
  for (int vehicle = 0; vehicle < std::ssize(drones); ++vehicle) {
    RouteBoard::Entry& entry = board_.entries()[drones[vehicle]];
    if (drones[vehicle] == id_) own_route_ = routes[vehicle];
    if (entry.in_contact) entry.stops.clear();
    for (const int stop : routes[vehicle]) {
      if (entry.in_contact) entry.stops.push_back(stops_.columnOf(stop));
      urgencies_[stops_.regionOf(stop)] = kUrgencyTheirs;
    }
  }
  double time = 0.0;
  for (std::size_t i = 0; i < own_route_.size(); ++i) {
    if (i > 0) time += stops_.travelTime(own_route_[i], stops_.anchorOf(own_route_[i - 1]));
    const double lateness = std::clamp((time - kFadeStart) / kFadeLength, 0.0, 1.0);
    urgencies_[stops_.regionOf(own_route_[i])] = std::lerp(1.0, kUrgencyLate, lateness);
  }
}

std::vector<Index2> Itinerary::route() const {
  std::vector<Index2> columns;
  for (const int stop : own_route_) columns.push_back(stops_.columnOf(stop));
  return columns;
}

double Itinerary::urgencyAt(const Index2& column) const {
  const int region = stops_.regions().regionAt(column);
  return region == Regions::kNone ? kUrgencyTheirs : urgencies_[region];
}

bool Itinerary::isTheirs(const Index2& column) const {
  return stops_.regions().window().area().contains(column) && urgencyAt(column) <= kUrgencyTheirs;
}

double Itinerary::largestStop() const {
  double largest = 0.0;
  for (const int stop : own_route_)
    largest = std::max(largest, stops_.regions().all()[stops_.regionOf(stop)].unknown_area);
  return largest;
}

Course Itinerary::courseFrom(const Index2& here) const {
  const std::span<const int> route = own_route_;
  if (!params_.shortcuts) return stops_.courseThrough(route.first(1));
  const int cell = stops_.regions().openCellNear(here);
  std::size_t first = 0;
  for (; first + 1 < route.size() && stops_.travelTime(route[first], cell) <= kLookahead; ++first) {
    const int next = route[first + 1];
    const auto is_off_the_way = [&](int stop) {
      return stops_.travelTime(stop, cell) + stops_.travelTime(stop, stops_.anchorOf(next)) >
             stops_.travelTime(next, cell) + kOnTheWay;
    };
    if (std::ranges::any_of(route.first(first + 1), is_off_the_way)) break;
  }
  return stops_.courseThrough(
      route.subspan(first, std::min<std::size_t>(Course::kMostStops, route.size() - first)));
}

}  // namespace racer
