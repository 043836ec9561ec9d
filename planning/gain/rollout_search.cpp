#include "planning/gain/rollout_search.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// Two rollouts that head for places and face directions this alike need only one slot of the beam.
constexpr double kAlikePlace = 0.5;
constexpr double kAlikeYaw = 0.33;
/// The yaw acceleration that the search counts on, as a multiple of the trajectories'.
constexpr double kYawAgility = 2.0;
constexpr int kYawRates = 3;
/// Looking away begins to cost this many metres beyond the blind berth, and below this cosine. The
/// cost is for each metre too near, and each m/s that is not ahead.
constexpr double kBlindSpare = 0.1;
constexpr double kFacesWay = 0.85;
constexpr double kLookingAwayCost = 50.0;

/// Scores are in metres of progress along the course.
struct BeamNode : Rollout::State {
  int parent = -1;
  double to_go = 0.0;
  double score = 0.0;
  bool is_incumbent = false;
};

/// What a node has not seen yet.
struct Unseen {
  /// By target: its worth, or zero.
  std::vector<float> worths;
  Course::ByStop volumes{};
};

class BeamSearch {
 public:
  BeamSearch(const RolloutRequest& request, CellMap& cells, Outlook& outlook, DistanceField& field)
      : request_(request),
        params_(request.params),
        cells_(cells),
        map_(cells.map()),
        moves_(request, cells, field),
        outlook_(outlook),
        turns_(outlook.sight().view().dependsOnYaw()) {
    const Setpoint& from = request.from;
    kept_.push_back({{from.position, from.velocity, wrapAngle(from.yaw), from.yaw_rate}});
    kept_.back().is_incumbent = request.incumbent != nullptr;
    Unseen& unseen = unseen_.emplace_back();
    unseen.volumes = request.hidden;
    for (const Outlook::Target& target : outlook.targets()) unseen.worths.push_back(target.worth);
    for (const int target : request.seen) markSeen(target, unseen);
  }

  std::optional<Rollout> run() {
    int first = 0;
    for (; leg_ < params_.legs; ++leg_) {
      const auto end = static_cast<int>(kept_.size());
      children_.clear();
      for (int node = first; node < end; ++node) expand(node, unseen_[node - first]);
      if (children_.empty()) break;
      keepBest(first, leg_ + 1 < params_.legs ? params_.beam_width : 1);
      first = end;
      discount_ *= params_.discount;
    }
    if (leg_ < 2) return std::nullopt;
    const auto best =
        std::ranges::max_element(kept_.begin() + first, kept_.end(), {}, &BeamNode::score);
    return traceBack(static_cast<int>(best - kept_.begin()));
  }

 private:
  void markSeen(int index, Unseen& unseen) const {
    if (std::exchange(unseen.worths[index], 0.0F) == 0.0F) return;
    const Outlook::Target& target = outlook_.targets()[index];
    unseen.volumes[target.stop] -= target.volume / static_cast<float>(params_.done_share);
  }

  /// What a node has seen may have spared the drone part of its course.
  void expand(int parent, const Unseen& unseen) {
    for (int stop = 0; stop < Course::kMostStops; ++stop) {
      forgone_[stop] = static_cast<float>(params_.stop_worth * request_.metres_per_volume) *
                       std::max(0.0F, unseen.volumes[stop]);
    }
    BeamNode& node = kept_[parent];
    advance(node);
    const Course::Bearing next = bearingFrom(moves_.endOf(node, node.velocity));
    const std::optional<Vec3> aim =
        next.to_go < kUnlimited ? std::optional(next.aim) : std::nullopt;
    for (const Vec3& velocity : moves_.choicesFrom(node, aim)) addMove(parent, velocity, unseen);
    if (node.is_incumbent) followIncumbent(parent, unseen);
  }

  [[nodiscard]] Course::Bearing bearingFrom(const Vec3& position) const {
    return request_.course.bearingFrom(position, forgone_, params_.near_enough);
  }

  /// Where the course has no measure, as right beside a wall, a node keeps its parent's.
  void advance(BeamNode& node) const {
    const Course::Bearing bearing = bearingFrom(node.position);
    if (bearing.to_go == kUnlimited) return;
    const Limits& limits = request_.settings.limits;
    const double closing = node.velocity.dot((bearing.aim - node.position).normalized());
    const double to_go = bearing.to_go + params_.momentum * square(limits.speed - closing) /
                                             (2.0 * limits.acceleration);
    if (node.to_go > 0.0) node.score += discount_ * (node.to_go - to_go);
    node.to_go = to_go;
  }

