#include "planning/gain/course.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Metres. A stop is best seen from no nearer than this.
constexpr double kNearEnough = 1.2;
/// The metres of flight that a square metre is worth.
constexpr double kMetresPerArea = 2.7;

}  // namespace

void Course::addStop(int region, int source) {
  if (!stops_.empty()) {
    const double leg = columns_.columnWidth() *
                       geodesics_.length(stops_.back().source, regions_.all()[region].anchor);
    for (Stop& stop : stops_) stop.onward += leg;
  }
  stops_.push_back({region, source});
}

int Course::stopAt(const Index2& column) const {
  const auto stop = std::ranges::find(stops_, regions_.regionAt(column), &Stop::region);
  return stop == stops_.end() ? kOffCourse : static_cast<int>(stop - stops_.begin());
}

double Course::lengthToGo(const Vec2& position, const Areas& unseen) const {
  const std::array<double, kMostStops> lengths = lengthsFrom(position);
  double least = kUnlimited;
  double forgone = 0.0;
  for (std::size_t i = 0; i < stops_.size(); ++i) {
    least = std::min(least, std::max(kNearEnough, lengths[i]) + stops_[i].onward + forgone);
    forgone += kMetresPerArea * unseen[i];
  }
  return least;
}

std::array<double, Course::kMostStops> Course::lengthsFrom(const Vec2& position) const {
  const double width = columns_.columnWidth();
  const Index2 lowest = columns_.columnOf(position.array() - 0.5 * width);
  std::array<double, kMostStops> lengths;
  lengths.fill(kUnlimited);
  for (int corner = 0; corner < 4; ++corner) {
    const Index2 column = lowest + Index2(corner & 1, corner >> 1);
    const int cell = regions_.window().cellOf(column);
    const double offset = (columns_.centreOf(column) - position).norm();
    for (std::size_t i = 0; i < stops_.size(); ++i) {
      lengths[i] = std::min(lengths[i], width * geodesics_.length(stops_[i].source, cell) + offset);
    }
  }
  return lengths;
}

}  // namespace racer
