#include "core/voxel_set.hpp"

#include <algorithm>
#include <functional>

namespace racer {
namespace {

/// Keeps 0.3 / 0.1 from falling short of three voxels.
constexpr double kRounding = 1e-9;

/// The runs of ones in `word` that hold a bit of `seeds`.
std::uint64_t runsAround(std::uint64_t seeds, std::uint64_t word) {
  std::uint64_t up = word;
  std::uint64_t down = word;
  for (int shift = 1; shift < 64; shift *= 2) {
    seeds |= (up & (seeds << shift)) | (down & (seeds >> shift));
    up &= up << shift;
    down &= down >> shift;
  }
  return seeds;
}

}  // namespace

VoxelSet::VoxelSet(const Index3& size)
    : size_(size),
      row_words_((size.x() + kMaxShift + 63) / 64),
      words_(row_words_ * size.y() * size.z()) {}

bool VoxelSet::contains(const Index3& voxel) const {
  return (voxel.array() >= 0).all() && (voxel.array() < size_.array()).all() &&
         ((words_[wordOf(voxel.x(), voxel.y(), voxel.z())] >> (voxel.x() & 63)) & 1U) != 0;
}

std::int64_t VoxelSet::count() const {
  std::int64_t count = 0;
  for (const std::uint64_t word : words_) count += std::popcount(word);
  return count;
}

IndexBox VoxelSet::bounds() const {
  IndexBox bounds;
  for (std::size_t index = 0; index < words_.size(); ++index) {
    if (words_[index] == 0) continue;
    const Index3 first = firstVoxelOf(index);
    bounds.extend(first + Index3(std::countr_zero(words_[index]), 0, 0));
    bounds.extend(first + Index3(63 - std::countl_zero(words_[index]), 0, 0));
  }
  return bounds;
}

BlockMask VoxelSet::block(const Index3& block) const {
  const Index3 first = kBlockSide * block;
  const Index3 extent = (size_ - first).cwiseMin(kBlockSide);
  BlockMask mask{};
  for (int z = 0; z < extent.z(); ++z) {
    for (int y = 0; y < extent.y(); ++y) {
      const std::uint64_t word = words_[wordOf(first.x(), first.y() + y, first.z() + z)];
      mask[z] |= ((word >> (first.x() & 63)) & 0xFFU) << (8 * y);
    }
  }
  return mask;
}

void VoxelSet::insertBlock(const Index3& block, const BlockMask& mask) {
  const Index3 first = kBlockSide * block;
  const Index3 extent = (size_ - first).cwiseMin(kBlockSide);
  for (int z = 0; z < extent.z(); ++z) {
    for (int y = 0; y < extent.y(); ++y) {
      words_[wordOf(first.x(), first.y() + y, first.z() + z)] |= ((mask[z] >> (8 * y)) & 0xFFU)
                                                                 << (first.x() & 63);
    }
  }
}

void VoxelSet::clear() { std::ranges::fill(words_, 0); }

void VoxelSet::insert(const Index3& voxel) {
  words_[wordOf(voxel.x(), voxel.y(), voxel.z())] |= std::uint64_t{1} << (voxel.x() & 63);
}

VoxelSet& VoxelSet::intersect(const VoxelSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(), std::bit_and());
  return *this;
}

VoxelSet& VoxelSet::subtract(const VoxelSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(),
                         [](std::uint64_t ours, std::uint64_t theirs) { return ours & ~theirs; });
  return *this;
}

void VoxelSet::spreadInto(VoxelSet& room) {
  const std::size_t layer = row_words_ * size_.y();
  // A layer of zeros on each side spares the loop all checks but those for the ends of y.
  std::vector<std::uint64_t> padded(words_.size() + 2 * layer);
  std::ranges::copy(words_, padded.begin() + static_cast<std::ptrdiff_t>(layer));
  for (std::size_t first = 0; first < words_.size(); first += layer) {
    const std::uint64_t* old = &padded[first + layer];
    const std::uint64_t* below = old - layer;
    const std::uint64_t* above = old + layer;
    std::uint64_t* own = &words_[first];
    std::uint64_t* left = &room.words_[first];
    for (std::size_t i = 0; i < layer; ++i) {
      own[i] |= left[i] & (old[i] << 1 | *(old + i - 1) >> 63 | old[i] >> 1 | old[i + 1] << 63 |
                           below[i] | above[i]);
    }
    for (std::size_t i = row_words_; i < layer; ++i) own[i] |= left[i] & old[i - row_words_];
    for (std::size_t i = row_words_; i < layer; ++i)
      own[i - row_words_] |= left[i - row_words_] & old[i];
    for (std::size_t i = 0; i < layer; ++i) left[i] &= ~own[i];
  }
}

VoxelSet VoxelSet::complement() const {
  VoxelSet others = *this;
  for (std::uint64_t& word : others.words_) word = ~word;
  clearRowEnds(others.words_);
  return others;
}

Index3 VoxelSet::firstVoxelOf(std::size_t word) const {
  const auto row = static_cast<int>(word / row_words_);
  return {64 * static_cast<int>(word % row_words_), row % size_.y(), row / size_.y()};
}

