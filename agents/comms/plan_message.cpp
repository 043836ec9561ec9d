#include "agents/comms/plan_message.hpp"

#include <algorithm>

#include "core/wire_position.hpp"

namespace racer {
namespace {

constexpr int kMaxRequestPoints = 12;
constexpr int kMaxEdition = 1 << 30;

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

Datagram encodePlan(Tick now, const Briefing& briefing, int edition, const Intent& intent,
                    bool abridge, TeamClock& clock) {
  const FlightPlan& plan = intent.plan;
  const Contents contents = !plan.next ? kCurrentOnly : abridge ? kNextOnly : kCurrentAndNext;
  ByteWriter message = beginMessage(MessageKind::kTrajectory);
  message.putVarint(briefing.id);
  message.putVarint(edition);
  clock.stamp(now, message);
  (contents == kNextOnly ? plan.last() : plan.current).encode(now, message);
  message.putVarint(contents);
  if (contents == kCurrentAndNext) plan.last().encode(now, message);
  putRequest(message, intent.request, briefing.box);
  message.putFlag(intent.halted);
  return Datagram(std::move(message));
}

std::optional<PlanHeader> decodePlanHeader(Tick now, int team_size, TeamClock& clock,
                                           ByteReader& reader) {
  PlanHeader header;
  header.sender = reader.getBelow(team_size);
  header.edition = reader.getBelow(kMaxEdition);
  header.sent_at = clock.readStamp(now, header.sender, reader);
  return reader.ok() ? std::optional(header) : std::nullopt;
}

std::optional<PlanBody> decodePlanBody(const PlanHeader& header, const Box& box,
                                       ByteReader& reader) {
  std::optional<Trajectory> first = Trajectory::decode(header.sent_at, reader);
  const int contents = reader.getBelow(kKindsOfContents);
  std::optional<Trajectory> next;
  if (contents == kCurrentAndNext) next = Trajectory::decode(header.sent_at, reader);
  std::optional<WayRequest> request = getRequest(reader, box);
  const bool halted = reader.getFlag();
  if (!first || !reader.ok()) return std::nullopt;
  return PlanBody{{{std::move(*first), std::move(next)}, std::move(request), halted},
                  contents == kNextOnly};
}

}  // namespace racer
