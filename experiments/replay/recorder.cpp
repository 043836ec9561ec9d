#include "experiments/replay/recorder.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// Cells, frontiers and links are looked at once in this many frames.
constexpr int kFramesPerSurvey = 5;
/// Both partners report an exchange, within this many seconds of each other.
constexpr double kSameExchange = 0.5;

// In one map, which a browser has to draw, and in the drones' maps together, which the page has to
// hold.
constexpr std::int64_t kMostCubesInAMap = 300'000;
constexpr std::int64_t kMostCubesInAll = 1'000'000;
/// A map that moves takes about as much to record as so many that do not.
constexpr int kRedrawings = 12;

/// An estimate of how many a camera can see: at most two faces of each block.
std::int64_t surfaceCubes(const World& world, int side) {
  const int across = kBlockSide / side;
  std::int64_t cubes = 0;
  for (BlockId id = 0; id < world.grid().blockCount(); ++id) {
    if (world.blockIsEmpty(id)) continue;
    cubes += std::min(countBits(coarsened(world.block(id), side)), 2 * across * across);
  }
  return cubes;
}

std::vector<BlockId> sortedOnce(std::vector<BlockId> ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

/// Records the union of `maps` in the given blocks.
void recordBlocks(std::span<const OccupancyMap* const> maps, std::span<const BlockId> blocks,
                  int frame, Recorder::MapRecord& record) {
  for (const BlockId id : blocks) {
    BlockMask obstacles{};
    BlockMask seen{};
    for (const OccupancyMap* map : maps) {
      const BlockState& state = map->block(id);
      for (int z = 0; z < kBlockSide; ++z) {
        obstacles[z] |= state.occupied[z];
        seen[z] |= state.occupied[z] | state.free[z];
      }
    }
    record.obstacles.set(id, obstacles);
    record.seen.set(id, seen);
  }
  record.obstacles.endFrame(frame);
  record.seen.endFrame(frame);
}

/// A drone refreshes its clusters only where it plans, so those that its map has overtaken are
/// left out.
std::vector<Shape> frontierShapes(const Belief& belief) {
  std::vector<Shape> shapes;
  for (const auto& [id, cluster] : belief.frontiers.clusters()) {
    const auto unknown = std::ranges::count_if(cluster.samples, [&](const FrontierSample& sample) {
      return belief.map.at(sample.voxel) == Occupancy::kUnknown;
    });
    if (2 * unknown <= std::ssize(cluster.samples)) continue;
    Shape& shape = shapes.emplace_back();
    for (const FrontierSample& sample : cluster.samples) {
      shape.points.push_back(belief.map.grid().centreOf(sample.voxel));
    }
  }
  return shapes;
}

}  // namespace

MapDetail detailFor(const World& world, int maps) {
  const std::int64_t most = std::min(kMostCubesInAMap, kMostCubesInAll / maps);
  const std::int64_t voxels = world.boxGrid().size().cast<std::int64_t>().prod();
  MapDetail detail;
  while (detail.obstacles < kBlockSide && surfaceCubes(world, detail.obstacles) > most) {
    detail.obstacles *= 2;
  }
  while (detail.seen < kBlockSide && voxels > most * detail.seen * detail.seen * detail.seen) {
    detail.seen *= 2;
  }
  return detail;
}

Recorder::Recorder(const World& world, int drones, bool maps_move)
    : team_map_(detailFor(world, maps_move ? kRedrawings : 1)) {
  const MapDetail own_detail = detailFor(world, maps_move ? kRedrawings * drones : drones);
  const ShapeHistory empty(world.boxGrid().origin());
  drones_.assign(drones, {MapRecord(own_detail), empty, empty, empty, empty, empty, empty});
}

void Recorder::record(const Mission& mission) {
  frame_ = static_cast<int>(toTicks(mission.time()) * kReplayFramesPerSecond / kTicksPerSecond);
  const bool surveys = frame_ >= next_survey_ || mission.done();
  if (surveys) next_survey_ = (frame_ / kFramesPerSurvey + 1) * kFramesPerSurvey;
  recordMaps(mission);
  for (int id = 0; id < std::ssize(drones_); ++id) {
    recordPlan(mission, id);
    recordDecisions(mission, id, surveys);
    if (!surveys) continue;
    drones_[id].frontiers.show(frame_, frontierShapes(mission.agent(id).belief()));
    recordLinks(mission, id);
  }
}

void Recorder::recordMaps(const Mission& mission) {
  std::vector<const OccupancyMap*> maps;
  std::vector<BlockId> changed_anywhere;
  for (int id = 0; id < std::ssize(drones_); ++id) {
    const Agent& agent = mission.agent(id);
    maps.push_back(&agent.map());
    std::vector<BlockId> changed;
    for (const BlockChange& change : agent.mapChanges()) changed.push_back(change.id);
    recordBlocks(std::span(maps).last(1), sortedOnce(changed), frame_, drones_[id].map);
    changed_anywhere.insert(changed_anywhere.end(), changed.begin(), changed.end());
  }
  recordBlocks(maps, sortedOnce(changed_anywhere), frame_, team_map_);
}

void Recorder::recordPlan(const Mission& mission, int id) {
  const Agent& agent = mission.agent(id);
  const Tick lead = mission.clockLead(id);
  const Trajectory& flown = agent.planOnMap().flownAt(toTicks(mission.time()) + lead);
  Shape plan = {std::llround(1000 * toSeconds(flown.start() - lead))};
  for (Tick time = flown.start(); time < flown.end() + kReplayPlanStep; time += kReplayPlanStep) {
    plan.points.push_back(flown.positionAt(time));
  }
  drones_[id].plans.show(frame_, {&plan, 1});
  drones_[id].rests.show(frame_, std::vector<Shape>(agent.finished() ? 1 : 0));
}

void Recorder::recordDecisions(const Mission& mission, int id, bool surveys) {
  DroneRecord& drone = drones_[id];
  const CoordinationView view = mission.agent(id).coordinationView();
  const bool exchanged = std::exchange(drone.exchanges, view.exchanges) != view.exchanges;
  if (exchanged && view.last_partner >= 0) noteExchange({mission.time(), id, view.last_partner});
  if (!exchanged && !surveys) return;

  std::vector<Shape> cells;
  cells.reserve(view.cells.size());
  for (const auto& [bounds, owner] : view.cells) {
    cells.push_back({owner, {bounds.min(), bounds.max()}});
  }
  drone.cells.show(frame_, cells);
  const Shape path = {0, view.coverage_path};
  drone.coverage_paths.show(frame_, {&path, 1});
}

void Recorder::recordLinks(const Mission& mission, int id) {
  std::vector<Shape> links;
  for (int other = id + 1; other < std::ssize(drones_); ++other) {
    if (mission.linked(id, other)) links.push_back({other});
  }
  drones_[id].links.show(frame_, links);
}

void Recorder::noteExchange(const Exchange& exchange) {
  for (auto earlier = exchanges_.rbegin();
       earlier != exchanges_.rend() && exchange.time - earlier->time < kSameExchange; ++earlier) {
    if (earlier->one == exchange.other && earlier->other == exchange.one) return;
  }
  exchanges_.push_back(exchange);
}

}  // namespace racer
