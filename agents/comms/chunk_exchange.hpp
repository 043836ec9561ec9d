#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "coordination/peers/peer_table.hpp"
#include "core/clock.hpp"
#include "core/datagram.hpp"
#include "core/parameters.hpp"
#include "core/random.hpp"
#include "mapping/chunks/bookkeeping.hpp"
#include "mapping/chunks/chunk_store.hpp"

namespace racer {

struct SharingParams {
  double bookkeeping_period = 0.5;
  int resends_per_frame = 200;

  void declare(ParameterList& list) {
    list.add("bookkeeping_period", bookkeeping_period, "s", {0.1, 60},
             "Time between broadcasts of which map chunks a drone holds");
    list.add("resends_per_frame", resends_per_frame, "", {0, 10000},
             "Most map chunks that a drone sends again in one camera frame");
  }
};

/// Gets every drone's chunks to every other. A chunk goes out at once, and periodic bookkeeping
/// lets neighbours resend whatever a drone lacks, whoever first sent it.
///
/// So that a crowd does not answer in chorus, bookkeeping names one neighbour that is known to hold
/// lacking chunks. If the sender knows of none, its hearers draw lots.
class ChunkExchange {
 public:
  ChunkExchange(PeerTable& peers, const SharingParams& params, std::uint64_t seed);

  /// Then nothing need be published.
  [[nodiscard]] bool isAlone() const { return team_size_ == 1; }
  [[nodiscard]] ChunkId nextId() const { return {id_, next_sequence_}; }
  /// The chunk must have that id.
  void publish(Tick now, const Datagram& chunk, Outbox& outbox);

  /// Queues a chunk or bookkeeping, and ignores other kinds.
  void receive(Tick now, const Datagram& datagram);
  /// Once a frame: shows `reader` each new chunk, and keeps those that it finds well formed.
  void read(const std::function<bool(ChunkId, const Datagram&)>& reader);
  /// After that: hears the bookkeeping, answers it, and sends its own.
  void keepBooks(Tick now, Outbox& outbox);

 private:
  struct Arrival {
    Tick time;
    Datagram datagram;
  };

  /// What is left to send to one neighbour.
  struct Request {
    int sender;
    Tick heard;
    std::vector<ChunkRange> pieces;
  };

  /// What the bookkeeping heard since the drone's own last one decides about its next.
  struct Round {
    int helper = Bookkeeping::kNobody;
    std::int64_t chunks_on_offer = 0;
    int echoed = Bookkeeping::kNobody;
    std::uint32_t echoed_clock_lead = 0;
    int heard = 0;
  };

  void hearBookkeeping(const Arrival& arrival);
  void measureRoundTrip(Tick time, const Bookkeeping& bookkeeping);
  void considerAsHelper(int neighbour, std::int64_t offer);
  bool shouldAnswer(Tick time, const Bookkeeping& bookkeeping);
  void queueRequest(Tick time, const Bookkeeping& bookkeeping);
  void answerRequests(Tick now, Outbox& outbox);
  void sendBookkeepingIfDue(Tick now, Outbox& outbox);

  PeerTable& peers_;
  int id_;
  int team_size_;
  SharingParams params_;
  Tick period_;
  Random random_;

  ChunkStore store_;
  int next_sequence_ = 0;
  std::vector<Arrival> arrived_chunks_;
  std::vector<Arrival> arrived_bookkeeping_;

  std::vector<Request> requests_;
  std::optional<Tick> round_trip_;
  std::optional<Tick> bookkeeping_due_;
  Round round_;
};

}  // namespace racer
