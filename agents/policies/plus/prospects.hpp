#pragma once

#include "agents/policies/plus/plus_params.hpp"
#include "agents/safety/neighbour.hpp"
#include "planning/gain/outlook.hpp"

namespace racer {

/// What there is to see round a drone, and what it is worth.
struct Prospects {
  std::vector<Outlook::Target> targets;
  /// The cubic metres that are hidden at each stop of the course.
  Course::ByStop hidden{};
};

struct ProspectsQuery {
  const Itinerary& itinerary;
  const Course& course;
  const PlusParams& params;
  Vec3 position;
  /// Targets lie in here.
  Box area;
  const FieldOfView& view;
  double swath = 0.0;
};

/// Samples the hidden cells, the more densely the more they are worth. The same cells stay in the
/// sample from one call to the next.
Prospects sampleProspects(const ProspectsQuery& query);

/// Lowers what is expected of the targets that the sensor should be seeing, and returns them.
std::vector<int> doubtTargetsInView(const Setpoint& pose, Outlook& outlook, CellMap& cells);

/// Adds the targets that teammates are about to see.
void addTeamViews(Tick now, std::span<const Neighbour* const> teammates, Outlook& outlook,
                  std::vector<int>& seen);

}  // namespace racer
