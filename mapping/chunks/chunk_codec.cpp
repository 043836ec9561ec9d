// A chunk is its origin and sequence, and then reports up to its end. A report is a varint of
// 2 * (step in block id) + (1 if an era follows), the era, and the free and occupied masks.
// A mask is a byte naming its slices that have any voxel, a byte for each of those naming its rows
// that have any, and a byte for each of those rows.
#include "mapping/chunks/chunk_codec.hpp"

#include <bit>

namespace racer {
namespace {

constexpr std::size_t kMaxMaskBytes = 1 + kBlockSide + kBlockSide * kBlockSide;
constexpr std::size_t kMaxReportBytes = 5 + 1 + 2 * kMaxMaskBytes;

/// Bit i is set if byte i of `word` is not zero.
std::uint8_t usedBytes(std::uint64_t word) {
  constexpr std::uint64_t kLowBits = 0x7F7F7F7F7F7F7F7FULL;
  const std::uint64_t high_bits = (((word & kLowBits) + kLowBits) | word) & ~kLowBits;
  return static_cast<std::uint8_t>((high_bits * 0x0002040810204081ULL) >> 56);
}

/// Copies the bytes of `source` that `chosen` names, and returns the end of the copy.
std::uint8_t* pack(const void* source, std::uint64_t chosen, std::uint8_t* out) {
  for (; chosen != 0; chosen &= chosen - 1) {
    *out++ = static_cast<const std::uint8_t*>(source)[std::countr_zero(chosen)];
  }
  return out;
}

void putMask(const BlockMask& mask, ByteWriter& message) {
  std::uint64_t rows = 0;
  for (int z = 0; z < kBlockSide; ++z) rows |= std::uint64_t{usedBytes(mask[z])} << (8 * z);
  std::array<std::uint8_t, kMaxMaskBytes> bytes;
  bytes[0] = usedBytes(rows);
  std::uint8_t* end = pack(mask.data(), rows, pack(&rows, bytes[0], &bytes[1]));
  message.putBytes({bytes.data(), end});
}

/// `mask` must be empty.
void getMask(ByteReader& source, BlockMask& mask) {
  ByteReader message = source;  // a copy stays in registers, although byte stores alias anything
  std::uint64_t rows = 0;
  for (unsigned slices = message.get<std::uint8_t>(); slices != 0; slices &= slices - 1) {
    rows |= std::uint64_t{message.get<std::uint8_t>()} << (8 * std::countr_zero(slices));
  }
  auto* bytes = reinterpret_cast<std::uint8_t*>(mask.data());
  for (; rows != 0; rows &= rows - 1) bytes[std::countr_zero(rows)] = message.get<std::uint8_t>();
  source = message;
}

}  // namespace

ByteWriter beginChunk(MessageKind kind, ChunkId id) {
  ByteWriter message = beginMessage(kind);
  message.putVarint(id.origin);
  message.putVarint(id.sequence);
  return message;
}

ByteReader bodyOfChunk(const Datagram& chunk) {
  ByteReader message = chunk.body();
  message.getVarint();  // the origin
  message.getVarint();  // the sequence
  return message;
}

std::vector<Datagram> encodeChunks(ChunkId first, std::span<const BlockReport> reports,
                                   std::span<const std::uint8_t> preface) {
  std::vector<Datagram> chunks;
  for (auto report = reports.begin(); report != reports.end();) {
    ByteWriter message = beginChunk(
        MessageKind::kMapChunk, {first.origin, first.sequence + static_cast<int>(chunks.size())});
    message.putBytes(preface);
    for (BlockId previous = 0;
         report != reports.end() && message.size() + kMaxReportBytes <= kMaxDatagramBytes;
         previous = (report++)->id) {
      message.putVarint(2 * static_cast<std::uint64_t>(report->id - previous) +
                        static_cast<std::uint64_t>(report->era != 0));
      if (report->era != 0) message.put(report->era);
      putMask(report->state.free, message);
      putMask(report->state.occupied, message);
    }
    chunks.emplace_back(std::move(message));
  }
  return chunks;
}

std::optional<ChunkId> decodeChunkId(const Datagram& chunk, int team_size) {
  ByteReader message = chunk.body();
  const ChunkId id{message.getBelow(team_size), message.getBelow(kSequenceLimit - 1)};
  return message.ok() ? std::optional(id) : std::nullopt;
}

bool decodeReports(ByteReader message, int block_count, std::vector<BlockReport>& reports) {
  const std::size_t earlier_reports = reports.size();
  const BlockReport blank;  // quicker to copy than to clear, for which GCC uses `rep stos`
  for (std::uint64_t id = 0; !message.atEnd();) {
    const std::uint64_t head = message.getVarint();
    id += head / 2;
    if (id >= static_cast<std::uint64_t>(block_count)) message.fail();
    BlockReport& report = reports.emplace_back(blank);
    report.id = static_cast<BlockId>(id);
    if (head % 2 != 0) report.era = message.get<std::uint8_t>();
    getMask(message, report.state.free);
    getMask(message, report.state.occupied);
  }
  if (!message.ok()) reports.resize(earlier_reports);
  return message.ok();
}

}  // namespace racer
