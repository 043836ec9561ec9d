#include "planning/gain/geodesics.hpp"

namespace racer {
namespace {

/// A round follows a way through two more of its bends. Ways that wind more count as closed.
constexpr int kMostRounds = 12;

}  // namespace

void Geodesics::measure(const Regions& regions, std::span<const int> sources) {
  cell_count_ = regions.window().cellCount();
  forwards_.clear();
  for (int cell = 0; cell < cell_count_; ++cell) {
    const Regions::Passage passage = regions.passage(cell);
    if (passage == Regions::Passage::kClosed) continue;
    forwards_.push_back(
        {cell, passage == Regions::Passage::kUnknown ? kUnknownToll : std::int16_t{0}});
  }
  backwards_.assign(forwards_.rbegin(), forwards_.rend());

  const std::size_t batches = (sources.size() + kBatch - 1) / kBatch;
  steps_.assign(batches * cell_count_, {Lanes{} + kFar, Lanes{} + kFar});
  for (int source = 0; source < std::ssize(sources); ++source) {
    steps_[source / kBatch * cell_count_ + sources[source]][source / kLanes % 2][source % kLanes] =
        0;
  }
  const int stride = regions.window().stride();
  for (std::size_t batch = 0; batch < batches; ++batch) {
    Batch* steps = &steps_[batch * cell_count_];
    relax(steps, forwards_, 1, stride);
    for (int round = 0; round < kMostRounds; ++round) {
      if (!relax(steps, backwards_, -1, -stride) || !relax(steps, forwards_, 1, stride)) break;
    }
  }
}

bool Geodesics::relax(Batch* steps, std::span<const OpenCell> cells, int along, int across) {
  const auto least = [](Lanes a, Lanes b) { return a < b ? a : b; };
  Lanes changed{};
  for (const OpenCell& open : cells) {
    for (int half = 0; half < 2; ++half) {
      const auto at = [&](int offset) -> Lanes& { return steps[open.cell - offset][half]; };
      const Lanes straight = least(at(along), at(across)) + kStraight;
      const Lanes diagonal = least(at(across - 1), at(across + 1)) + kDiagonal;
      const Lanes best = least(at(0), least(straight, diagonal) + open.toll);
      changed |= best ^ at(0);
      at(0) = best;
    }
  }
  using Words = std::array<std::uint64_t, 2>;
  return std::bit_cast<Words>(changed) != Words{};
}

}  // namespace racer
