#include "agents/localisation/image_store.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr int kPartBytes = 1350;
constexpr int kMostParts = 1000;
/// Metres of flight. Over less, odometry is about as good as a match.
constexpr double kShortestLoop = 8.0;
/// Only so many of its newest images are weighed for an attempt.
constexpr int kMostQueries = 12;

}  // namespace

ImageStore::ImageStore(int id, const MeasurementCodec& codec, const LocalisationParams& params,
                       double reach)
    : id_(id), codec_(codec), params_(params), reach_(reach) {}

void ImageStore::update(Tick now, const Trackpoint& own, double yaw, const Keyframes& keyframes,
                        ChunkExchange& exchange, Outbox& outbox) {
  request_ = {};
  if (params_.attempt_rate == 0.0) return;
  if (own.flown - kept_at_ >= params_.image_spacing) {
    kept_at_ = own.flown;
    const ImageId id = {id_, kept_++};
    request_.keep = id;
    send(now, id, images_[id] = {own, yaw}, exchange, outbox);
  }
  if (toSeconds(now - attempted_at_) * params_.attempt_rate < 1.0) return;
  chooseQuery(keyframes);
  if (request_.query) attempted_at_ = now;
}

/// The front end is a model, so the descriptors' bytes are blank. They cost air time all the same.
void ImageStore::send(Tick now, ImageId id, const Image& image, ChunkExchange& exchange,
                      Outbox& outbox) const {
  static constexpr std::array<std::uint8_t, kPartBytes> kDescriptors{};
  const int parts = (params_.image_size + kPartBytes - 1) / kPartBytes;
  for (int left = params_.image_size; left > 0 && !exchange.isAlone(); left -= kPartBytes) {
    ByteWriter message = beginChunk(MessageKind::kImage, exchange.nextId());
    message.putVarint(id.number);
    message.putVarint(parts);
    codec_.put(message, image.point);
    MeasurementCodec::putNumber(message, image.yaw);
    message.putBytes(std::span(kDescriptors).first(std::min(left, kPartBytes)));
    exchange.publish(now, Datagram(std::move(message)), outbox);
  }
}

bool ImageStore::read(ChunkId id, ByteReader message) {
  const int number = message.getBelow(kSequenceLimit);
  const int parts = message.getBelow(kMostParts);
  const Image image = {codec_.getTrackpoint(message), MeasurementCodec::getAngle(message), parts};
  if (!message.ok() || image.point.drone != id.origin) return false;
  --images_.try_emplace({id.origin, number}, image).first->second.parts_missing;
  return true;
}

bool ImageStore::mayMatch(const Image& query, const Image& other) const {
  return other.parts_missing == 0 &&
         (other.point.drone != id_ ||
          std::abs(other.point.flown - query.point.flown) >= kShortestLoop);
}

/// Attempts are scarce, so it spends one on the image that seems to look most nearly where another
/// does. The front end then searches all, as the estimate may be wrong.
void ImageStore::chooseQuery(const Keyframes& keyframes) {
  const auto focus_of = [&](const Image& image) {
    return keyframes.frameAt(image.point)(
        Vec3(image.point.position + 0.5 * reach_ * levelDirection(image.yaw)));
  };
  std::vector<std::pair<ImageId, Vec3>> queries;
  for (int number = std::max(0, kept_ - kMostQueries); number < kept_; ++number) {
    const Image& image = images_.at({id_, number});
    if (!image.is_tried) queries.emplace_back(ImageId{id_, number}, focus_of(image));
  }
  if (queries.empty()) return;
  double least = kUnlimited;
  for (const auto& [id, image] : images_) {
    const Vec3 focus = focus_of(image);
    for (const auto& [query, its_focus] : queries) {
      const double age = (kept_ - 1 - query.number) / static_cast<double>(kMostQueries);
      const double gap = std::min((focus - its_focus).norm(), reach_) + 0.5 * reach_ * age;
      if (gap >= least || !mayMatch(images_.at(query), image)) continue;
      least = gap;
      request_.query = query;
    }
  }
  if (!request_.query) return;
  Image& query = images_.at(*request_.query);
  query.is_tried = true;
  for (const auto& [id, image] : images_) {
    if (mayMatch(query, image)) request_.among.push_back(id);
  }
}

std::optional<Measurement> ImageStore::measurementOf(const PlaceMatch& match) const {
  const auto query = images_.find(match.query);
  const auto found = images_.find(match.found);
  if (query == images_.end() || found == images_.end() || found->second.parts_missing != 0)
    return std::nullopt;
  const Image& from = query->second;
  const Image& to = found->second;
  return Measurement{Measurement::Kind::kMatch, from.point, to.point,
                     yawRotation(from.yaw) * match.relative.position,
                     wrapAngle(from.yaw + match.relative.yaw - to.yaw)};
}

}  // namespace racer
