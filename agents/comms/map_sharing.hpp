#pragma once

#include "agents/comms/chunk_exchange.hpp"
#include "agents/comms/radio_savings.hpp"

namespace racer {

/// The paper's map sharing, for drones whose poses are exact: the voxels that one's sensor has
/// changed go straight into the others' maps.
class MapSharing {
 public:
  MapSharing(PeerTable& peers, const SharingParams& params, std::uint64_t seed,
             const RadioSavings& savings = {});

  /// Queues a chunk or bookkeeping, and ignores other kinds.
  void receive(Tick now, const Datagram& datagram) { exchange_.receive(now, datagram); }
  /// Once a frame, after fusion.
  void update(Tick now, OccupancyMap& map, Outbox& outbox);

 private:
  void sendNews(Tick now, OccupancyMap& map, Outbox& outbox);
  void mergeArrivedChunks(OccupancyMap& map);

  ChunkExchange exchange_;
  Tick news_period_;
  Tick news_due_ = kLongAgo;
  std::vector<BlockReport> reports_;
};

}  // namespace racer
