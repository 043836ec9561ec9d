#include "agents/comms/chunk_exchange.hpp"

#include <algorithm>
#include <string>

#include "core/input_error.hpp"

namespace racer {
namespace {

/// Stands in for the radio's round trip until it is measured.
constexpr Tick kAssumedRoundTrip = kTicksPerSecond;
constexpr Tick kLongestRoundTrip = 30 * kTicksPerSecond;
constexpr Tick kJitterAllowance = kTicksPerSecond / 20;
/// Requests are served in shuffled pieces of this many chunks. Drones that answer like requests
/// then send different chunks, overhear each other, and skip what has been sent.
constexpr std::size_t kPieceChunks = 32;

int checkedTeamSize(int team_size) {
  if (team_size >= 1 && team_size <= kMaxSharingTeam) return team_size;
  throw InputError("a team of " + std::to_string(team_size) + " cannot share maps; use 1 to " +
                   std::to_string(kMaxSharingTeam) + " drones");
}

}  // namespace

ChunkExchange::ChunkExchange(PeerTable& peers, const SharingParams& params, std::uint64_t seed)
    : peers_(peers),
      id_(peers.id()),
      team_size_(checkedTeamSize(peers.teamSize())),
      params_(checked(params)),
      period_(toTicks(params_.bookkeeping_period)),
      random_(seed, "map sharing", id_),
      store_(team_size_) {}

void ChunkExchange::receive(Tick now, const Datagram& datagram) {
  if (isAlone()) return;
  if (isChunk(datagram.kind())) arrived_chunks_.push_back({now, datagram});
  if (datagram.kind() == MessageKind::kBookkeeping) arrived_bookkeeping_.push_back({now, datagram});
}

void ChunkExchange::publish(Tick now, const Datagram& chunk, Outbox& outbox) {
  store_.add({id_, next_sequence_++}, chunk, now);
  outbox.push_back(chunk);
}

void ChunkExchange::read(const std::function<bool(ChunkId, const Datagram&)>& reader) {
  // In a pass of their own, the cache misses on the datagrams overlap.
  std::vector<std::optional<ChunkId>> ids;
  ids.reserve(arrived_chunks_.size());
  for (const Arrival& arrival : arrived_chunks_) {
    ids.push_back(decodeChunkId(arrival.datagram, team_size_));
  }
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const auto& [time, chunk] = arrived_chunks_[i];
    const std::optional<ChunkId>& id = ids[i];
    if (!id) continue;
    if (store_.holds(*id)) {
      store_.heldIn({id->origin, id->sequence, id->sequence + 1}).front().aired =
          static_cast<std::int32_t>(time);
    } else if (id->origin != id_ && reader(*id, chunk)) {
      store_.add(*id, chunk, time);
    }
  }
  arrived_chunks_.clear();
}

void ChunkExchange::keepBooks(Tick now, Outbox& outbox) {
  if (isAlone()) return;
  for (const Arrival& arrival : arrived_bookkeeping_) hearBookkeeping(arrival);
  arrived_bookkeeping_.clear();
  answerRequests(now, outbox);
  sendBookkeepingIfDue(now, outbox);
}

void ChunkExchange::hearBookkeeping(const Arrival& arrival) {
  const std::optional<Bookkeeping> bookkeeping = decodeBookkeeping(arrival.datagram, team_size_);
  if (!bookkeeping || bookkeeping->sender == id_) return;
  peers_.hear(arrival.time, bookkeeping->sender);
  measureRoundTrip(arrival.time, *bookkeeping);
  const std::int64_t offer = countOnOffer(store_.lacks(), bookkeeping->lacks);
  peers_.noteBacklog(arrival.time, bookkeeping->sender, offer);
  considerAsHelper(bookkeeping->sender, offer);
  std::erase_if(requests_, [&](const Request& old) { return old.sender == bookkeeping->sender; });
  if (shouldAnswer(arrival.time, *bookkeeping)) queueRequest(arrival.time, *bookkeeping);
}

void ChunkExchange::measureRoundTrip(Tick time, const Bookkeeping& bookkeeping) {
  const auto clock = static_cast<std::uint32_t>(time);
  if (random_.below(++round_.heard) == 0) {
    round_.echoed = bookkeeping.sender;
    round_.echoed_clock_lead = bookkeeping.clock - clock;
  }
  const Tick sample = clock - bookkeeping.echoed_clock;
  if (bookkeeping.echoed != id_ || sample > kLongestRoundTrip) return;
  // Rises at once and falls slowly, so that it covers most of the jitter.
  round_trip_ = std::max(sample, (3 * round_trip_.value_or(sample) + sample) / 4);
}

/// A neighbour's chance of being named is in proportion to what it has to offer.
void ChunkExchange::considerAsHelper(int neighbour, std::int64_t offer) {
  if (offer == 0) return;
  round_.chunks_on_offer += offer;
  if (random_.chance(static_cast<double>(offer) / static_cast<double>(round_.chunks_on_offer))) {
    round_.helper = neighbour;
  }
}

bool ChunkExchange::shouldAnswer(Tick time, const Bookkeeping& bookkeeping) {
  if (bookkeeping.helper != Bookkeeping::kNobody) return bookkeeping.helper == id_;
  return random_.below(peers_.countInContact(time)) == 0;
}

void ChunkExchange::queueRequest(Tick time, const Bookkeeping& bookkeeping) {
  std::vector<ChunkRange> pieces;
  for (const ChunkRange& range : bookkeeping.lacks) {
    const auto held = store_.heldIn(range);
    for (std::size_t first = 0; first < held.size(); first += kPieceChunks) {
      const std::size_t last = std::min(first + kPieceChunks, held.size()) - 1;
      pieces.push_back({range.origin, held[first].sequence, held[last].sequence + 1});
    }
  }
  random_.shuffle(pieces);
  requests_.push_back({bookkeeping.sender, time, std::move(pieces)});
}

void ChunkExchange::answerRequests(Tick now, Outbox& outbox) {
  std::erase_if(requests_, [&](const Request& request) {
    return request.pieces.empty() || !peers_.inContact(request.sender, now);
  });
  int allowance = params_.resends_per_frame;
  for (Request& request : requests_) {
    // A chunk that was aired after this could not have been in the sender's bookkeeping.
    const Tick cutoff = request.heard - round_trip_.value_or(kAssumedRoundTrip) - kJitterAllowance;
    for (; !request.pieces.empty(); request.pieces.pop_back()) {
      for (ChunkStore::Chunk& chunk : store_.heldIn(request.pieces.back())) {
        if (chunk.aired > cutoff) continue;
        if (allowance-- == 0) return;
        chunk.aired = static_cast<std::int32_t>(now);
        outbox.push_back(chunk.datagram);
      }
    }
  }
}

void ChunkExchange::sendBookkeepingIfDue(Tick now, Outbox& outbox) {
  if (!bookkeeping_due_) bookkeeping_due_ = now + period_ * id_ / team_size_;
  if (now < *bookkeeping_due_) return;
  *bookkeeping_due_ += period_ * ((now - *bookkeeping_due_) / period_ + 1);
  const auto clock = static_cast<std::uint32_t>(now);
  outbox.push_back(encodeBookkeeping({.sender = id_,
                                      .helper = round_.helper,
                                      .clock = clock,
                                      .echoed = round_.echoed,
                                      .echoed_clock = clock + round_.echoed_clock_lead,
                                      .lacks = store_.lacks()},
                                     random_));
  round_ = {};
}

}  // namespace racer
