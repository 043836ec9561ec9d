#include "planning/zones/zone_graph.hpp"

#include <algorithm>

namespace racer {
namespace {

/// A view that never looks up, or down, still gets there by tilting.
constexpr double kFlattestWay = 0.05;

}  // namespace

ZoneGraph::ZoneGraph(CellMap& cells, const Index3& zone_counts, const FieldOfView& view,
                     double unknown_toll)
    : cells_(cells),
      zones_(cells, zone_counts),
      slope_up_(std::max(kFlattestWay, view.slopeUp())),
      slope_down_(std::max(kFlattestWay, view.slopeDown())),
      unknown_toll_(unknown_toll),
      nodes_(zone_counts.prod()),
      further_nodes_(nodes_.size()),
      caches_(nodes_.size()) {}

void ZoneGraph::update() {
  cells_.refresh(cells_.grid().bounds());
  const Zones::Changes changes = zones_.update();
  for (const Index3& zone : changes.reshaped) renumber(zone);
  unknown_shares_.resize(nodes_.size());
  for (const Index3& zone : changes.to_recount) {
    dropCaches(zone);
    countContents(zone);
    handOutCaches(zone);
  }
  for (const int host : hosts_) sumCaches(nodes_[host]);
  hosts_.clear();
  for (const Index3& zone : changes.near_reshaped) addDoors(zone);
  for (const Index3& zone : changes.near_reshaped) {
    for (int part = 0; part < std::ssize(zones_.at(zone).hubs); ++part)
      addDiagonals(nodeOfPart(zones_.indexOf(zone), part));
  }
}

void ZoneGraph::renumber(const Index3& zone) {
  const int index = zones_.indexOf(zone);
  const std::vector<Vec3>& hubs = zones_.at(zone).hubs;
  std::vector<int>& further = further_nodes_[index];
  if (hubs.empty()) nodes_[index] = {};
  for (; !further.empty() && further.size() >= hubs.size(); further.pop_back()) {
    nodes_[further.back()] = {};
    spare_nodes_.push_back(further.back());
  }
  for (; further.size() + 1 < hubs.size(); spare_nodes_.pop_back()) {
    if (spare_nodes_.empty()) {
      spare_nodes_.push_back(size());
      nodes_.emplace_back();
    }
    further.push_back(spare_nodes_.back());
  }
  for (int part = 0; part < std::ssize(hubs); ++part) {
    nodes_[nodeOfPart(index, part)].hub = hubs[part];
    nodes_[nodeOfPart(index, part)].zone = zone;
  }
}

void ZoneGraph::countContents(const Index3& zone) {
  const int index = zones_.indexOf(zone);
  const auto parts = std::ssize(zones_.at(zone).hubs);
  for (int part = 0; part < parts; ++part) {
    Node& node = nodes_[nodeOfPart(index, part)];
    node.unknown = node.free = 0;
  }
  std::vector<Cache>& caches = caches_[index];
  for (Cache& cache : caches) {
    cache.cells.clear();
    cache = {cache.node, index, 0.0, Vec3::Zero(), std::move(cache.cells)};
  }
  forEachIndex(zones_.cellsOf(zone), [&](const Index3& place) {
    const CellMap::Cell& cell = cells_.at(place);
    const int part = zones_.partOf(place);
    const int own = part == Zones::kNoPart ? kNone : nodeOfPart(index, part);
    if (own != kNone) {
      nodes_[own].unknown += cell.unknown;
      nodes_[own].free += cell.free;
    }
    const double hidden = cells_.hiddenIn(cell);
    if (hidden == 0.0) return;
    const int host = cell.has_host && (cell.host[0] | cell.host[1] | cell.host[2]) == 0
                         ? own
                         : hostOf(place, cell);
    if (host == kNone) return;
    const auto found = std::ranges::find(caches, host, &Cache::node);
    Cache& cache = found != caches.end() ? *found : caches.emplace_back(Cache{host, index});
    cache.hidden += hidden;
    cache.moment += hidden * place.cast<double>();
    cache.cells.push_back(place);
  });
  std::erase_if(caches, [](const Cache& cache) { return cache.cells.empty(); });
  for (int part = 0; part < parts; ++part) {
    const Node& node = nodes_[nodeOfPart(index, part)];
    unknown_shares_[nodeOfPart(index, part)] =
        static_cast<float>(node.unknown) /
        static_cast<float>(std::max(1, node.unknown + node.free));
  }
}

/// What lies in a narrow gap goes to the nearest node, if it borders on free space.
int ZoneGraph::hostOf(const Index3& place, const CellMap::Cell& cell) const {
  if (!cell.has_host)
    return cell.free == 0 ? kNone : nodeNear(cells_.grid().centreOf(cells_.targetOf(place)));
  const Index3 host = place + Index3(cell.host[0], cell.host[1], cell.host[2]);
  // A zone is recounted only when one next to it changes.
  return (zones_.zoneOf(host) - zones_.zoneOf(place)).cwiseAbs().maxCoeff() > 1 ? kNone
                                                                                : nodeOf(host);
}

void ZoneGraph::dropCaches(const Index3& zone) {
  for (const Cache& cache : caches_[zones_.indexOf(zone)]) {
    std::erase(nodes_[cache.node].caches, &cache);
    hosts_.push_back(cache.node);
  }
}

void ZoneGraph::handOutCaches(const Index3& zone) {
  for (const Cache& cache : caches_[zones_.indexOf(zone)]) {
    std::vector<const Cache*>& held = nodes_[cache.node].caches;
    held.insert(std::ranges::lower_bound(held, cache.zone, {}, &Cache::zone), &cache);
    hosts_.push_back(cache.node);
  }
}

void ZoneGraph::sumCaches(Node& node) const {
  node.hidden = 0.0;
  node.hidden_middle.setZero();
  for (const Cache* cache : node.caches) {
    node.hidden += cache->hidden;
    node.hidden_middle += cache->moment;
  }
  if (node.hidden == 0.0) return;
  node.hidden_middle = octantCentre(cells_.grid(), Index3::Zero()) +
                       cells_.cellWidth() / node.hidden * node.hidden_middle;
}

int ZoneGraph::nodeNear(const Vec3& place) const {
  const Index3 cell = cells_.nearestCell(place);
  std::pair nearest(kUnlimited, nodeOf(cell));
  if (nearest.second != kNone) return nearest.second;
  forEachIndex(grown(IndexBox(cell), 1).intersection(allOctants(cells_.grid())),
               [&](const Index3& other) {
                 if (zones_.partOf(other) == Zones::kNoPart) return;
                 const double distance =
                     (cells_.grid().centreOf(cells_.waypointOf(other)) - place).squaredNorm();
                 if (distance < nearest.first) nearest = {distance, nodeOf(other)};
               });
  return nearest.second;
}

void ZoneGraph::addDoors(const Index3& zone) {
  const int index = zones_.indexOf(zone);
  for (int part = 0; part < std::ssize(zones_.at(zone).hubs); ++part)
    nodes_[nodeOfPart(index, part)].edges.clear();
  for (const Zones::Door& door : zones_.at(zone).doors) {
    const int next = zones_.indexOf(zone + Index3::Unit(door.axis));
    addEdge(nodeOfPart(index, door.part), nodeOfPart(next, door.other_part), &door);
  }
  for (int axis = 0; axis < 3; ++axis) {
    if (zone[axis] == 0) continue;
    const Index3 before = zone - Index3::Unit(axis);
    for (const Zones::Door& door : zones_.at(before).doors) {
      if (door.axis == axis)
        addEdge(nodeOfPart(index, door.other_part), nodeOfPart(zones_.indexOf(before), door.part),
                &door);
    }
  }
}

/// A corner is cut if the ways round both its sides are open.
void ZoneGraph::addDiagonals(int node) {
  two_steps_.clear();
  for (const Edge& first : edgesOf(node)) {
    for (const Edge& second : edgesOf(first.to)) {
      if (second.axis < 0) break;
      if (second.axis != first.axis) two_steps_.push_back(4 * second.to + first.axis);
    }
  }
  std::ranges::sort(two_steps_);
  for (std::size_t i = 1; i < two_steps_.size(); ++i) {
    if (two_steps_[i] / 4 == two_steps_[i - 1] / 4 && two_steps_[i] != two_steps_[i - 1])
      addEdge(node, two_steps_[i] / 4, nullptr);
  }
}

void ZoneGraph::addEdge(int from, int to, const Zones::Door* door) {
  const Vec3& start = nodes_[from].hub;
  const Vec3& end = nodes_[to].hub;
  const bool is_narrow = door != nullptr && !door->is_wide;
  const Vec3& via = is_narrow ? door->place : end;
  const double beyond = is_narrow ? (end - via).norm() : 0.0;
  const double length = (via - start).norm() + beyond;
  const double rise = end.z() - start.z();
  const double glide = glideFor(rise - std::clamp(rise, -cells_.cellWidth(), cells_.cellWidth()));
  const double toll = unknown_toll_ * length + std::max(0.0, glide - length);
  nodes_[from].edges.push_back({to, static_cast<float>(length), static_cast<float>(toll),
                                via.cast<float>(), static_cast<float>(beyond),
                                door != nullptr ? door->axis : -1});
}

}  // namespace racer
