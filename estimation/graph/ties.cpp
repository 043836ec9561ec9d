#include "estimation/graph/ties.hpp"

#include <algorithm>
#include <tuple>

namespace racer {
namespace {

/// In variances of their difference.
constexpr double kAgreement = 12.0;
constexpr std::ptrdiff_t kMostRivals = 2;
/// No merging makes a tie surer than this share of one measurement's variance.
constexpr double kLeastVarianceShare = 0.1;

auto keyOf(const Tie& tie) { return std::tuple(tie.from, tie.to, tie.measurement.kind); }

/// Their misfits compare well however wrong the estimate is, as it is about equally wrong for both.
bool absorb(Tie& kept, const Tie& other, const Keyframes& keyframes,
            const EstimatorParams& params) {
  Measurement& own = kept.measurement;
  const Measurement& theirs = other.measurement;
  const double apart =
      std::abs(own.from.flown - theirs.from.flown) + std::abs(own.to.flown - theirs.to.flown);
  const double variance = kept.variance + other.variance + params.driftOver(apart);
  const Misfit one = misfitOf(own, keyframes);
  const Misfit two = misfitOf(theirs, keyframes);
  const double turn = wrapAngle(two.turn - one.turn);
  const double turn_variance = 2.0 * square(params.match_yaw_noise) + params.yawDriftOver(apart);
  if ((two.way - one.way).squaredNorm() / variance + square(turn) / turn_variance > kAgreement)
    return false;
  const double gain = kept.variance / variance;
  own.way += gain * (two.way - one.way);
  own.turn += gain * turn;
  if (own.kind != Measurement::Kind::kObstructedRange) {
    kept.variance =
        std::max((1.0 - gain) * kept.variance, kLeastVarianceShare * params.varianceOf(own));
  }
  return true;
}

}  // namespace

void Tie::hang(const Keyframes& keyframes) {
  from = keyframes.nearestTo(measurement.from);
  to = keyframes.nearestTo(measurement.to);
}

double Tie::slack(const Keyframes& keyframes) const {
  return std::abs(measurement.from.flown - keyframes.all()[from].point.flown) +
         std::abs(measurement.to.flown - keyframes.all()[to].point.flown);
}

Misfit misfitOf(const Measurement& measurement, const Keyframes& keyframes) {
  const LevelTransform from = keyframes.frameAt(measurement.from);
  const LevelTransform to = keyframes.frameAt(measurement.to);
  const Vec3 way = from.turnBack(to(measurement.to.position) - from(measurement.from.position));
  if (measurement.isRange()) return {{measurement.way.x() - way.norm(), 0.0, 0.0}};
  const bool has_turn = measurement.kind == Measurement::Kind::kMatch;
  return {measurement.way - way,
          has_turn ? wrapAngle(measurement.turn - (to.yaw() - from.yaw())) : 0.0};
}

void condense(std::vector<Tie>& ties, const Keyframes& keyframes, const EstimatorParams& params) {
  for (Tie& tie : ties) tie.hang(keyframes);
  std::erase_if(ties, [](const Tie& tie) { return tie.from == tie.to; });
  // The surest of each group comes first, and keeps its place.
  std::ranges::stable_sort(ties, {}, [&](const Tie& tie) {
    return std::tuple(keyOf(tie), tie.strikes,
                      tie.variance + params.driftOver(tie.slack(keyframes)));
  });
  auto end = ties.begin();
  auto group = end;
  for (const Tie& tie : ties) {
    if (group != end && keyOf(*group) != keyOf(tie)) group = end;
    const auto absorbs = [&](Tie& kept) { return absorb(kept, tie, keyframes, params); };
    if (std::none_of(group, end, absorbs) && end - group < kMostRivals) *end++ = tie;
  }
  ties.erase(end, ties.end());
}

}  // namespace racer
