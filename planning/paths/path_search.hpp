#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <span>

#include "core/parameters.hpp"
#include "planning/open_list.hpp"
#include "planning/paths/polyline.hpp"
#include "planning/paths/roadmap.hpp"

namespace racer {

struct PathParams {
  double clearance = 0.35;
  double preferred_clearance = 0.45;

  void declare(ParameterList& list) {
    list.add("clearance", clearance, "m", {0.1, 0.8}, "Least room beside a searched path");
    list.add("preferred_clearance", preferred_clearance, "m", {0.1, 0.8},
             "Passages with less room than this count double");
  }
};

/// A ball that a path must stay out of, such as a hovering teammate.
struct KeepOut {
  Vec3 centre;
  double radius = 0.0;
  /// Below 1, heights count for less, which stretches the ball up and down.
  double height_scale = 1.0;

  [[nodiscard]] Vec3 scaled(const Vec3& point) const {
    return {point.x(), point.y(), height_scale * point.z()};
  }
  [[nodiscard]] bool holds(const Vec3& point) const {
    return (scaled(centre) - scaled(point)).norm() < radius;
  }
  [[nodiscard]] bool meets(const Vec3& from, const Vec3& to) const {
    return distanceToSegment(scaled(centre), scaled(from), scaled(to)) < radius;
  }
};

/// Finds the paper's collision-free paths P(a, b) through known free space.
class PathSearch {
 public:
  static constexpr int kNoBudget = std::numeric_limits<int>::max();

  PathSearch(DistanceField& field, const PathParams& params);

  /// A near-shortest path. The search spreads from `to`, so a goal on a small island fails fast.
  std::optional<Polyline> find(const Vec3& from, const Vec3& to,
                               std::span<const KeepOut> keep_outs = {}, int budget = kNoBudget);
  /// Whether the last search failed only for want of expansions.
  [[nodiscard]] bool ranOutOfBudget() const { return budget_ < 0; }

  /// A path to the nearest roomy place, at most `reach` metres on, that `accept` takes.
  std::optional<Polyline> findNearest(const Vec3& from, double reach,
                                      const std::function<bool(const Vec3&)>& accept,
                                      std::span<const KeepOut> keep_outs);

  bool isStraight(const Vec3& from, const Vec3& to);
  bool isRoomy(const Vec3& position) { return roomAt(position) >= preferred_room_; }

 private:
  struct Visit {
    std::uint32_t search = 0;
    float cost = 0.0F;
    int parent = -1;
    bool settled = false;
  };

  template <class Heuristic, class IsGoal>
  int search(const Vec3& source, const Heuristic& heuristic, const IsGoal& is_goal);
  template <class Heuristic>
  void expand(int node, const Heuristic& heuristic);
  bool connects(const Vec3& position, int node);
  bool connects(const Roadmap::Waypoint& from, const Roadmap::Waypoint& to);
  [[nodiscard]] bool keepsOut(const Vec3& from, const Vec3& to) const;
  bool isClear(const Vec3& from, const Vec3& to, int room);
  Visit& visit(int node);
  int roomAt(const Vec3& position);
  [[nodiscard]] Vec3 positionOf(int node) const;
  [[nodiscard]] Polyline traceBack(int node, const Vec3& source) const;
  Polyline shortened(const Polyline& line);

  DistanceField& field_;
  const Grid& grid_;
  int least_room_;
  int preferred_room_;
  Roadmap roadmap_;
  std::span<const KeepOut> keep_outs_;
  int budget_ = kNoBudget;
  std::vector<Visit> visits_;
  std::uint32_t search_ = 0;
  OpenList open_;
};

}  // namespace racer
