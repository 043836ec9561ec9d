#include "planning/zones/regions.hpp"

#include <algorithm>

#include "planning/zones/geodesics.hpp"

namespace racer {
namespace {

constexpr float kFarAway = std::numeric_limits<float>::infinity();
constexpr int kUsualZonesPerTile = 4;
/// In the zones' usual side. The hub of a wider one lies too far from a tunnel to lead into it.
constexpr double kWidestZone = 1.3;
constexpr double kTileGrowth = 1.05;
/// Square metres of wall that are assumed to have been seen, so that a few faces make no rock.
constexpr double kAreaOfPrejudice = 8.0;
/// No way is planned through space that is less likely to be free.
constexpr double kLeastHope = 0.05;
/// Known space is never beyond hope.
constexpr double kShareOfReach = 0.99;
/// In ranges of the sensor, and in metres on top of that.
constexpr double kSightShare = 1.3;
constexpr double kSightBeyond = 7.0;
/// In local ranges. Walls mostly end a longer view.
constexpr double kFarthestUse = 2.0;
/// Each round takes in the zones one step further away.
constexpr int kKnowledgeRounds = 3;
/// A node of which less is known to be free has only been glimpsed.
constexpr double kLeastKnownShare = 0.1;

}  // namespace

double swathOf(const FieldOfView& view, const Box& box) {
  return view.localRange() * std::min(box.sizes().z(), view.localRange() * view.halfHeightSlope());
}

double breadthOf(const FieldOfView& view) {
  const auto across = [](const FieldOfView& any) {
    return math::sin(0.5 * radians(std::min(any.widthDeg(), 180.0)));
  };
  return std::min(kFarthestUse, view.range() / view.localRange()) * across(view) /
         across(FieldOfView());
}

double easeOf(const FieldOfView& view, const RegionParams& params) {
  return breadthOf(view) * (view.dependsOnYaw() ? 1.0 : params.all_round_ease);
}

Regions::Tiling Regions::tilingOf(const CellMap& cells, const FieldOfView& view,
                                  const RegionParams& params) {
  const double width = params.tile_width * view.localRange();
  const double height =
      params.tile_height * 2.0 * view.localRange() * std::min(1.0, view.halfHeightSlope());
  const Eigen::Array3d extent = cells.cellWidth() * cells.size().cast<double>();
  const Eigen::Array3i size = cells.size();
  Eigen::Array3d tile(width, width, std::max(height, params.zone_side));
  Eigen::Array3i tiles;
  do {
    tiles = (extent / tile).round().cast<int>().max(1).min(size);
    tile *= kTileGrowth;
  } while (tiles.cast<double>().prod() > params.most_tiles);
  const double zone = std::max(params.zone_side, 2.0 * cells.cellWidth());
  const Eigen::Array3d zones = extent / tiles.cast<double>() / zone;
  const Eigen::Array3i most = (zones / kWidestZone).ceil().cast<int>().max(kUsualZonesPerTile);
  return {tiles, zones.round().cast<int>().max(1).min(most).min(size / tiles)};
}

Regions::Regions(CellMap& cells, const FieldOfView& view, const RegionParams& params)
    : params_(checked(params)),
      sight_(kSightShare * view.range() + kSightBeyond),
      tiling_(tilingOf(cells, view, params)),
      zones_per_tile_(tiling_.zones_per_tile),
      graph_(cells, tiling_.tiles.cwiseProduct(tiling_.zones_per_tile), view, params.unknown_toll) {
}

void Regions::fitTilesTo(int stops) {
  const int step = stops > params_.most_tiles ? 1 : 2 * stops < params_.most_tiles ? -1 : 0;
  zones_per_tile_ =
      (zones_per_tile_.array() + step).max(kUsualZonesPerTile).min(tiling_.zones_per_tile.array());
}

void Regions::survey(std::span<const Vec3> places) {
  graph_.update();
  settings_.assign(graph_.size(), {});
  regions_.clear();
  nodes_.clear();
  const int origin = findOrigin(places);
  if (origin == ZoneGraph::kNone) return;
  weighDepths(origin);
  floodFrom(origin);
  std::vector<float> distances(graph_.size(), kFarAway);
  distances[origin] = 0.0F;
  spreadLengths(graph_, distances, sight_, 0.0);
  for (const int node : nodes_) settings_[node].distance = distances[node];
  spreadKnowledge();
  for (Region& region : regions_) weigh(region);
}

int Regions::findOrigin(std::span<const Vec3> places) {
  for (const Vec3& place : places) {
    const int node = graph_.nodeNear(place);
    if (node == ZoneGraph::kNone) continue;
    origin_ = place;
    return node;
  }
  return ZoneGraph::kNone;
}

int Regions::regionAt(const Vec3& place) const {
  const int node = graph_.nodeNear(place);
  return node == ZoneGraph::kNone ? kNone : settings_[node].region;
}

bool Regions::mayHide(double volume) const {
  std::vector<std::uint8_t> is_reached(graph_.size());
  std::vector<int> reached = nodes_;
  for (const int node : nodes_) is_reached[node] = 1;
  for (std::size_t next = 0; next < reached.size() && volume >= 0.0; ++next) {
    volume -= graph_.node(reached[next]).hidden;
    for (const ZoneGraph::Edge& edge : graph_.edgesOf(reached[next])) {
      if (std::exchange(is_reached[edge.to], 1) == 0) reached.push_back(edge.to);
    }
  }
  return volume < 0.0;
}

double Regions::fadeRate() const {
  const CellMap& cells = graph_.cells();
  const double two_sided = cells.census().twoSidedArea() + kAreaOfPrejudice;
  const double all = two_sided + cells.census().oneSidedArea();
  const double rockiness = 1.0 - two_sided / all / params_.wall_share;
  return rockiness <= 0.0 ? 0.0 : params_.rock_fade * rockiness * all / (cells.freeVolume() + 1.0);
}

/// What lies in a blind cone is unknown for that reason alone, and most likely a floor or a roof.
/// So it counts as deeper.
void Regions::weighDepths(int origin) {
  const double fade = fadeRate();
  const double reach =
      fade > 0.0 ? params_.sure_depth - math::log(kLeastHope) / fade : 0.5 * sight_;
  std::vector<float> depths(graph_.size(), kFarAway);
  for (int node = 0; node < graph_.size(); ++node) {
    const ZoneGraph::Node& own = graph_.node(node);
    if (node != origin && (own.free == 0 || graph_.unknownShareOf(node) > 1.0 - kLeastKnownShare))
      continue;
    const Vec3 across = own.hidden > 0.0 ? Vec3(2.0 * (own.hidden_middle - own.hub)) : Vec3::Zero();
    const double glide = std::max(0.0, graph_.glideFor(across.z()) - across.norm());
    depths[node] = static_cast<float>(std::min(params_.blind_depth * glide, kShareOfReach * reach));
  }
  spreadLengths(graph_, depths, reach, params_.blind_depth);
  for (int node = 0; node < graph_.size(); ++node) {
    Setting& setting = settings_[node];
    setting.depth = std::min(depths[node], static_cast<float>(reach));
    if (fade == 0.0) {
      setting.hope = 1.0F;
    } else if (depths[node] < reach) {
      setting.hope =
          static_cast<float>(math::exp(-fade * std::max(0.0, setting.depth - params_.sure_depth)));
    }
  }
}

/// One region after another, each from a node at which an earlier one ends.
void Regions::floodFrom(int origin) {
  std::vector<int> seeds = {origin};
  for (std::size_t next_seed = 0; next_seed < seeds.size(); ++next_seed) {
    const int seed = seeds[next_seed];
    if (settings_[seed].region != kNone) continue;
    const Index3 tile = tileOf(seed);
    const IndexBox zones(tile.cwiseProduct(zones_per_tile_),
                         (tile + Index3::Ones()).cwiseProduct(zones_per_tile_) - Index3::Ones());
    const std::size_t first = nodes_.size();
    nodes_.push_back(seed);
    settings_[seed].region = static_cast<int>(regions_.size());
    for (std::size_t next = first; next < nodes_.size(); ++next) {
      for (const ZoneGraph::Edge& edge : graph_.edgesOf(nodes_[next])) {
        if (edge.axis < 0) break;
        if (settings_[edge.to].region != kNone || settings_[edge.to].hope == 0.0F) continue;
        if (zones.contains(graph_.node(edge.to).zone)) {
          settings_[edge.to].region = settings_[seed].region;
          nodes_.push_back(edge.to);
        } else {
          seeds.push_back(edge.to);
        }
      }
    }
    regions_.emplace_back().nodes.assign(nodes_.begin() + static_cast<std::ptrdiff_t>(first),
                                         nodes_.end());
  }
}

void Regions::spreadKnowledge() {
  using Voxels = Eigen::Array2f;  // unknown, and free
  std::vector<Voxels> voxels(graph_.size(), Voxels::Zero());
  for (const int node : nodes_) {
    const ZoneGraph::Node& own = graph_.node(node);
    voxels[node] = {settings_[node].hope * static_cast<float>(own.unknown),
                    static_cast<float>(own.free)};
  }
  std::vector<Voxels> sums = voxels;
  for (int round = 0; round < kKnowledgeRounds; ++round, std::swap(voxels, sums)) {
    for (const int node : nodes_) {
      if (settings_[node].distance == kUnlimited) continue;
      Voxels sum = voxels[node];
      for (const ZoneGraph::Edge& edge : graph_.edgesOf(node)) sum += voxels[edge.to];
      sums[node] = sum;
    }
  }
  for (const int node : nodes_)
    settings_[node].known = voxels[node][1] / std::max(1.0F, voxels[node].sum());
}

void Regions::weigh(Region& region) const {
  Vec3 moment = Vec3::Zero();
  for (const int node : region.nodes) {
    const double hidden = settings_[node].hope * graph_.node(node).hidden;
    region.hidden += hidden;
    moment += hidden * graph_.node(node).hidden_middle;
  }
  region.anchor = region.nodes.front();
  if (region.hidden == 0.0) return;
  const Vec3 middle = moment / region.hidden;
  region.anchor = std::ranges::min(region.nodes, {}, [&](int node) {
    return std::pair(graph_.node(node).hidden == 0.0,
                     (graph_.node(node).hub - middle).squaredNorm());
  });
}

}  // namespace racer
