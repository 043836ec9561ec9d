#include "agents/policies/plus/plus_policy.hpp"

namespace racer {
namespace {

constexpr Tick kIdleInterval = kTicksPerSecond / 2;
/// Metres. From here on, the way to a meeting is a matter of finding room.
constexpr double kErrandDone = 2.5;

}  // namespace

PlusPolicy::PlusPolicy(const Cockpit& cockpit, const PolicyParams& params)
    : onboard_(cockpit.onboard),
      pilot_(cockpit.pilot),
      params_(scaledToLimits(checked(params.plus), onboard_.limits, onboard_.view)),
      cells_(onboard_.belief.map, onboard_.belief.worth.clearance(), params_.solids),
      itinerary_(onboard_.briefing, onboard_.peers, cells_, onboard_.view, onboard_.limits.speed,
                 params_.itinerary),
      navigator_(onboard_.briefing, pilot_, onboard_.belief, onboard_.times),
      flight_(cockpit, cells_, itinerary_, params_),
      look_(cockpit, navigator_, cells_, itinerary_.regions(), params_),
      scout_(cockpit, navigator_),
      retreat_(pilot_, onboard_.belief.paths),
      rendezvous_(cockpit, navigator_),
      perseverance_(onboard_.belief.worth, onboard_.view, cells_.grid().bounds(),
                    params_.perseverance),
      dead_ends_(onboard_.belief.field, cells_, params_.perseverance.give_up_radius) {}

void PlusPolicy::step(Tick now, const News& news, Outbox& outbox) {
  cells_.invalidate(news.map_changes);
  is_outdated_ |= news.reassigned;
  if (state_ != State::kIdle && now - refreshed_at_ >= toTicks(params_.rollout_interval))
    noteDiscoveries(now);
  planRoutes(now, outbox);
  retreat_.noteTrail(now);
  if (pilot_.isPlanning() || givesWay(now)) return;
  if (state_ == State::kScouting && scout_.step(now)) return;
  if (state_ == State::kRetreating) {
    if (retreat_.step(now)) return;
    state_ = State::kChoosing;
    is_outdated_ = true;
    return;
  }
  if (const std::optional<Course> course = chooseCourse(now)) {
    follow(now, *course);
  } else {
    runOutOfWork(now);
  }
}

void PlusPolicy::noteDiscoveries(Tick now) {
  refreshed_at_ = now;
  const ScopedTimer timer(onboard_.times[Module::kHgrid]);
  cells_.refresh(flight_.areaInSight(now));
  // What teammates see is no reason to stay.
  const std::int64_t found = cells_.map().discoveries();
  const double revealed =
      static_cast<double>(found - std::exchange(discoveries_, found)) * cells_.voxelVolume();
  flight_.noteYield(now, revealed);
  perseverance_.noteYield(revealed);
}

void PlusPolicy::planRoutes(Tick now, Outbox& outbox) {
  const Tick interval = toTicks(params_.route_interval * itinerary_.effort());
  RouteBoard& board = itinerary_.board();
  if (!routes_due_) {
    board.launch(now);
    // Drones take turns, so that each starts from the plan of the one before.
    routes_due_ = now + interval + interval * onboard_.briefing.id / onboard_.briefing.teamSize();
  }
  if (now < *routes_due_ && !is_outdated_) return;
  if (now >= *routes_due_) routes_due_ = now + interval;
  is_outdated_ = false;
  const VisitWorth& worth = onboard_.belief.worth;
  if (worth.isExplored()) return board.announceAbsence(outbox);

  const ScopedTimer timer(onboard_.times[Module::kPartition]);
  const std::array places = {pilot_.setpoint(now + toTicks(params_.lead_time)).position,
                             pilot_.setpoint(now).position, itinerary_.regions().origin()};
  itinerary_.replan(
      now,
      {places, onboard_.reliance.reliesOnAny() ? std::nullopt : std::optional(worth.pocketVolume()),
       worth.priceShare(), onboard_.reliance.meetingPlace(), onboard_.reliance.partsForGood()});
  board.announce(outbox);
  may_find_more_ = itinerary_.regions().mayHide(perseverance_.leastToGoOnFor());
  const double largest = itinerary_.largestStop();
  takes_small_stops_ |= !onboard_.reliance.reliesOnAny() && largest < worth.pocketVolume();
  perseverance_.notePlan(now, largest, focus_.has_value());
}

/// While teammates are away, the whole map cannot tell when enough is known. Its own trail does.
bool PlusPolicy::hasWork() const {
  const VisitWorth& worth = onboard_.belief.worth;
  if (itinerary_.isEmpty() || worth.isExplored() || !may_find_more_) return false;
  const double largest = itinerary_.largestStop();
  return !perseverance_.isTiredOf(largest) &&
         (largest >= worth.pocketVolume() || takes_small_stops_ || !params_.forgo_small ||
          worth.hasLeftTooMuch());
}

bool PlusPolicy::isMuchHidden() const {
  return may_find_more_ && itinerary_.regions().mayHide(onboard_.belief.worth.mayStayUnseen());
}

bool PlusPolicy::givesWay(Tick now) {
  const bool is_free = state_ == State::kLooking ? look_.isHeldUp() : state_ != State::kFlying;
  return is_free && navigator_.giveWay(now);
}

std::optional<Course> PlusPolicy::chooseCourse(Tick now) {
  const Vec3 position = pilot_.nextStart(now).position;
  focus_.reset();
  if (hasWork()) {
    onboard_.reliance.leave();
    errand_ = Errand::kNone;
    return itinerary_.courseFrom(position);
  }
  std::optional<Course> course = itinerary_.courseToErrand();
  if (!course || !onboard_.reliance.meetingPlace() || onboard_.belief.worth.isExplored()) {
    errand_ = Errand::kNone;
  } else if (course->lengthToFirst(position) < kErrandDone) {
    errand_ = Errand::kOver;
  } else if (errand_ == Errand::kNone && isIdle()) {
    // A drone is idle once before it sets out, so that it may first settle for less.
    errand_ = Errand::kUnderWay;
  }
  return errand_ == Errand::kUnderWay ? course : std::nullopt;
}

void PlusPolicy::follow(Tick now, const Course& course) {
  const Vec3 position = pilot_.setpoint(now).position;
  const Course::Gate gate = course.gateFrom(position);
  const int stop = course.regionOf(0);
  if (errand_ == Errand::kNone) focus_ = gate.place;
  const Regions& regions = itinerary_.regions();
  const double hidden =
      regions.regionAt(gate.place) == stop ? regions.all()[stop].hidden : kUnlimited;
  const bool is_hopeless = perseverance_.isFruitless(now, gate, pilot_.settings().limits.speed) ||
                           (focus_ && perseverance_.isBarren(*focus_, hidden));
  if (!is_hopeless && advance(now, course, gate.place - position)) return;

  state_ = State::kChoosing;
  // The gap may be to blame, and not the gate, unless the way there leads into it again.
  if (retreats(now) && !retreat_.isRepeated()) return;
  is_outdated_ = true;
  perseverance_.restart();
  if (errand_ == Errand::kUnderWay) {
    errand_ = Errand::kOver;
    return;
  }
  dead_ends_.addGate(gate.place, regions, stop);
}

bool PlusPolicy::advance(Tick now, const Course& course, const Vec3& way) {
  if (state_ == State::kLooking && look_.step(now)) return true;
  const double glide = itinerary_.regions().graph().glideFor(way.z());
  if (perseverance_.shouldScout(now, way, glide) && isMuchHidden() && scouts(now)) return true;
  if (std::exchange(state_, State::kFlying) != State::kFlying) {
    pilot_.requestWay(std::nullopt);
    flight_.begin(now);
  }
  if (flight_.step(now, course)) return true;
  const bool is_steep = std::abs(way.z()) > way.head<2>().norm();
  if (is_steep && isMuchHidden() && scouts(now)) return true;
  state_ = State::kLooking;
  return look_.setOut(now, course);
}

bool PlusPolicy::scouts(Tick now) {
  if (!scout_.setOut(now)) return false;
  state_ = State::kScouting;
  focus_.reset();
  perseverance_.restart();
  return true;
}

bool PlusPolicy::retreats(Tick now) {
  const auto is_on_routes = [&](const Vec3& place) {
    return itinerary_.regions().regionAt(place) != Regions::kNone;
  };
  if (!retreat_.setOut(now, is_on_routes)) return false;
  dead_ends_.addGap(pilot_.setpoint(now).position);
  state_ = State::kRetreating;
  focus_.reset();
  perseverance_.restart();
  return true;
}

void PlusPolicy::runOutOfWork(Tick now) {
  if (state_ == State::kIdle && now - idled_at_ < kIdleInterval && !pilot_.needsReplan()) return;
  idled_at_ = now;
  perseverance_.restart();
  pilot_.requestWay(std::nullopt);
  if (!onboard_.belief.worth.isExplored() && retreats(now)) return;
  if ((dead_ends_.any() || isMuchHidden()) && scouts(now)) return;
  state_ = State::kIdle;
  if (!rendezvous_.approach(now)) pilot_.brake(now);
}

}  // namespace racer
