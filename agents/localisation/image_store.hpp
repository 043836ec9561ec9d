#pragma once

#include <map>

#include "agents/comms/chunk_exchange.hpp"
#include "agents/localisation/localisation_params.hpp"
#include "estimation/graph/keyframes.hpp"
#include "estimation/measurements/measurement_codec.hpp"

namespace racer {

/// What a drone asks of its image front end in one frame.
struct PlaceRequest {
  /// Keep what the sensor sees now, under this name.
  std::optional<ImageId> keep;
  /// Look for this image's place among the others, all of which the drone holds.
  std::optional<ImageId> query;
  std::vector<ImageId> among;
};

/// The keyframes' images that a drone holds: its own, and each teammate's whose last byte has come.
class ImageStore {
 public:
  ImageStore(int id, const MeasurementCodec& codec, const LocalisationParams& params, double reach);

  /// Once a frame. Now and then it keeps an image, and broadcasts it.
  void update(Tick now, const Trackpoint& own, double yaw, const Keyframes& keyframes,
              ChunkExchange& exchange, Outbox& outbox);
  [[nodiscard]] const PlaceRequest& request() const { return request_; }
  /// A part of a teammate's image. Returns false if it is malformed.
  bool read(ChunkId id, ByteReader message);
  /// Empty unless it holds both images.
  [[nodiscard]] std::optional<Measurement> measurementOf(const PlaceMatch& match) const;

 private:
  struct Image {
    Trackpoint point;
    /// In the odometry frame.
    double yaw = 0.0;
    int parts_missing = 0;
    bool is_tried = false;
  };

  void send(Tick now, ImageId id, const Image& image, ChunkExchange& exchange,
            Outbox& outbox) const;
  void chooseQuery(const Keyframes& keyframes);
  [[nodiscard]] bool mayMatch(const Image& query, const Image& other) const;

  int id_;
  MeasurementCodec codec_;
  LocalisationParams params_;
  double reach_;
  std::map<ImageId, Image> images_;
  int kept_ = 0;
  double kept_at_ = -kUnlimited;
  Tick attempted_at_ = kLongAgo;
  PlaceRequest request_;
};

}  // namespace racer
