#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/datagram.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

/// Sequences stay below this.
inline constexpr int kSequenceLimit = 1 << 27;

/// Names a chunk: the drone that saw its voxels, and its place among that drone's chunks.
struct ChunkId {
  int origin = 0;
  int sequence = 0;

  auto operator<=>(const ChunkId&) const = default;
};

/// Packs reports, given by rising block id, into chunks that are numbered from `first` on.
std::vector<Datagram> encodeChunks(ChunkId first, std::span<const BlockReport> reports);

/// Reads only the chunk's head. Nothing if that is malformed.
std::optional<ChunkId> decodeChunkId(const Datagram& chunk, int team_size);

/// Appends the chunk's reports. If it is malformed, appends nothing and returns false.
bool decodeChunk(const Datagram& chunk, int block_count, std::vector<BlockReport>& reports);

}  // namespace racer
