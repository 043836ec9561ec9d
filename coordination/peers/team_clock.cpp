#include "coordination/peers/team_clock.hpp"

#include <algorithm>

namespace racer {

void TeamClock::stamp(Tick now, ByteWriter& message) {
  message.put(static_cast<std::int32_t>(now));
  const auto size = static_cast<int>(lags_.size());
  for (int tries = 0; tries < size; ++tries) {
    last_echoed_ = (last_echoed_ + 1) % size;
    if (const std::optional<Tick>& lag = lags_[last_echoed_]) {
      message.putVarint(last_echoed_ + 1);
      message.put(static_cast<std::int32_t>(*lag));
      return;
    }
  }
  message.putVarint(0);
}

Tick TeamClock::readStamp(Tick now, int sender, ByteReader& message) {
  const Tick sent_at = message.get<std::int32_t>();
  const int echoed = message.getBelow(static_cast<int>(lags_.size()) + 1) - 1;
  const Tick their_lag = echoed < 0 ? 0 : message.get<std::int32_t>();
  if (!message.ok() || sender == id_) return now;

  const Tick lag = std::min(now - sent_at, lags_[sender].value_or(now - sent_at));
  lags_[sender] = lag;
  if (const Tick round_trip = lag + their_lag; echoed == id_ && round_trip >= 0) {
    round_trip_ = std::min(round_trip, round_trip_.value_or(round_trip));
  }
  return sent_at + lag - delay();
}

}  // namespace racer
