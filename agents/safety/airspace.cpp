#include "agents/safety/airspace.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/wire_position.hpp"

namespace racer {
namespace {

/// A teammate silent for this long is out of range, and its plan no longer says where it is.
constexpr Tick kForgetAfter = 2 * kTicksPerSecond;
constexpr Tick kDistantBeaconInterval = kTicksPerSecond / 5;
constexpr double kCloseRange = 4.0;
/// A terse drone plans so often that a lost message matters only this near to a teammate.
constexpr double kTerseCloseRange = 1.8;
/// A close teammate that misses a new plan has little time to wait for the next beacon.
constexpr int kCopiesOfNews = 3;
constexpr int kMaxRequestPoints = 12;
constexpr int kMaxEdition = 1 << 30;
/// A tracked drone is no stranger if a plan this fresh puts a teammate this near to it.
constexpr Tick kFreshFor = 3 * kTicksPerSecond / 5;
constexpr double kOnItsPlan = 0.15;
/// Two drones that are near and under way may each have planned anew, against a plan of the other
/// that no longer holds. So of those, the last word must have been sent this lately.
constexpr Tick kFreshUpClose = kTicksPerSecond / 4;
constexpr double kUnderWay = 0.3;
/// A stranger may brake at once, or fly on for this long first.
constexpr std::array<double, 2> kCoastingTimes = {0.0, 1.0};
constexpr double kDoubt = 0.25;
/// A radio that does not reach this far is too short to keep drones apart.
constexpr double kEarshot = 2.5;

/// Which trajectories of a plan a message holds.
enum Contents : std::uint8_t { kCurrentOnly, kCurrentAndNext, kNextOnly, kKindsOfContents };

void putRequest(ByteWriter& writer, const std::optional<WayRequest>& request, const Box& box) {
  const int points =
      request ? std::min(kMaxRequestPoints, static_cast<int>(request->path.size())) : 0;
  writer.putVarint(points);
  if (!request) return;
  writer.putFlag(request->cornered);
  for (int i = 0; i < points; ++i) putPosition(writer, request->path[i], box);
}

std::optional<WayRequest> getRequest(ByteReader& reader, const Box& box) {
  const int points = reader.getBelow(kMaxRequestPoints + 1);
  if (points == 0) return std::nullopt;
  WayRequest request;
  request.cornered = reader.getFlag();
  for (int i = 0; i < points; ++i) request.path.push_back(getPosition(reader, box));
  return request;
}

}  // namespace

Airspace::Airspace(const Briefing& briefing)
    : id_(briefing.id), box_(briefing.box), clock_(briefing.id, briefing.teamSize()) {
  for (int drone = 0; drone < briefing.teamSize(); ++drone) {
    team_.push_back({drone, {Trajectory::hover(0, briefing.starts[drone]), {}}, {}});
  }
}

const Airspace::Teammate* Airspace::receive(Tick now, const Datagram& datagram) {
  ByteReader reader = datagram.body();
  Teammate& teammate = team_[reader.getBelow(static_cast<int>(team_.size()))];
  const int edition = reader.getBelow(kMaxEdition);
  const Tick sent_at = clock_.readStamp(now, teammate.id, reader);
  if (!reader.ok() || teammate.id == id_ || edition < teammate.edition) return nullptr;
  unheard_frames_ = 0;
  teammate.sent_at = std::max(teammate.sent_at, sent_at);
  const Tick silence = now - std::exchange(teammate.heard_at, now);
  if (edition == teammate.edition) return silence > kForgetAfter ? &teammate : nullptr;

  std::optional<Trajectory> current = Trajectory::decode(sent_at, reader);
  std::optional<Trajectory> next;
  const int contents = reader.getBelow(kKindsOfContents);
  if (contents == kCurrentAndNext && !(next = Trajectory::decode(sent_at, reader))) return nullptr;
  if (contents == kNextOnly && silence <= kFreshFor)
    next = std::exchange(current, teammate.plan.flownAt(now));
  std::optional<WayRequest> request = getRequest(reader, box_);
  const bool halted = reader.getFlag();
  if (!current || !reader.ok()) return nullptr;
  teammate.halted = halted;
  teammate.plan = {std::move(*current), std::move(next)};
  teammate.request = std::move(request);
  teammate.edition = edition;
  return &teammate;
}

bool Airspace::watch(Tick now, const Vec3& position, std::span<const Vec3> detections,
                     const Limits& limits) {
  // The briefing says where everyone hovers at first.
  if (!std::exchange(launched_, true)) {
    for (Teammate& teammate : team_) teammate.heard_at = now;
  }
  tracker_.update(now, detections);
  strangers_.clear();
  guesses_.clear();
  for (const Track& track : tracker_.tracks()) {
    if (isAnnounced(now, position, track)) continue;
    strangers_.push_back(track);
    for (const double coasting : kCoastingTimes) {
      const FlightPlan guess = {guessFlight(now, track, coasting, limits), std::nullopt, kDoubt};
      guesses_.push_back({kStranger, guess, std::nullopt, now});
      if (guess.current.speedBound() == 0.0) break;
    }
  }
  const auto within_earshot = [&](const Track& track) {
    return (track.position - position).norm() < kEarshot;
  };
  if (std::ranges::any_of(strangers_, within_earshot)) ++unheard_frames_;
  return !strangers_.empty();
}

/// A track that is out of sight says nothing against a plan that has changed since.
bool Airspace::isAnnounced(Tick now, const Vec3& position, const Track& track) const {
  const bool is_pressing =
      (track.position - position).norm() < kEarshot && track.velocity.norm() > kUnderWay;
  const double tolerance = kOnItsPlan + 2.0 * toSeconds(now - track.seen_at);
  return std::ranges::any_of(team_, [&](const Teammate& teammate) {
    const bool is_fresh = is_pressing ? now - teammate.sent_at <= kFreshUpClose
                                      : now - teammate.heard_at <= kFreshFor;
    return teammate.id != id_ && (teammate.halted || is_fresh) &&
           (teammate.plan.flownAt(now).positionAt(now) - track.expectedAt(now)).norm() < tolerance;
  });
}

void Airspace::announce(Tick now, const FlightPlan& plan, const std::optional<WayRequest>& request,
                        Outbox& outbox) {
  if (team_.size() == 1) return;
  const bool has_company = hasCompany(now, plan.current.positionAt(now));
  if (now < next_beacon_ && !has_company) return;
  const bool is_news = next_beacon_ == kLongAgo;
  next_beacon_ = now + kDistantBeaconInterval;
  ByteWriter message = beginMessage(MessageKind::kTrajectory);
  message.putVarint(id_);
  message.putVarint(edition_);
  clock_.stamp(now, message);
  const Contents contents = !plan.next               ? kCurrentOnly
                            : terse_ && !has_company ? kNextOnly
                                                     : kCurrentAndNext;
  (contents == kNextOnly ? plan.last() : plan.current).encode(now, message);
  message.putVarint(contents);
  if (contents == kCurrentAndNext) plan.last().encode(now, message);
  putRequest(message, request, box_);
  message.putFlag(isHalted());
  outbox.insert(outbox.end(), is_news && has_company ? kCopiesOfNews : 1,
                Datagram(std::move(message)));
}

bool Airspace::hasCompany(Tick now, const Vec3& position) const {
  return !near(now, position, terse_ && strangers_.empty() ? kTerseCloseRange : kCloseRange)
              .empty();
}

std::vector<const Airspace::Teammate*> Airspace::near(Tick now, const Vec3& position,
                                                      double radius) const {
  std::vector<const Teammate*> nearby;
  for (const auto* group : {&team_, &guesses_}) {
    for (const Teammate& teammate : *group) {
      if (teammate.id == id_ || (!teammate.halted && now - teammate.heard_at > kForgetAfter))
        continue;
      const Box reach = teammate.plan.flownAt(now).bounds().merged(teammate.plan.last().bounds());
      if (reach.squaredExteriorDistance(position) <= square(radius)) nearby.push_back(&teammate);
    }
  }
  return nearby;
}

}  // namespace racer
