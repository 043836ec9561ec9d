// After the head come the lacking ranges, origin by origin. A range is a varint of
// 2 * (chunks held since the last range) + (1 for a gap), and for a gap its length less one.
#include "mapping/chunks/bookkeeping.hpp"

#include <bit>

namespace racer {
namespace {

constexpr int varintBytes(unsigned value) {
  return (static_cast<int>(std::bit_width(value | 1U)) + 6) / 7;
}

constexpr bool isGap(const ChunkRange& range) { return range.end != kSequenceLimit; }

/// Holds whichever ranges before it are left out.
constexpr int mostBytes(const ChunkRange& range) {
  return varintBytes(2 * range.first + 1) +
         (isGap(range) ? varintBytes(range.end - range.first - 1) : 0);
}

constexpr int kMaxHeadBytes = 1 + 3 * varintBytes(kMaxSharingTeam) + 2 * 4;
constexpr int kRangeBytes = static_cast<int>(kMaxDatagramBytes) - kMaxHeadBytes;
static_assert(kMaxSharingTeam * mostBytes({0, kSequenceLimit - 1, kSequenceLimit}) < kRangeBytes);

/// Every origin's last range, and as many gaps as fit, in turn from a random one.
std::vector<bool> chooseRanges(const Lacks& lacks, Random& random) {
  int room = kRangeBytes;
  for (const ChunkRange& range : lacks) room -= isGap(range) ? 0 : mostBytes(range);
  std::vector<bool> chosen(lacks.size(), true);
  const std::size_t start = random.below(static_cast<int>(lacks.size()));
  for (std::size_t turn = 0; turn < lacks.size(); ++turn) {
    const std::size_t i = (start + turn) % lacks.size();
    if (!isGap(lacks[i])) continue;
    room -= mostBytes(lacks[i]);
    chosen[i] = room >= 0;
  }
  return chosen;
}

void getRanges(ByteReader& message, int origin, Lacks& lacks) {
  for (int end = 0; end != kSequenceLimit && message.ok();) {
    const int head = message.getBelow(2 * (kSequenceLimit - end));
    const int first = end + head / 2;
    end = head % 2 == 0 ? kSequenceLimit : first + 1 + message.getBelow(kSequenceLimit - 1 - first);
    lacks.push_back({origin, first, end});
  }
}

}  // namespace

Datagram encodeBookkeeping(const Bookkeeping& bookkeeping, Random& random) {
  ByteWriter message = beginMessage(MessageKind::kBookkeeping);
  message.putVarint(bookkeeping.sender);
  message.putVarint(bookkeeping.helper + 1);
  message.put(bookkeeping.clock);
  message.putVarint(bookkeeping.echoed + 1);
  message.put(bookkeeping.echoed_clock);

  const std::vector<bool> chosen = chooseRanges(bookkeeping.lacks, random);
  int end = 0;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (!chosen[i]) continue;
    const ChunkRange& range = bookkeeping.lacks[i];
    message.putVarint(2 * (range.first - end) + static_cast<int>(isGap(range)));
    if (isGap(range)) message.putVarint(range.end - range.first - 1);
    end = isGap(range) ? range.end : 0;
  }
  return Datagram(std::move(message));
}

std::optional<Bookkeeping> decodeBookkeeping(const Datagram& datagram, int team_size) {
  ByteReader message = datagram.body();
  Bookkeeping bookkeeping;
  bookkeeping.sender = message.getBelow(team_size);
  bookkeeping.helper = message.getBelow(team_size + 1) - 1;
  bookkeeping.clock = message.get<std::uint32_t>();
  bookkeeping.echoed = message.getBelow(team_size + 1) - 1;
  bookkeeping.echoed_clock = message.get<std::uint32_t>();
  bookkeeping.lacks.reserve(datagram.size());
  for (int origin = 0; origin < team_size; ++origin) getRanges(message, origin, bookkeeping.lacks);
  if (!message.ok() || !message.atEnd()) return std::nullopt;
  return bookkeeping;
}

}  // namespace racer
