#include "coordination/peers/reliance.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// A teammate that fell silent within this share of the radio's known range has failed.
constexpr double kWellInRange = 0.6;
/// Meetings end at times that grow by this factor, since a longer mission's end is less certain.
constexpr double kMeetingGrowth = 1.2;
/// A teammate is given this many times as long as the last drone to come has taken.
constexpr double kSlowestTeammate = 1.5;
/// Drones that do not hear each other see some space twice.
constexpr double kShareSeenOnce = 0.5;

}  // namespace

Reliance::Reliance(const Briefing& briefing, const PeerTable& peers, const VisitWorth& worth,
                   const Limits& limits, const FinishingParams& params)
    : peers_(peers),
      worth_(worth),
      rule_(checked(params).rule),
      box_(briefing.box),
      starts_(briefing.starts),
      speed_(limits.speed),
      relied_on_(briefing.teamSize()) {}

bool Reliance::update(Tick now) {
  if (rule_ == FinishRule::kVerify) return false;
  if (!began_at_) began_at_ = now;
  if (meeting_ && now >= meeting_->ends_at) {
    last_meeting_ended_at_ = meeting_->ends_at;
    meeting_.reset();
  }
  bool gave_up = false;
  relies_on_any_ = false;
  for (int drone = 0; drone < peers_.teamSize(); ++drone) {
    if (drone == peers_.id()) continue;
    if (const auto& parting = peers_.parting(drone))
      farthest_heard_ = std::max(farthest_heard_, parting->distance());
    const bool silent = !peers_.inContact(drone, now);
    const bool relies =
        silent && !peers_.isHalted(drone) && !(worth_.isExplored() && peers_.isInformed(drone)) &&
        (rule_ == FinishRule::kTrust ||
         (mayBeOutOfRange(drone) && peers_.heardAt(drone) > last_meeting_ended_at_));
    gave_up |= std::exchange(relied_on_[drone], relies) != 0 && silent && !relies;
    relies_on_any_ |= relies;
  }
  // A meeting that is still filling goes on, until the same time as for the newcomer.
  if (meeting_ && countReliedOn() < meeting_->fewest_missing)
    meeting_ = {endOfMeeting(now), countReliedOn()};
  others_had_time_ = relies_on_any_ && othersHadTime(now);
  return gave_up;
}

PeerTable::Parting Reliance::partingFrom(int drone) const {
  return peers_.parting(drone).value_or(
      PeerTable::Parting{starts_[peers_.id()].position, starts_[drone].position});
}

bool Reliance::mayBeOutOfRange(int drone) const {
  return partingFrom(drone).distance() >= kWellInRange * farthest_heard_;
}

/// At the pace at which the team has filled this drone's map.
bool Reliance::othersHadTime(Tick now) const {
  Tick reported = now - *began_at_;
  Tick unreported = 0;
  for (int drone = 0; drone < peers_.teamSize(); ++drone) {
    if (drone == peers_.id()) continue;
    reported += peers_.heardAt(drone) - *began_at_;
    if (reliesOn(drone)) unreported += now - peers_.heardAt(drone);
  }
  const HiddenSpace& space = worth_.space();
  return kShareSeenOnce * space.seen * toSeconds(unreported) >
         (space.approachable - space.in_pockets) * toSeconds(reported);
}

bool Reliance::leavesToOthers(const Vec3& place) const {
  for (int drone = 0; others_had_time_ && drone < peers_.teamSize(); ++drone) {
    const auto [own, theirs] = partingFrom(drone);
    if (reliesOn(drone) && (theirs - place).norm() < (own - place).norm()) return true;
  }
  return false;
}

std::optional<Vec3> Reliance::meetingPlace() const {
  if (rule_ != FinishRule::kMeet || !relies_on_any_) return std::nullopt;
  return box_.center();
}

void Reliance::arrive(Tick now) {
  if (!meeting_) meeting_ = {endOfMeeting(now), countReliedOn()};
}

int Reliance::countReliedOn() const { return static_cast<int>(std::ranges::count(relied_on_, 1)); }

/// The times at which meetings end follow from the box, so those who wait set out together. To give
/// up on a teammate that is only slow costs more than the wait: its whole part is flown again.
Tick Reliance::endOfMeeting(Tick now) const {
  const double from_a_corner = 0.5 * box_.diagonal().norm() / speed_;
  const double least = kSlowestTeammate * toSeconds(now - *began_at_) + from_a_corner;
  double seconds = from_a_corner;
  while (seconds < least) seconds *= kMeetingGrowth;
  return *began_at_ + toTicks(seconds);
}

}  // namespace racer
