#include "planning/gain/rollout_search.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

// Scores are in metres of progress along the course.
constexpr int kLegs = 4;
constexpr int kBeamWidth = 16;
constexpr double kDiscount = 0.91;
/// Seconds. A rollout that ends fast has the next one's first metres in hand.
constexpr double kSpeedWorth = 0.15;
/// Two rollouts that head for places and face directions this alike need only one slot of the beam.
constexpr double kAlikePlace = 0.5;
constexpr double kAlikeYaw = 0.33;
/// The yaw acceleration that the search counts on, as a multiple of the trajectories'.
constexpr double kYawAgility = 2.0;
/// The share of a column that a glimpse must promise for the column to count as done.
constexpr float kDoneShare = 0.57F;
/// A leg may not end in a column whose first band has more voxels left unseen.
constexpr float kBlindVoxels = 16.0F;
constexpr int kYawRates = 3;
/// A wide view overlaps itself as it turns.
constexpr int kMostSectors = 2 * Outlook::kSectors;

struct BeamNode : Rollout::State {
  int parent = -1;
  double to_go = 0.0;
  double score = 0.0;
  bool is_incumbent = false;
};

class BeamSearch {
 public:
  BeamSearch(const RolloutRequest& request, const LevelSlice& slice, Outlook& outlook,
             DistanceField& field)
      : request_(request),
        moves_(request, slice, field),
        outlook_(outlook),
        targets_(outlook.targets()),
        seen_(request.seen.begin(), request.seen.end()) {
    const Setpoint& from = request.from;
    kept_.push_back(
        {{from.position.head<2>(), from.velocity.head<2>(), wrapAngle(from.yaw), from.yaw_rate}});
    kept_.back().is_incumbent = request.incumbent != nullptr;
    for (int target = 0; target < std::ssize(targets_); ++target) {
      if (targets_[target].stop != Course::kOffCourse) on_course_.push_back(target);
    }
  }

  std::optional<Rollout> run() {
    int first = 0;
    for (; leg_ < kLegs; ++leg_) {
      const auto end = static_cast<int>(kept_.size());
      children_.clear();
      for (int node = first; node < end; ++node) expand(node, seenBy(node - first));
      if (children_.empty()) break;
      keepBest(first, leg_ + 1 < kLegs ? kBeamWidth : 1);
      first = end;
      discount_ *= kDiscount;
    }
    if (leg_ < 2) return std::nullopt;
    const auto best =
        std::ranges::max_element(kept_.begin() + first, kept_.end(), {}, &BeamNode::score);
    return traceBack(static_cast<int>(best - kept_.begin()));
  }

 private:
  [[nodiscard]] std::span<const float> seenBy(int node_of_last_leg) const {
    return std::span(seen_).subspan(node_of_last_leg * targets_.size(), targets_.size());
  }

  void expand(int parent, std::span<const float> seen) {
    shortenCourse(kept_[parent], seen);
    for (const Vec2& velocity : moves_.choicesFrom(kept_[parent])) addMove(parent, velocity, seen);
    if (kept_[parent].is_incumbent) followIncumbent(parent, seen);
  }

  /// What a node has seen may have spared the drone part of its course.
  void shortenCourse(BeamNode& node, std::span<const float> seen) {
    unseen_.fill(0.0F);
    for (const int index : on_course_) {
      const Outlook::Target& target = targets_[index];
      const float done = seen[index] / (kDoneShare * target.unknown.back());
      unseen_[target.stop] += target.area * std::max(0.0F, 1.0F - done);
    }
    advanceTo(node, request_.course.lengthToGo(node.position, unseen_));
  }

  /// Where the course has no measure, as right beside a wall, a node keeps its parent's.
  void advanceTo(BeamNode& node, double to_go) const {
    if (to_go == kUnlimited) return;
    if (node.to_go > 0.0) node.score += discount_ * (node.to_go - to_go);
    node.to_go = to_go;
  }

  /// The legs of the last rollout began earlier, so no choice of the search would repeat it.
  void followIncumbent(int parent, std::span<const float> seen) {
    const Rollout& rollout = *request_.incumbent;
    const double legs = toSeconds(request_.start - rollout.start) / rollout.leg_seconds + leg_ + 1;
    const auto leg = static_cast<std::size_t>(legs);
    if (leg + 1 >= rollout.states.size()) return;
    const Rollout::State& before = rollout.states[leg];
    const Rollout::State& after = rollout.states[leg + 1];
    const double share = legs - static_cast<double>(leg);
    const Vec2 velocity = before.velocity + share * (after.velocity - before.velocity);
    const Vec2 position =
        before.position + 0.5 * share * rollout.leg_seconds * (before.velocity + velocity);
    const double yaw = before.yaw + share * wrapAngle(after.yaw - before.yaw);

    const Vec2 miss = position - RolloutMoves::endOf(kept_[parent], velocity);
    const auto first = std::ssize(children_);
    addMove(parent, moves_.reachable(kept_[parent], velocity + miss / rollout.leg_seconds), seen);
    if (std::ssize(children_) > first)
      nearestTo(yaw, std::span(children_).subspan(first)).is_incumbent = true;
  }

  static BeamNode& nearestTo(double yaw, std::span<BeamNode> nodes) {
    return *std::ranges::min_element(
        nodes, {}, [&](const BeamNode& node) { return std::abs(wrapAngle(node.yaw - yaw)); });
  }