  /// The legs of the last rollout began earlier, so no choice of the search would repeat it.
  void followIncumbent(int parent, const Unseen& unseen) {
    const Rollout& rollout = *request_.incumbent;
    const double legs = toSeconds(request_.start - rollout.start) / rollout.leg_seconds + leg_ + 1;
    const auto leg = static_cast<std::size_t>(legs);
    if (leg + 1 >= rollout.states.size()) return;
    const Rollout::State& before = rollout.states[leg];
    const Rollout::State& after = rollout.states[leg + 1];
    const double share = legs - static_cast<double>(leg);
    const Vec3 velocity = before.velocity + share * (after.velocity - before.velocity);
    const Vec3 position =
        before.position + 0.5 * share * rollout.leg_seconds * (before.velocity + velocity);
    const double yaw = before.yaw + share * wrapAngle(after.yaw - before.yaw);

    const Vec3 miss = position - moves_.endOf(kept_[parent], velocity);
    const auto first = std::ssize(children_);
    addMove(parent, moves_.reachable(kept_[parent], velocity + miss / rollout.leg_seconds), unseen);
    if (std::ssize(children_) > first)
      nearestTo(yaw, std::span(children_).subspan(first)).is_incumbent = true;
  }

  static BeamNode& nearestTo(double yaw, std::span<BeamNode> nodes) {
    return *std::ranges::min_element(
        nodes, {}, [&](const BeamNode& node) { return std::abs(wrapAngle(node.yaw - yaw)); });
  }

  void addMove(int parent, const Vec3& velocity, const Unseen& unseen) {
    const BeamNode& node = kept_[parent];
    BeamNode moved = node;
    moved.parent = parent;
    moved.is_incumbent = false;
    moved.position = moves_.endOf(node, velocity);
    moved.velocity = velocity;
    if (leg_ > 0 && isBlindAt(moved.position, parent)) return;
    const std::optional<double> cost = moves_.cost(node, velocity, leg_);
    if (!cost) return;
    moved.score +=
        discount_ * (params_.speed_worth * (velocity.norm() - node.velocity.norm()) - *cost);
    advance(moved);
    addTurns(moved, unseen);
  }

  /// Whether the room above or below a place is unknown, and stays out of view on the way there.
  [[nodiscard]] bool isBlindAt(const Vec3& place, int parent) const {
    const auto is_blind = [&](double side) {
      const Vec3 spot = place + side * request_.settings.safety.clearance * Vec3::UnitZ();
      const Index3 voxel = map_.grid().voxelAt(spot);
      if (!map_.grid().contains(voxel) || map_.at(voxel) != Occupancy::kUnknown) return false;
      for (int node = parent; node >= 0; node = kept_[node].parent) {
        const Eigen::Vector3f offset = (spot - kept_[node].position).cast<float>();
        if ((outlook_.sight().headingsFor(offset.x(), offset.y(), offset.z()) &
             headingBit(kept_[node].yaw)) != 0)
          return false;
      }
      return true;
    };
    return is_blind(1.0) || is_blind(-1.0);
  }

  /// Adds the move with each yaw rate.
  void addTurns(const BeamNode& moved, const Unseen& unseen) {
    std::array<BeamNode, kYawRates> turns = {moved, moved, moved};
    using Masks = Headings __attribute__((vector_size(4 * sizeof(Headings))));
    using Gains = float __attribute__((vector_size(4 * sizeof(float))));
    Masks headings{};
    for (int i = 0; i < kYawRates; ++i) {
      turn(turns[i], (i - 1) * request_.settings.limits.yaw_rate);
      headings[i] = headingBit(turns[i].yaw);
    }
    Gains gains{};
    for (const Outlook::Glimpse& glimpse : outlook_.glimpsesNear(moved.position)) {
      gains +=
          (glimpse.headings & headings) != 0 ? Gains{} + unseen.worths[glimpse.target] : Gains{};
    }
    for (int i = 0; i < kYawRates; ++i) turns[i].score += discount_ * gains[i];
    if (request_.blind_berth > 0.0 && turns_) chargeForLookingAway(turns);
    if (!turns_) {
      children_.push_back(turns[kYawRates / 2]);
    } else if (request_.glances || moved.velocity.head<2>().isZero()) {
      children_.insert(children_.end(), turns.begin(), turns.end());
    } else {
      children_.push_back(nearestTo(headingOf(moved.velocity), turns));
    }
  }

