#include "agents/policies/plus/prospects.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The nodes ahead that count as the way.
constexpr int kWayNodes = 5;
/// What is further than this many times the area's half diagonal by any way is out of sight.
constexpr double kLongestWayRound = 1.0;

/// From 0 to 1, and spread evenly over any box of cells.
float thresholdOf(const Index3& cell) {
  // The fractions of the first three powers of the inverse of the root of x^4 = x + 1.
  const std::uint32_t fraction =
      0xD1B54A33U * cell.x() + 0xABC98388U * cell.y() + 0x8CB92BA7U * cell.z();
  return static_cast<float>(fraction >> 8) / (1 << 24);
}

struct Source {
  int node;
  /// For a cubic metre.
  float worth;
};

std::vector<Source> sourcesOf(const ProspectsQuery& query) {
  const Regions& regions = query.itinerary.regions();
  const ZoneGraph& graph = regions.graph();
  const OutlookParams& params = query.params.outlook;
  const std::vector<int> way = query.course.wayFrom(query.position, kWayNodes);
  const double farthest = kLongestWayRound * 0.5 * query.area.diagonal().norm();
  const double bulk_worth = params.bulk_worth / easeOf(query.view, query.params.itinerary.regions);
  const double pocket_worth = params.pocket_worth / breadthOf(query.view);
  std::vector<Source> sources;
  for (int node = 0; node < graph.size(); ++node) {
    const Regions::Setting& setting = regions.settingOf(node);
    if (setting.distance > farthest || graph.node(node).hidden == 0.0 ||
        !query.area.contains(graph.node(node).hidden_middle))
      continue;
    const double known = query.params.pockets ? setting.known : 0.5;
    double worth =
        (bulk_worth + pocket_worth * square(known)) * query.itinerary.urgencyOf(setting.region);
    if (std::ranges::count(way, node) > 0) worth += params.way_worth;
    worth *= setting.hope / (1.0 + params.haze * setting.depth);
    sources.push_back({node, static_cast<float>(worth / query.swath)});
  }
  return sources;
}

}  // namespace

Prospects sampleProspects(const ProspectsQuery& query) {
  const Regions& regions = query.itinerary.regions();
  const ZoneGraph& graph = regions.graph();
  const CellMap& cells = graph.cells();
  const std::vector<Source> sources = sourcesOf(query);
  double total = 0.0;
  for (const Source& source : sources) total += source.worth * graph.node(source.node).hidden;
  const auto least_worth = static_cast<float>(total / query.params.outlook.targets);

  Prospects prospects;
  for (int stop = 0; stop < query.course.size(); ++stop)
    prospects.hidden[stop] = static_cast<float>(regions.all()[query.course.regionOf(stop)].hidden);
  for (const Source& source : sources) {
    const int node = source.node;
    const float worth_per_volume = source.worth;
    const Regions::Setting& setting = regions.settingOf(node);
    const int stop = query.course.stopOfRegion(setting.region);
    float still_hidden = 0.0F;
    graph.forEachHiddenCell(node, [&](const Index3& cell) {
      const float volume = cells.hiddenIn(cells.at(cell));
      still_hidden += volume;
      if (worth_per_volume * volume <= least_worth * thresholdOf(cell)) return;
      const float worth = std::max(least_worth, worth_per_volume * volume);
      prospects.targets.push_back({cell, worth, stop, setting.hope * worth / worth_per_volume});
    });
    prospects.hidden[stop] -=
        setting.hope * (static_cast<float>(graph.node(node).hidden) - still_hidden);
  }
  return prospects;
}

std::vector<int> doubtTargetsInView(const Setpoint& pose, Outlook& outlook, CellMap& cells) {
  // With a margin to both sides, as a heading is coarse.
  const Headings heading = headingBit(pose.yaw);
  const Headings around = heading | std::rotl(heading, 1) | std::rotr(heading, 1);
  std::vector<int> in_view;
  for (const Outlook::Glimpse& glimpse : outlook.glimpsesFrom(pose.position)) {
    if ((glimpse.headings & around) != around) continue;
    cells.doubt(outlook.targets()[glimpse.target].cell);
    in_view.push_back(glimpse.target);
  }
  return in_view;
}

void addTeamViews(Tick now, std::span<const Neighbour* const> teammates, Outlook& outlook,
                  std::vector<int>& seen) {
  for (const Neighbour* teammate : teammates) {
    if (!teammate->isHeard() || teammate->halted) continue;
    for (const Tick ahead : {kTicksPerSecond / 4, kTicksPerSecond, 3 * kTicksPerSecond}) {
      const Setpoint theirs = teammate->plan.flownAt(now + ahead).at(now + ahead);
      const Headings heading = headingBit(theirs.yaw);
      for (const Outlook::Glimpse& glimpse : outlook.glimpsesNear(theirs.position)) {
        if ((glimpse.headings & heading) != 0) seen.push_back(glimpse.target);
      }
    }
  }
}

}  // namespace racer
