#include "scenes/generators/building_doors.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace racer {
namespace {

/// Of wall on each side of an opening, in decimetres.
constexpr int kJamb = 3;
constexpr int kArchWidening = 10;
/// That a wall has a door which is not needed, and so closes a loop.
constexpr double kSpareDoorChance = 0.15;
constexpr double kGalleryChance = 0.5;

/// Two rooms that share a wall.
struct Neighbours {
  std::array<int, 2> rooms;
  Plot line;
};

std::vector<Neighbours> neighboursAmong(const std::vector<Room>& rooms) {
  std::vector<Neighbours> pairs;
  for (int one = 0; one < std::ssize(rooms); ++one) {
    for (int other = 0; other < one; ++other) {
      const Plot line = rooms[one].plot.intersection(rooms[other].plot);
      if (!line.isEmpty() && line.sizes().sum() > 0) pairs.push_back({{one, other}, line});
    }
  }
  return pairs;
}

class Joiner {
 public:
  Joiner(const std::vector<Room>& rooms, bool is_ground_floor, const BuildingSizes& sizes,
         Random& random)
      : rooms_(rooms),
        is_ground_floor_(is_ground_floor),
        sizes_(sizes),
        random_(random),
        parts_(rooms.size()),
        has_opening_(rooms.size()) {}

  [[nodiscard]] int count(const Neighbours& pair, Room::Use use) const {
    return static_cast<int>(
        std::ranges::count_if(pair.rooms, [&](int room) { return rooms_[room].use == use; }));
  }

  Partition wallBetween(const Neighbours& pair) {
    Partition wall = isOverVoid(pair) ? gallery(pair) : doorway(pair);
    if (wall.gap == Partition::Gap::kNone) return wall;
    for (const int room : pair.rooms) has_opening_[room] = true;
    if (!isOverVoid(pair)) parts_.union_set(pair.rooms[0], pair.rooms[1]);
    return wall;
  }

  /// The last room is one with a floor.
  bool hasJoinedAll() {
    const int last = static_cast<int>(rooms_.size()) - 1;
    for (int room = 0; room < last; ++room) {
      const bool is_void = !is_ground_floor_ && rooms_[room].use == Room::Use::kAtrium;
      if (is_void ? !has_opening_[room] : !areJoined(room, last)) return false;
    }
    return true;
  }

 private:
  bool areJoined(int one, int other) { return parts_.find_set(one) == parts_.find_set(other); }

  [[nodiscard]] bool isOverVoid(const Neighbours& pair) const {
    return !is_ground_floor_ && count(pair, Room::Use::kAtrium) > 0;
  }

  Partition gallery(const Neighbours& pair) {
    const bool is_first = std::ranges::any_of(pair.rooms, [&](int room) {
      return rooms_[room].use == Room::Use::kAtrium && !has_opening_[room];
    });
    const int length = pair.line.sizes().sum() - 2 * kJamb;
    if (length < sizes_.door || count(pair, Room::Use::kStairwell) > 0) return {pair.line};
    if (!is_first && count(pair, Room::Use::kCorridor) == 0 && !random_.chance(kGalleryChance)) {
      return {pair.line};
    }
    return {pair.line, Partition::Gap::kOverParapet, drawOpening(pair.line, length)};
  }

  Partition doorway(const Neighbours& pair) {
    Plot level = pair.line;
    for (const int room : pair.rooms) {
      if (rooms_[room].use == Room::Use::kStairwell) level.clamp(rooms_[room].landing);
    }
    const int widest = level.isEmpty() ? 0 : level.sizes().sum() - 2 * kJamb;
    if (widest < sizes_.door) return {pair.line};
    if (count(pair, Room::Use::kCorridor) + count(pair, Room::Use::kAtrium) == 2) {
      return {pair.line, Partition::Gap::kArch,
              drawOpening(level, std::min(widest, 2 * sizes_.door + kArchWidening))};
    }
    if (areJoined(pair.rooms[0], pair.rooms[1]) && !random_.chance(kSpareDoorChance)) {
      return {pair.line};
    }
    return {pair.line, Partition::Gap::kDoor, drawOpening(level, sizes_.door)};
  }

  Plot drawOpening(Plot line, int width) {
    const int axis = line.sizes().x() > 0 ? 0 : 1;
    line.min()[axis] += kJamb + random_.below(line.sizes()[axis] - 2 * kJamb - width + 1);
    line.max()[axis] = line.min()[axis] + width;
    return line;
  }

  const std::vector<Room>& rooms_;
  bool is_ground_floor_;
  const BuildingSizes& sizes_;
  Random& random_;
  /// Of rooms that one can walk between.
  boost::disjoint_sets_with_storage<> parts_;
  std::vector<bool> has_opening_;
};

}  // namespace

/// Kruskal's spanning tree, in which the walls of corridors come first.
bool joinRooms(StoreyPlan& storey, bool is_ground_floor, const BuildingSizes& sizes,
               Random& random) {
  Joiner joiner(storey.rooms, is_ground_floor, sizes, random);
  std::vector<Neighbours> pairs = neighboursAmong(storey.rooms);
  random.shuffle(pairs);
  std::stable_partition(pairs.begin(), pairs.end(), [&](const Neighbours& pair) {
    return joiner.count(pair, Room::Use::kCorridor) > 0;
  });
  for (const Neighbours& pair : pairs) storey.partitions.push_back(joiner.wallBetween(pair));
  return joiner.hasJoinedAll();
}

}  // namespace racer
