#pragma once

#include <map>

#include "agents/comms/chunk_exchange.hpp"
#include "estimation/graph/uncertainty.hpp"
#include "estimation/measurements/measurement_codec.hpp"
#include "mapping/submaps/mosaic.hpp"

namespace racer {

/// The team's submaps, each hung on a point of its drone's flight. They move with the graph, but
/// for the drone's own newest, which keep to its odometry.
class SubmapKeeper {
 public:
  /// A submap covers `length` metres of flight, and `reach` metres round that.
  SubmapKeeper(OccupancyMap& map, const MapParams& params, const MeasurementCodec& codec,
               double length, double reach);

  [[nodiscard]] bool isFull(const Trackpoint& own) const {
    return own_.empty() || own.flown - anchors_[own_.back()].point.flown >= length_;
  }
  /// Ends the open submap, and begins one in `frame`: from the odometry's to the map's.
  void begin(Tick now, const Trackpoint& own, const LevelTransform& frame, ChunkExchange& exchange,
             Outbox& outbox);
  /// The open submap, for fusion.
  OccupancyMap& open() { return open_; }
  /// What the body takes up is free.
  void noteBody(const Vec3& position, double radius);
  /// Ends a frame: brings the map up to date, and now and then the team.
  void update(Tick now, ChunkExchange& exchange, Outbox& outbox);

  /// A teammate's chunk. Returns false if it is malformed.
  bool read(ChunkId id, ByteReader message, const Keyframes& keyframes);
  /// After a solve.
  void follow(const Keyframes& keyframes, std::span<const Uncertainty> uncertainties);

  /// About how far the drone has flown since its own sensor showed a place of the map to be free.
  /// Infinite if that is long ago.
  [[nodiscard]] double flownSinceSeeing(const Vec3& place, double flown) const;
  /// How far off the submap may be that shows a place to be free: a standard deviation in metres.
  [[nodiscard]] double doubtAt(const Vec3& place) const;

 private:
  struct Anchor {
    Trackpoint point;
    /// From the odometry frame to that in which the submap was drawn.
    LevelTransform drawn_in;
    /// Against the drone, at the last solve.
    double doubt = 0.0;
  };

  [[nodiscard]] std::span<const int> recent() const {
    return std::span(own_).subspan(first_recent_);
  }
  void place(int submap, const LevelTransform& frame, double tolerance);
  void send(Tick now, ChunkExchange& exchange, Outbox& outbox);

  MeasurementCodec codec_;
  double length_;
  double reach_;
  Mosaic mosaic_;
  OccupancyMap open_;
  /// By submap.
  std::vector<Anchor> anchors_;
  /// The teammates' submaps, by drone and its own number for them.
  std::map<std::pair<int, int>, int> theirs_;
  /// The last is the open one, and those from `first_recent_` on keep to the odometry.
  std::vector<int> own_;
  std::size_t first_recent_ = 0;
  std::vector<BlockId> unsent_;
  Tick sent_at_ = kLongAgo;
};

}  // namespace racer
