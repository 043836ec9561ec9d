#include "coordination/regions/route_board.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// So many stops and starts fit a datagram, in any box and team.
constexpr int kMostPlacesSent = 200;
constexpr int kPlacesPerRouteHead = 2;

}  // namespace

RouteBoard::RouteBoard(const Briefing& briefing, PeerTable& peers, const CellMap& cells)
    : id_(briefing.id), peers_(peers), cells_(cells), last_words_(briefing.starts.size()) {
  for (const Viewpoint& start : briefing.starts) entries_.emplace_back().start = start.position;
}

void RouteBoard::launch(Tick now) {
  for (std::size_t drone = 0; drone < entries_.size(); ++drone) {
    entries_[drone].start_time = now;
    last_words_[drone] = {now, entries_[drone].stops};
  }
}

void RouteBoard::noteSilences(Tick now) {
  for (int drone = 0; drone < std::ssize(entries_); ++drone) {
    Entry& entry = entries_[drone];
    entry.given_up |= drone != id_ && peers_.isHalted(drone);
    if (drone == id_ || !entry.in_contact ||
        peers_.vouchesFor(drone, last_words_[drone].heard_at, now))
      continue;
    entry.in_contact = false;
    entry.offered = std::exchange(entry.stops, last_words_[drone].stops);
  }
}

bool RouteBoard::giveUpOnSilent() {
  bool relied_on_any = false;
  for (Entry& entry : entries_) {
    if (!entry.in_contact) relied_on_any |= !std::exchange(entry.given_up, true);
  }
  return relied_on_any;
}

void RouteBoard::announce(Outbox& outbox) const {
  const auto team_size = static_cast<int>(entries_.size());
  if (team_size == 1) return;
  ByteWriter message = beginMessage(MessageKind::kRoute);
  message.putFlag(false);
  const auto put = [&](const Vec3& place) {
    message.putVarint(cells_.indexOf(cells_.nearestCell(place)));
  };
  int room = kMostPlacesSent;
  for (int offset = 0; offset < team_size; ++offset) {
    const int drone = (id_ + offset) % team_size;
    const Entry& entry = entries_[drone];
    auto count = static_cast<int>(entry.stops.size());
    if (drone == id_) count = std::min(count, room - kPlacesPerRouteHead);
    if (entry.given_up || !entry.in_contact || count + kPlacesPerRouteHead > room) continue;
    room -= count + kPlacesPerRouteHead;
    message.putVarint(drone);
    put(entry.start);
    message.putVarint(count);
    for (int i = 0; i < count; ++i) put(entry.stops[i]);
  }
  outbox.emplace_back(std::move(message));
}

void RouteBoard::announceAbsence(Outbox& outbox) const {
  if (entries_.size() == 1) return;
  ByteWriter message = beginMessage(MessageKind::kRoute);
  message.putFlag(true);
  message.putVarint(id_);
  outbox.emplace_back(std::move(message));
}

void RouteBoard::receive(Tick now, const Datagram& datagram) {
  ByteReader message = datagram.body();
  if (message.getFlag()) {
    receiveAbsence(now, message);
  } else {
    receiveRoutes(now, message);
  }
}

void RouteBoard::receiveAbsence(Tick now, ByteReader& message) {
  const int sender = message.getBelow(static_cast<int>(entries_.size()));
  if (!message.ok() || sender == id_) return;
  peers_.hear(now, sender);
  Entry& entry = entries_[sender];
  entry.stops.clear();
  entry.in_contact = false;
  entry.given_up = true;
}

void RouteBoard::receiveRoutes(Tick now, ByteReader& message) {
  const auto get = [&] {
    return octantCentre(cells_.grid(), cells_.cellAt(message.getBelow(cells_.size().prod())));
  };
  std::vector<std::pair<int, Entry>> routes;
  while (!message.atEnd()) {
    auto& [drone, entry] = routes.emplace_back();
    drone = message.getBelow(static_cast<int>(entries_.size()));
    entry.start_time = now;
    entry.start = get();
    entry.stops.resize(message.getBelow(kMostPlacesSent));
    for (Vec3& stop : entry.stops) stop = get();
  }
  if (!message.ok() || routes.empty() || routes.front().first == id_) return;

  const int sender = routes.front().first;
  peers_.hear(now, sender);
  last_words_[sender] = {now, routes.front().second.stops};
  for (auto& [drone, entry] : routes) {
    if (drone != sender && entries_[drone].in_contact) {
      entries_[drone].stops = std::move(entry.stops);
    } else {
      entry.in_contact = drone == sender;
      entries_[drone] = std::move(entry);
    }
  }
}

}  // namespace racer