void VoxelSet::insertShifted(const VoxelSet& other, const Index3& offset) {
  if (std::abs(offset.y()) >= size_.y()) return;
  const int bits = std::abs(offset.x());
  const std::size_t length = (size_.y() - std::abs(offset.y())) * row_words_;
  for (int z = std::max(0, offset.z()); z < size_.z() + std::min(0, offset.z()); ++z) {
    const std::uint64_t* from = &other.words_[wordOf(0, std::max(0, -offset.y()), z - offset.z())];
    std::uint64_t* to = &words_[wordOf(0, std::max(0, offset.y()), z)];
    if (bits == 0) {
      for (std::size_t i = 0; i < length; ++i) to[i] |= from[i];
    } else if (offset.x() > 0) {
      to[0] |= from[0] << bits;
      for (std::size_t i = 1; i < length; ++i)
        to[i] |= from[i] << bits | from[i - 1] >> (64 - bits);
    } else {
      for (std::size_t i = 1; i < length; ++i) {
        to[i - 1] |= from[i - 1] >> bits | from[i] << (64 - bits);
      }
      to[length - 1] |= from[length - 1] >> bits;
    }
    if (bits != 0) clearRowEnds({to, length});
  }
}

void VoxelSet::clearRowEnds(std::span<std::uint64_t> rows) const {
  const std::size_t edge = size_.x() / 64;
  const std::uint64_t inside = (std::uint64_t{1} << (size_.x() % 64)) - 1;
  for (std::size_t row = 0; row < rows.size(); row += row_words_) {
    rows[row + row_words_ - 1] &= edge == row_words_ - 1 ? inside : 0;
    rows[row + edge] &= inside;
  }
}

/// `reaches(Index3)` describes a ball. It is cut into rows, each added as one shifted copy.
template <class Predicate>
VoxelSet VoxelSet::dilated(Predicate reaches) const {
  int extent = 0;
  while (reaches(Index3(extent + 1, 0, 0))) ++extent;
  VoxelSet result = *this;
  VoxelSet widened = *this;
  for (int dx = 0; dx <= extent; ++dx) {
    if (dx > 0) {
      widened.insertShifted(*this, {dx, 0, 0});
      widened.insertShifted(*this, {-dx, 0, 0});
    }
    for (int dz = -extent; dz <= extent; ++dz) {
      for (int dy = -extent; dy <= extent; ++dy) {
        const bool row_ends_here = reaches(Index3(dx, dy, dz)) && !reaches(Index3(dx + 1, dy, dz));
        if (row_ends_here) result.insertShifted(widened, {0, dy, dz});
      }
    }
  }
  return result;
}

VoxelSet VoxelSet::nearCentres(double radius) const {
  return dilated(
      [&](const Index3& offset) { return offset.squaredNorm() <= square(radius) + kRounding; });
}

VoxelSet VoxelSet::nearCubes(double radius) const {
  return dilated([&](const Index3& offset) {
    const Eigen::Array3d gap = (offset.cast<double>().array().abs() - 0.5).max(0.0);
    return gap.square().sum() < square(radius) - kRounding;
  });
}

std::int64_t VoxelSet::takePart(const Index3& seed, VoxelSet* part) {
  struct Entry {
    Index3 first;
    std::uint64_t bits;
  };
  std::vector<Entry> open;
  std::int64_t taken = 0;
  const auto take = [&](int x, int y, int z, std::uint64_t bits) {
    const std::size_t index = wordOf(x, y, z);
    if ((bits &= words_[index]) == 0) return;
    bits = runsAround(bits, words_[index]);
    words_[index] &= ~bits;
    if (part != nullptr) part->words_[index] |= bits;
    taken += std::popcount(bits);
    open.push_back({{x, y, z}, bits});
  };
  take(seed.x() & ~63, seed.y(), seed.z(), std::uint64_t{1} << (seed.x() & 63));
  while (!open.empty()) {
    const auto [at, bits] = open.back();
    open.pop_back();
    if (at.x() > 0) take(at.x() - 64, at.y(), at.z(), bits << 63);
    if (at.x() + 64 < size_.x()) take(at.x() + 64, at.y(), at.z(), bits >> 63);
    if (at.z() > 0) take(at.x(), at.y(), at.z() - 1, bits);
    if (at.z() + 1 < size_.z()) take(at.x(), at.y(), at.z() + 1, bits);
    if (at.y() > 0) take(at.x(), at.y() - 1, at.z(), bits);
    if (at.y() + 1 < size_.y()) take(at.x(), at.y() + 1, at.z(), bits);
  }
  return taken;
}

VoxelSet VoxelSet::connectedTo(std::span<const Index3> seeds) const {
  VoxelSet rest = *this;
  VoxelSet part(size_);
  for (const Index3& seed : seeds) {
    if (rest.contains(seed)) rest.takePart(seed, &part);
  }
  return part;
}

std::vector<VoxelSet::Part> VoxelSet::movePartsAt(const VoxelSet& seeds, VoxelSet& parts) {
  std::vector<Part> moved;
  for (std::size_t index = 0; index < words_.size(); ++index) {
    while (const std::uint64_t hits = words_[index] & seeds.words_[index]) {
      const Index3 seed = firstVoxelOf(index) + Index3(std::countr_zero(hits), 0, 0);
      moved.push_back({seed, takePart(seed, &parts)});
    }
  }
  return moved;
}

std::vector<VoxelSet::Part> VoxelSet::largestParts(std::size_t count) const {
  VoxelSet rest = *this;
  std::vector<Part> parts;
  for (std::size_t index = 0; index < words_.size(); ++index) {
    while (rest.words_[index] != 0) {
      const Index3 seed = firstVoxelOf(index) + Index3(std::countr_zero(rest.words_[index]), 0, 0);
      parts.push_back({seed, rest.takePart(seed, nullptr)});
    }
  }
  std::ranges::stable_sort(parts, std::greater(), &Part::size);
  parts.resize(std::min(parts.size(), count));
  return parts;
}

VoxelSet VoxelSet::largestPart() const {
  const std::vector<Part> parts = largestParts(1);
  return parts.empty() ? *this : connectedTo({&parts.front().seed, 1});
}

}  // namespace racer
