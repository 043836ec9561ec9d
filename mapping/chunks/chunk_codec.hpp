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

/// Writes the head that a chunk of any kind has.
ByteWriter beginChunk(MessageKind kind, ChunkId id);
/// Reads what follows it.
ByteReader bodyOfChunk(const Datagram& chunk);

/// Packs reports, given by rising block id, into chunks that are numbered from `first` on. Each
/// body begins with the `preface`.
std::vector<Datagram> encodeChunks(ChunkId first, std::span<const BlockReport> reports,
                                   std::span<const std::uint8_t> preface = {});

/// Reads only the chunk's head. Nothing if that is malformed.
std::optional<ChunkId> decodeChunkId(const Datagram& chunk, int team_size);

/// Appends the reports that make up the rest of a body. If it is malformed, appends nothing and
/// returns false.
bool decodeReports(ByteReader message, int block_count, std::vector<BlockReport>& reports);
inline bool decodeChunk(const Datagram& chunk, int block_count, std::vector<BlockReport>& reports) {
  return decodeReports(bodyOfChunk(chunk), block_count, reports);
}

}  // namespace racer
