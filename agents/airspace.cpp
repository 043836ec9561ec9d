#include "agents/airspace.hpp"

#include <algorithm>
#include <utility>

#include "core/wire_position.hpp"

namespace racer {
namespace {

/// A teammate silent for this long is out of range, and its plan no longer says where it is.
constexpr Tick kForgetAfter = 2 * kTicksPerSecond;
constexpr Tick kDistantBeaconInterval = kTicksPerSecond / 5;
constexpr double kCloseRange = 4.0;
/// A close teammate that misses a new plan has little time to wait for the next beacon.
constexpr int kCopiesOfNews = 3;
constexpr int kMaxRequestPoints = 12;
constexpr int kMaxEdition = 1 << 30;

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

Airspace::Airspace(const Briefing& briefing) : id_(briefing.id), box_(briefing.box) {
  for (int drone = 0; drone < briefing.teamSize(); ++drone) {
    team_.push_back({drone, {Trajectory::hover(0, briefing.starts[drone]), {}}, {}});
  }
}

const Airspace::Teammate* Airspace::receive(Tick now, const Datagram& datagram) {
  ByteReader reader = datagram.body();
  Teammate& teammate = team_[reader.getBelow(static_cast<int>(team_.size()))];
  const int edition = reader.getBelow(kMaxEdition);
  const Tick sent_at = reader.get<std::int32_t>();
  if (!reader.ok() || teammate.id == id_ || edition < teammate.edition) return nullptr;
  const bool was_forgotten = now - std::exchange(teammate.heard_at, now) > kForgetAfter;
  if (edition == teammate.edition) return was_forgotten ? &teammate : nullptr;

  std::optional<Trajectory> current = Trajectory::decode(sent_at, reader);
  std::optional<Trajectory> next;
  if (reader.getFlag() && !(next = Trajectory::decode(sent_at, reader))) return nullptr;
  std::optional<WayRequest> request = getRequest(reader, box_);
  if (!current || !reader.ok()) return nullptr;
  teammate.plan = {std::move(*current), std::move(next)};
  teammate.request = std::move(request);
  teammate.edition = edition;
  return &teammate;
}

void Airspace::announce(Tick now, const FlightPlan& plan, const std::optional<WayRequest>& request,
                        Outbox& outbox) {
  if (team_.size() == 1) return;
  const bool has_company = !near(now, plan.current.positionAt(now), kCloseRange).empty();
  if (now < next_beacon_ && !has_company) return;
  const bool is_news = next_beacon_ == kLongAgo;
  next_beacon_ = now + kDistantBeaconInterval;
  ByteWriter message = beginMessage(MessageKind::kTrajectory);
  message.putVarint(id_);
  message.putVarint(edition_);
  message.put(static_cast<std::int32_t>(now));
  plan.current.encode(now, message);
  message.putFlag(plan.next.has_value());
  if (plan.next) plan.next->encode(now, message);
  putRequest(message, request, box_);
  outbox.insert(outbox.end(), is_news && has_company ? kCopiesOfNews : 1,
                Datagram(std::move(message)));
}

std::vector<const Airspace::Teammate*> Airspace::near(Tick now, const Vec3& position,
                                                      double radius) const {
  std::vector<const Teammate*> nearby;
  for (const Teammate& teammate : team_) {
    if (teammate.id == id_ || now - teammate.heard_at > kForgetAfter) continue;
    const Box reach = teammate.plan.flownAt(now).bounds().merged(teammate.plan.last().bounds());
    if (reach.squaredExteriorDistance(position) <= square(radius)) nearby.push_back(&teammate);
  }
  return nearby;
}

}  // namespace racer
