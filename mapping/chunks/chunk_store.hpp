#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/clock.hpp"
#include "mapping/chunks/chunk_codec.hpp"

namespace racer {

/// One origin's chunks from `first` up to, but without, `end`.
struct ChunkRange {
  int origin = 0;
  int first = 0;
  int end = 0;

  bool operator==(const ChunkRange&) const = default;
};

/// All the chunks that a drone does not hold, in rising order. Each origin has its gaps, and then
/// one range that runs to kSequenceLimit.
using Lacks = std::vector<ChunkRange>;

/// How many chunks the second drone holds that the first does not.
std::int64_t countOnOffer(const Lacks& receiver, const Lacks& giver);

/// The chunks that a drone holds, its own and others'. Each is the datagram in which it came, so a
/// team in one process shares one copy.
class ChunkStore {
 public:
  struct Chunk {
    Datagram datagram;
    int sequence = 0;
    /// When this drone last sent or heard it. 32 bits last for months.
    std::int32_t aired = 0;
  };

  explicit ChunkStore(int team_size);

  [[nodiscard]] const Lacks& lacks() const { return lacks_; }
  /// Reads only the lacks, which are far fewer than the chunks.
  [[nodiscard]] bool holds(ChunkId id) const;

  /// The chunk must not be held yet.
  void add(ChunkId id, const Datagram& datagram, Tick now);
  /// The held chunks in `range`, by rising sequence. Valid until the next `add`.
  std::span<Chunk> heldIn(const ChunkRange& range);

 private:
  std::vector<std::vector<Chunk>> chunks_;  // by origin, then by rising sequence
  Lacks lacks_;
};

}  // namespace racer