  void addMove(int parent, const Vec2& velocity, std::span<const float> seen) {
    const BeamNode& node = kept_[parent];
    BeamNode moved = node;
    moved.parent = parent;
    moved.is_incumbent = false;
    moved.position = RolloutMoves::endOf(node, velocity);
    moved.velocity = velocity;
    const int target = leg_ == 0 ? -1 : outlook_.targetAt(moved.position);
    if (target >= 0 && targets_[target].unknown.front() > kBlindVoxels + 2 * seen[target]) return;
    const std::optional<double> cost = moves_.cost(node, velocity, leg_);
    if (!cost) return;
    moved.score += discount_ * (kSpeedWorth * (velocity.norm() - node.velocity.norm()) - *cost);
    advanceTo(moved, request_.course.lengthToGo(moved.position, unseen_));
    addTurns(moved, seen);
  }

  /// Adds the move with each yaw rate. Their views overlap, so they share one sum over sectors.
  void addTurns(const BeamNode& moved, std::span<const float> seen) {
    const Outlook::Panorama* panorama = outlook_.panoramaAt(moved.position);
    if (panorama == nullptr) return;
    std::array<BeamNode, kYawRates> turns = {moved, moved, moved};
    std::array<int, kYawRates> firsts{};
    for (int i = 0; i < kYawRates; ++i) {
      turn(turns[i], (i - 1) * request_.settings.limits.yaw_rate);
      firsts[i] = outlook_.firstSectorInView(turns[i].yaw);
      turns[i].yaw = wrapAngle(turns[i].yaw);
    }
    const int in_view = outlook_.sectorsInView();
    const int sectors = std::min(kMostSectors, firsts.back() - firsts.front() + in_view);
    std::array<float, kMostSectors + 1> sums{};
    for (int i = 0; i < sectors; ++i) {
      float sum = sums[i];
      for (const auto& [target, voxels] : outlook_.glimpses(*panorama, firsts.front() + i)) {
        sum += targets_[target].weight * std::max(0.0F, voxels - seen[target]);
      }
      sums[i + 1] = sum;
    }
    for (int i = 0; i < kYawRates; ++i) {
      const int first = std::min(sectors, firsts[i] - firsts.front());
      turns[i].score += discount_ * (sums[std::min(sectors, first + in_view)] - sums[first]);
    }
    if (!outlook_.dependsOnYaw()) {
      children_.push_back(turns[kYawRates / 2]);
    } else if (request_.glances || moved.velocity.isZero()) {
      children_.insert(children_.end(), turns.begin(), turns.end());
    } else {
      children_.push_back(nearestTo(math::atan2(moved.velocity.y(), moved.velocity.x()), turns));
    }
  }

  void turn(BeamNode& node, double yaw_rate) const {
    const double seconds = RolloutMoves::kLegSeconds;
    const double change = yaw_rate - std::exchange(node.yaw_rate, yaw_rate);
    const double ramp =
        std::abs(change) / (kYawAgility * request_.settings.params.yaw_acceleration);
    node.yaw += yaw_rate * seconds - 0.5 * change * std::min(seconds, ramp);
  }

  /// Keeps the best children that differ from each other, with all that each has seen.
  void keepBest(int first_parent, int count) {
    const auto first = std::ssize(kept_);
    order_.clear();
    for (int i = 0; i < std::ssize(children_); ++i) {
      order_.emplace_back(children_[i].is_incumbent && count > 1 ? kUnlimited : children_[i].score,
                          i);
    }
    std::ranges::make_heap(order_);
    next_seen_.clear();
    while (!order_.empty() && std::ssize(kept_) < first + count) {
      std::ranges::pop_heap(order_);
      const BeamNode& child = children_[order_.back().second];
      order_.pop_back();
      const auto is_alike = [&](const BeamNode& other) {
        const Vec2 apart = other.position + other.velocity - child.position - child.velocity;
        return !other.is_incumbent && apart.squaredNorm() < square(kAlikePlace) &&
               std::abs(wrapAngle(other.yaw - child.yaw)) < kAlikeYaw;
      };
      if (std::any_of(kept_.begin() + first, kept_.end(), is_alike)) continue;
      kept_.push_back(child);
      const std::span<const float> inherited = seenBy(child.parent - first_parent);
      next_seen_.insert(next_seen_.end(), inherited.begin(), inherited.end());
      outlook_.markSeen(child.position, child.yaw, std::span(next_seen_).last(targets_.size()));
    }
    std::swap(seen_, next_seen_);
  }

  [[nodiscard]] Rollout traceBack(int last) const {
    Rollout rollout = {request_.start, {}, RolloutMoves::kLegSeconds};
    for (int node = last; node >= 0; node = kept_[node].parent)
      rollout.states.push_back(kept_[node]);
    std::ranges::reverse(rollout.states);
    return rollout;
  }

  const RolloutRequest& request_;
  RolloutMoves moves_;
  Outlook& outlook_;
  const std::vector<Outlook::Target>& targets_;
  std::vector<int> on_course_;
  /// Of the node that is being expanded.
  Course::Areas unseen_{};
  int leg_ = 0;
  double discount_ = 1.0;
  /// Leg after leg.
  std::vector<BeamNode> kept_;
  std::vector<BeamNode> children_;
  std::vector<std::pair<double, int>> order_;
  /// For each node of the last leg, by target.
  std::vector<float> seen_;
  std::vector<float> next_seen_;
};

}  // namespace

std::optional<Rollout> searchRollout(const RolloutRequest& request, const LevelSlice& slice,
                                     Outlook& outlook, DistanceField& field) {
  return BeamSearch(request, slice, outlook, field).run();
}

}  // namespace racer
