#pragma once

#include <span>
#include <vector>

#include "core/bytes.hpp"

namespace racer {

/// A statement that `owner` has a unit of work. The higher version wins, then the higher owner.
struct Claim {
  int unit = 0;
  int owner = 0;
  int version = 0;
};

/// One drone's view of who owns each unit of work. Every unit always has exactly one owner, and
/// merging claims is commutative and idempotent, so views that keep exchanging claims converge
/// whatever is lost, late or repeated.
class Ownership {
 public:
  Ownership(std::vector<int> owners, int team_size);

  [[nodiscard]] std::span<const int> owners() const { return owners_; }
  [[nodiscard]] int unitCount() const { return static_cast<int>(owners_.size()); }
  [[nodiscard]] Claim claimOf(int unit) const { return {unit, owners_[unit], versions_[unit]}; }
  /// The claim that would pass the unit to `owner`.
  [[nodiscard]] Claim transfer(int unit, int owner) const {
    return {unit, owner, versions_[unit] + 1};
  }

  /// Returns whether `drone` gained or lost a unit.
  bool merge(std::span<const Claim> claims, int drone);

  /// Writes claims, sorted by unit, as runs. Stops early rather than pass `max_bytes`.
  static void encode(std::span<const Claim> claims, std::size_t max_bytes, ByteWriter& writer);
  [[nodiscard]] std::vector<Claim> decode(ByteReader& reader) const;

 private:
  std::vector<int> owners_;
  std::vector<int> versions_;
  int team_size_;
};

}  // namespace racer
