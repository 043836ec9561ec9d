#include "agents/localisation/submap_keeper.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr Tick kSendingPeriod = 3 * kTicksPerSecond / 10;
/// In voxels. A submap stays until some part of it would move further, as each move costs plans.
constexpr double kLeastMove = 1.0;
constexpr double kAnyMove = 0.01;
/// The own submaps of so many of their lengths of flight keep to the odometry.
constexpr double kRecentLengths = 1.9;
/// Metres. What the drone saw before that is no surer than what its team did.
constexpr double kLongAgoFlown = 25.0;

}  // namespace

SubmapKeeper::SubmapKeeper(OccupancyMap& map, const MapParams& params,
                           const MeasurementCodec& codec, double length, double reach)
    : codec_(codec),
      length_(length),
      reach_(reach),
      mosaic_(map),
      open_(mosaic_.grid().bounds(), params) {}

void SubmapKeeper::begin(Tick now, const Trackpoint& own, const LevelTransform& frame,
                         ChunkExchange& exchange, Outbox& outbox) {
  send(now, exchange, outbox);
  open_.clear();
  while (recent().size() > 1 &&
         own.flown - anchors_[recent()[1]].point.flown >= kRecentLengths * length_)
    ++first_recent_;
  for (const int submap : recent()) place(submap, frame, kAnyMove);
  own_.push_back(mosaic_.add(true, {}));
  anchors_.push_back({own, frame});
}

void SubmapKeeper::noteBody(const Vec3& position, double radius) {
  const Grid& grid = open_.grid();
  const Vec3 reach = Vec3::Constant(radius);
  forEachIndex(grid.voxelsIn({position - reach, position + reach}), [&](const Index3& voxel) {
    if ((grid.centreOf(voxel) - position).norm() > radius || open_.at(voxel) != Occupancy::kUnknown)
      return;
    BlockState state;
    setBit(state.free, offsetInBlock(voxel));
    open_.merge(grid.blockId(blockOf(voxel)), state);
  });
}

void SubmapKeeper::update(Tick now, ChunkExchange& exchange, Outbox& outbox) {
  for (const BlockChange& change : open_.takeChanges()) {
    mosaic_.draw(own_.back(), change.id, open_.block(change.id), 0);
    unsent_.push_back(change.id);
  }
  mosaic_.paint(own_.back());
  if (now - sent_at_ >= kSendingPeriod) send(now, exchange, outbox);
}

/// Whole blocks, so that a later chunk simply replaces an earlier one.
void SubmapKeeper::send(Tick now, ChunkExchange& exchange, Outbox& outbox) {
  sent_at_ = now;
  std::vector<BlockId> ids = std::exchange(unsent_, {});
  if (ids.empty() || exchange.isAlone()) return;
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  std::vector<BlockReport> reports;
  reports.reserve(ids.size());
  for (const BlockId id : ids) reports.push_back({id, 0, open_.block(id)});

  const Anchor& anchor = anchors_[own_.back()];
  ByteWriter head;
  head.putVarint(own_.back());
  codec_.put(head, anchor.point);
  codec_.putPlace(head, anchor.drawn_in(anchor.point.position));
  MeasurementCodec::putNumber(head, anchor.drawn_in.yaw());
  for (const Datagram& chunk : encodeChunks(exchange.nextId(), reports, head.take()))
    exchange.publish(now, chunk, outbox);
}

bool SubmapKeeper::read(ChunkId id, ByteReader message, const Keyframes& keyframes) {
  const int number = message.getBelow(kSequenceLimit);
  const Trackpoint point = codec_.getTrackpoint(message);
  const Vec3 drawn_at = codec_.getPlace(message);
  const LevelTransform drawn_in(point.position, drawn_at, MeasurementCodec::getAngle(message));
  std::vector<BlockReport> reports;
  if (!decodeReports(message, mosaic_.grid().blockCount(), reports) || point.drone != id.origin)
    return false;
  const auto [entry, is_new] = theirs_.try_emplace({id.origin, number}, 0);
  if (is_new) {
    entry->second = mosaic_.add(false, keyframes.frameAt(point) * drawn_in.inverse());
    anchors_.push_back({point, drawn_in});
  }
  for (const BlockReport& report : reports)
    mosaic_.draw(entry->second, report.id, report.state, id.sequence);
  return true;
}

void SubmapKeeper::follow(const Keyframes& keyframes, std::span<const Uncertainty> uncertainties) {
  for (int submap = 0; submap < std::ssize(anchors_); ++submap) {
    if (std::ranges::binary_search(recent(), submap)) continue;
    Anchor& anchor = anchors_[submap];
    anchor.doubt = std::sqrt(uncertainties[keyframes.nearestTo(anchor.point)].position);
    place(submap, keyframes.frameAt(anchor.point), kLeastMove);
  }
}

void SubmapKeeper::place(int submap, const LevelTransform& frame, double tolerance) {
  const Anchor& anchor = anchors_[submap];
  const LevelTransform now = mosaic_.placementOf(submap) * anchor.drawn_in;
  const Vec3& point = anchor.point.position;
  const double move = std::max((frame(point) - now(point)).cwiseAbs().maxCoeff(),
                               reach_ * std::abs(frame.yaw() - now.yaw()));
  if (move > tolerance * mosaic_.grid().voxelSize())
    mosaic_.move(submap, frame * anchor.drawn_in.inverse());
}

double SubmapKeeper::flownSinceSeeing(const Vec3& place, double flown) const {
  double ended = flown;
  for (auto submap = own_.rbegin(); submap != own_.rend() && flown - ended < kLongAgoFlown;
       ++submap) {
    const double began = anchors_[*submap].point.flown;
    if (mosaic_.showsFree(*submap, place)) return flown - 0.5 * (began + ended);
    ended = began;
  }
  return kUnlimited;
}

double SubmapKeeper::doubtAt(const Vec3& place) const {
  const std::optional<int> submap = mosaic_.firstToShowFree(place);
  return submap ? anchors_[*submap].doubt : 0.0;
}

}  // namespace racer
