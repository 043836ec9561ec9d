#include "mapping/chunks/chunk_store.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The first chunk at or after `sequence`.
auto firstFrom(std::vector<ChunkStore::Chunk>& chunks, int sequence) {
  if (chunks.empty() || chunks.back().sequence < sequence) return chunks.end();
  return std::ranges::lower_bound(chunks, sequence, {}, &ChunkStore::Chunk::sequence);
}

ChunkId endOf(const ChunkRange& range) { return {range.origin, range.end}; }

}  // namespace

std::int64_t countOnOffer(const Lacks& receiver, const Lacks& giver) {
  std::int64_t count = 0;
  for (const ChunkRange& range : receiver) count += range.end - range.first;
  // Take away what both lack.
  for (auto one = receiver.begin(), other = giver.begin();
       one != receiver.end() && other != giver.end();) {
    if (one->origin == other->origin) {
      count -= std::max(0, std::min(one->end, other->end) - std::max(one->first, other->first));
    }
    const auto order = endOf(*one) <=> endOf(*other);
    if (order <= 0) ++one;
    if (order >= 0) ++other;
  }
  return count;
}

ChunkStore::ChunkStore(int team_size) : chunks_(team_size) {
  for (int origin = 0; origin < team_size; ++origin) lacks_.push_back({origin, 0, kSequenceLimit});
}

bool ChunkStore::holds(ChunkId id) const {
  return id.sequence < std::ranges::upper_bound(lacks_, id, {}, endOf)->first;
}

void ChunkStore::add(ChunkId id, const Datagram& datagram, Tick now) {
  const auto range = std::ranges::upper_bound(lacks_, id, {}, endOf);
  std::vector<Chunk>& chunks = chunks_[id.origin];
  chunks.insert(range->end == kSequenceLimit ? chunks.end() : firstFrom(chunks, id.sequence),
                {datagram, id.sequence, static_cast<std::int32_t>(now)});

  const ChunkRange before{id.origin, range->first, id.sequence};
  range->first = id.sequence + 1;
  const auto after = range->first == range->end ? lacks_.erase(range) : range;
  if (before.first < before.end) lacks_.insert(after, before);
}

std::span<ChunkStore::Chunk> ChunkStore::heldIn(const ChunkRange& range) {
  std::vector<Chunk>& chunks = chunks_[range.origin];
  return {firstFrom(chunks, range.first), firstFrom(chunks, range.end)};
}

}  // namespace racer
