#include "agents/comms/map_sharing.hpp"

namespace racer {
namespace {

/// More news of the same blocks costs few more bytes.
constexpr Tick kBatchPeriod = kTicksPerSecond / 2;
/// Enough reports to hide the map's cache misses, and few enough to stay in the cache themselves.
constexpr std::size_t kBatchReports = 128;

}  // namespace

MapSharing::MapSharing(PeerTable& peers, const SharingParams& params, std::uint64_t seed,
                       const RadioSavings& savings)
    : exchange_(peers, params, seed), news_period_(savings.batch_news ? kBatchPeriod : 0) {}

void MapSharing::update(Tick now, OccupancyMap& map, Outbox& outbox) {
  if (exchange_.isAlone()) return;
  // First, so that the news holds nothing but what the drone's own camera saw.
  if (now >= news_due_) sendNews(now, map, outbox);
  mergeArrivedChunks(map);
  exchange_.keepBooks(now, outbox);
}

void MapSharing::sendNews(Tick now, OccupancyMap& map, Outbox& outbox) {
  news_due_ = now + news_period_;
  for (const Datagram& chunk : encodeChunks(exchange_.nextId(), map.takeNews()))
    exchange_.publish(now, chunk, outbox);
}

void MapSharing::mergeArrivedChunks(OccupancyMap& map) {
  const auto merge = [&] {
    map.mergeAll(reports_);
    reports_.clear();
  };
  exchange_.read([&](ChunkId, const Datagram& chunk) {
    if (reports_.size() >= kBatchReports) merge();
    return chunk.kind() == MessageKind::kMapChunk &&
           decodeChunk(chunk, map.grid().blockCount(), reports_);
  });
  merge();
}

}  // namespace racer
