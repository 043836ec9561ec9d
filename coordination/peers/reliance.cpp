#include "coordination/peers/reliance.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// A teammate that fell silent within this share of the radio's known range has failed.
constexpr double kWellInRange = 0.6;
/// Meetings end at times that grow by this factor, since a longer mission's end is less certain.
constexpr double kMeetingGrowth = 1.2;
/// A teammate may take longer than the last drone to come, by this share of the time since they set
/// out, from the start or from the last meeting.
constexpr double kSlowestTeammate = 0.5;
/// Of the space seen.
constexpr double kLeastNews = 0.01;
/// Most of the battery is kept for the work of those who do not come.
constexpr double kBatteryForWaiting = 0.25;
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
      from_a_corner_(0.5 * box_.diagonal().norm() / limits.speed),
      endurance_(briefing.endurance),
      relied_on_(briefing.teamSize()),
      awaited_(briefing.teamSize()) {}

bool Reliance::update(Tick now) {
  if (rule_ == FinishRule::kVerify) return false;
  if (!began_at_) began_at_ = now;
  if (is_at_meeting_) last_waited_at_ = now;
  if (is_at_meeting_ && now >= meeting_ends_at_ && hasHadNews()) waitUntil(newcomer_leaves_at_);
  if (is_at_meeting_ && now >= meeting_ends_at_) {
    is_at_meeting_ = false;
    last_meeting_ended_at_ = meeting_ends_at_;
    last_waited_at_ = kLongAgo;
  }
  bool gave_up = false;
  bool has_newcomer = false;
  relies_on_any_ = false;
  for (int drone = 0; drone < peers_.teamSize(); ++drone) {
    if (drone == peers_.id()) continue;
    if (const auto& parting = peers_.parting(drone))
      farthest_heard_ = std::max(farthest_heard_, parting->distance());
    const bool silent = !peers_.inContact(drone, now);
    const bool relies =
        silent && !peers_.isHalted(drone) && !(worth_.isExplored() && peers_.isInformed(drone)) &&
        (rule_ == FinishRule::kTrust ||
         (has_radio_ && mayBeOutOfRange(drone) && peers_.heardAt(drone) > last_meeting_ended_at_));
    gave_up |= std::exchange(relied_on_[drone], relies) != 0 && silent && !relies;
    relies_on_any_ |= relies;
    if (!relies) has_newcomer |= std::exchange(awaited_[drone], 0) != 0;
  }
  if (has_newcomer) newcomer_leaves_at_ = endOfMeeting(now);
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

/// A short errand does not begin the wait anew, or a frontier that is retried now and then could
/// keep a meeting from ever ending.
void Reliance::arrive(Tick now) {
  if (std::exchange(is_at_meeting_, true) || toSeconds(now - last_waited_at_) <= from_a_corner_)
    return;
  awaited_ = relied_on_;
  waitUntil(endOfMeeting(now));
}

void Reliance::waitUntil(Tick end) {
  meeting_ends_at_ = std::max(meeting_ends_at_, end);
  seen_before_waiting_ = worth_.freeVolume();
}

/// A meeting that is still filling goes on, until the same time as for the newcomer. One that adds
/// nothing to the map has been there all along, behind others, and says nothing about the missing.
bool Reliance::hasHadNews() const {
  return worth_.freeVolume() > (1.0 + kLeastNews) * seen_before_waiting_;
}

/// To give up on a teammate that is only slow costs more than the wait: its whole part is flown
/// again. The times at which meetings end follow from the box, so those who wait set out together.
Tick Reliance::endOfMeeting(Tick now) const {
  const double flown = toSeconds(now - *began_at_);
  const double worked = toSeconds(now - std::max(*began_at_, last_meeting_ended_at_));
  const double least = flown + kSlowestTeammate * worked + from_a_corner_;
  const double most = flown + kBatteryForWaiting * (endurance_ - flown) + from_a_corner_;
  double seconds = from_a_corner_;
  while (seconds < least) seconds *= kMeetingGrowth;
  return *began_at_ + toTicks(std::min(seconds, most));
}

}  // namespace racer
