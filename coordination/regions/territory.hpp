#pragma once

#include "coordination/regions/route_board.hpp"
#include "coordination/regions/stops.hpp"

namespace racer {

struct TerritoryQuery {
  std::span<const RouteBoard::Entry> entries;
  const Stops& stops;
  /// Metres from a teammate's route within which it may come upon a stop.
  double reach = 0.0;
  /// Whether a stop that a silent teammate has yet to fly to may be taken from it.
  bool may_help = true;
};

/// The places of the stops that this drone leaves to its silent teammates: those that they should
/// have passed, and those on no route that lie much nearer to theirs than to that of any drone in
/// contact. Such a stop comes up when a wall splits a tile, and the teammate finds it too. One
/// that it was offered and never confirmed is not left to it.
std::vector<Vec3> placesLeftToSilent(const TerritoryQuery& query);

}  // namespace racer
