#include "coordination/pairwise/ownership.hpp"

#include <tuple>

namespace racer {
namespace {

constexpr std::size_t kMaxRunBytes = 20;
constexpr int kMaxVersion = 1 << 30;

}  // namespace

Ownership::Ownership(std::vector<int> owners, int team_size)
    : owners_(std::move(owners)), versions_(owners_.size()), team_size_(team_size) {}

bool Ownership::merge(std::span<const Claim> claims, int drone) {
  bool affected = false;
  for (const Claim& claim : claims) {
    int& owner = owners_[claim.unit];
    int& version = versions_[claim.unit];
    if (std::tie(claim.version, claim.owner) <= std::tie(version, owner)) continue;
    affected |= (owner == drone) != (claim.owner == drone);
    owner = claim.owner;
    version = claim.version;
  }
  return affected;
}

void Ownership::encode(std::span<const Claim> claims, std::size_t max_bytes, ByteWriter& writer) {
  const std::size_t limit = writer.size() + max_bytes;
  int next_unit = 0;
  for (std::size_t first = 0; first < claims.size() && writer.size() + kMaxRunBytes < limit;) {
    const Claim& head = claims[first++];
    int length = 1;
    for (; first < claims.size() && claims[first].unit == head.unit + length &&
           claims[first].owner == head.owner && claims[first].version == head.version;
         ++first) {
      ++length;
    }
    for (const int field : {length, head.unit - next_unit, head.owner, head.version}) {
      writer.putVarint(field);
    }
    next_unit = head.unit + length;
  }
  writer.putVarint(0);
}

std::vector<Claim> Ownership::decode(ByteReader& reader) const {
  std::vector<Claim> claims;
  int unit = 0;
  while (const int length = reader.getBelow(unitCount() - unit + 1)) {
    unit += reader.getBelow(unitCount() - unit - length + 1);
    const int owner = reader.getBelow(team_size_);
    const int version = reader.getBelow(kMaxVersion);
    for (const int end = unit + length; unit < end; ++unit)
      claims.push_back({unit, owner, version});
  }
  return claims;
}

}  // namespace racer
