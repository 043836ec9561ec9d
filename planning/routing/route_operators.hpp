#pragma once

#include "planning/routing/giant_tour.hpp"

namespace racer {

/// Looks for a move around `node`. A result that does not improve means that it found none.
using RouteOperator = TourMove (*)(const GiantTour& tour, int node);

/// Replaces two or three legs of one route, which reverses or shifts stretches of any length.
TourMove findThreeOptMove(const GiantTour& tour, int node);

/// Trades stretches between two routes so that `node` joins one of its neighbours.
TourMove findCrossExchange(const GiantTour& tour, int node);

/// While a route is overloaded or wrongly empty, moves or swaps `node` with any other route.
TourMove findRebalancingMove(const GiantTour& tour, int node);

}  // namespace racer
