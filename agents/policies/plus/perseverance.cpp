#include "agents/policies/plus/perseverance.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The way to a gate may take this many times as long as its length at top speed.
constexpr double kSlowestApproach = 2.5;
/// So many times in a row, a new gate brings a new deadline.
constexpr int kMostPostponements = 4;
/// These three are shares of what may stay unseen.
constexpr double kSmallStop = 0.1;
constexpr double kLeastGrowth = 0.2;
constexpr double kMostToForgo = 0.9;
/// Seconds of looking at stops without that growth, after which a drone forgoes the most.
constexpr double kLongestStandstill = 5.0;
/// Metres. A gate further off may yet be come at from the side.
constexpr double kNearGate = 2.5;

}  // namespace

void Perseverance::noteYield(double volume) {
  blind_yield_ += volume;
  yield_ += volume;
  if (yield_ <= params_.least_yield * swath_ * worth_.priceShare()) return;
  yield_ = 0.0;
  postponements_ = 0;
  restart();
}

bool Perseverance::isFruitless(Tick now, const Course::Gate& gate, double speed) {
  const Tick deadline =
      now + toTicks(params_.fruitless_time + kSlowestApproach * gate.distance / speed);
  if (const Tick elapsed = now - std::exchange(checked_at_, now);
      deadline_ && gate.distance < range_) {
    looked_ += elapsed;
    looked_since_plan_ += elapsed;
  }
  const bool has_moved = (gate.place - deadline_for_).norm() > range_;
  if (!deadline_ || (has_moved && postponements_++ < kMostPostponements)) {
    deadline_ = deadline;
    deadline_for_ = gate.place;
  }
  deadline_ = std::min(*deadline_, deadline);
  return now > *deadline_;
}

bool Perseverance::shouldScout(Tick now, const Vec3& way, double glide) {
  const bool is_blind = way.norm() < kNearGate && glide > params_.blind_glide * way.norm();
  if (is_blind && toSeconds(now - sighted_at_) <= params_.blind_patience) return false;
  sighted_at_ = now;
  return std::exchange(blind_yield_, 0.0) < worth_.pocketVolume() && is_blind;
}

/// The longer the drone has looked in vain, the more it takes. What seems hidden then is mostly the
/// inside of floors and stairs.
double Perseverance::leastToGoOnFor() {
  if (worth_.freeVolume() > grown_to_ + kLeastGrowth * worth_.mayStayUnseen()) {
    looked_ = 0;
    grown_to_ = worth_.freeVolume();
  }
  const double standstill = std::min(1.0, toSeconds(looked_) / kLongestStandstill);
  return std::lerp(params_.enough, std::max(params_.enough, kMostToForgo), standstill) *
         worth_.mayStayUnseen();
}

bool Perseverance::isSmall(double stop) const {
  return stop < std::max(worth_.pocketVolume(), kSmallStop * worth_.mayStayUnseen());
}

void Perseverance::notePlan(Tick now, double largest_stop, bool is_at_work) {
  const double elapsed = toSeconds(now - std::exchange(planned_at_, now).value_or(now));
  const double looked = std::min(elapsed, toSeconds(std::exchange(looked_since_plan_, 0)));
  flown_ += elapsed;
  if (is_at_work && isSmall(largest_stop)) {
    const double least = params_.gleaning_share * flown_;
    fatigue_ += looked / std::max(least, params_.gleaning_time) +
                (elapsed - looked) / std::max(least, params_.gleaning_way);
  }
  if (const double growth = worth_.freeVolume() - most_free_; growth > 0.0) {
    most_free_ += growth;
    const double relief = kLeastGrowth * worth_.mayStayUnseen();
    fatigue_ = growth < relief * fatigue_ ? fatigue_ - growth / relief : 0.0;
  }
  is_tired_ = fatigue_ > (is_tired_ ? 0.0 : 1.0);
}

}  // namespace racer