  /// The gate refuses to pass near an obstacle unseen.
  void chargeForLookingAway(std::span<BeamNode> turns) const {
    const BeamNode& moved = turns.front();
    const double shortfall = request_.blind_berth + kBlindSpare - cells_.roomAt(moved.position);
    if (shortfall <= 0.0) return;
    for (BeamNode& node : turns) {
      const double speed = node.velocity.head<2>().norm();
      const double ahead = node.velocity.dot(levelDirection(node.yaw));
      node.score -= discount_ * kLookingAwayCost * std::min(shortfall, 2.0 * kBlindSpare) *
                    std::max(0.0, kFacesWay * speed - ahead);
    }
  }

  void turn(BeamNode& node, double yaw_rate) const {
    const double seconds = params_.leg_time;
    const double change = yaw_rate - std::exchange(node.yaw_rate, yaw_rate);
    const double ramp =
        std::abs(change) / (kYawAgility * request_.settings.params.yaw_acceleration);
    node.yaw += yaw_rate * seconds - 0.5 * change * std::min(seconds, ramp);
    if (std::abs(node.yaw) > kPi) node.yaw -= std::copysign(2.0 * kPi, node.yaw);
  }

  /// Keeps the best children that differ from each other, with all that each has yet to see.
  void keepBest(int first_parent, int count) {
    const auto first = std::ssize(kept_);
    order_.clear();
    for (int i = 0; i < std::ssize(children_); ++i) {
      order_.emplace_back(children_[i].is_incumbent && count > 1 ? kUnlimited : children_[i].score,
                          i);
    }
    std::ranges::make_heap(order_);
    next_unseen_.resize(count);
    while (!order_.empty() && std::ssize(kept_) < first + count) {
      std::ranges::pop_heap(order_);
      const BeamNode& child = children_[order_.back().second];
      order_.pop_back();
      const auto is_alike = [&](const BeamNode& other) {
        const Vec3 apart = other.position + other.velocity - child.position - child.velocity;
        return !other.is_incumbent && apart.squaredNorm() < square(kAlikePlace) &&
               std::abs(wrapAngle(other.yaw - child.yaw)) < kAlikeYaw;
      };
      if (std::any_of(kept_.begin() + first, kept_.end(), is_alike)) continue;
      Unseen& unseen = next_unseen_[kept_.size() - first] = unseen_[child.parent - first_parent];
      kept_.push_back(child);
      const Headings heading = headingBit(child.yaw);
      for (const Outlook::Glimpse& glimpse : outlook_.glimpsesNear(child.position)) {
        if ((glimpse.headings & heading) != 0) markSeen(glimpse.target, unseen);
      }
    }
    std::swap(unseen_, next_unseen_);
  }

  [[nodiscard]] Rollout traceBack(int last) const {
    Rollout rollout = {request_.start, {}, params_.leg_time, kept_[last].score};
    for (int node = last; node >= 0; node = kept_[node].parent)
      rollout.states.push_back(kept_[node]);
    std::ranges::reverse(rollout.states);
    return rollout;
  }

  const RolloutRequest& request_;
  const RolloutParams& params_;
  CellMap& cells_;
  const OccupancyMap& map_;
  RolloutMoves moves_;
  Outlook& outlook_;
  bool turns_;
  /// Of the node that is being expanded.
  Course::ByStop forgone_{};
  int leg_ = 0;
  double discount_ = 1.0;
  /// Leg after leg.
  std::vector<BeamNode> kept_;
  std::vector<BeamNode> children_;
  std::vector<std::pair<double, int>> order_;
  /// For each node of the last leg.
  std::vector<Unseen> unseen_;
  std::vector<Unseen> next_unseen_;
};

}  // namespace

std::optional<Rollout> searchRollout(const RolloutRequest& request, CellMap& cells,
                                     Outlook& outlook, DistanceField& field) {
  return BeamSearch(request, cells, outlook, field).run();
}

}  // namespace racer
