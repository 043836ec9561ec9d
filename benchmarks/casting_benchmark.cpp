// The sensors beside Embree. Both turn a pose into a whole depth image.
#include <embree3/rtcore.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <stdexcept>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "benchmarks/comparison.hpp"
#include "core/sensors/ray_table.hpp"
#include "sim/sensors/scanner.hpp"

namespace racer {
namespace {

/// Embree's manual asks for denormals to be flushed to zero.
class FlushDenormals {
#ifdef __SSE2__
 public:
  FlushDenormals() { _mm_setcsr(before_ | kFlushToZero | kDenormalsAreZero); }
  ~FlushDenormals() { _mm_setcsr(before_); }

 private:
  static constexpr unsigned kFlushToZero = 0x8000;
  static constexpr unsigned kDenormalsAreZero = 0x0040;
  unsigned before_ = _mm_getcsr();
#endif
};

template <class Handle>
using EmbreeOwner = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

/// The same merged boxes that our sensors get, at twelve triangles each.
void fillWithBoxes(RTCGeometry mesh, const ObstacleBoxes& boxes) {
  constexpr std::array<unsigned, 36> kTriangles = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6,
                                                   0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7,
                                                   0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
  auto* vertex = static_cast<float*>(rtcSetNewGeometryBuffer(
      mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 3 * sizeof(float), 8 * boxes.size()));
  auto* index = static_cast<unsigned*>(rtcSetNewGeometryBuffer(
      mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 3 * sizeof(unsigned), 12 * boxes.size()));
  const Grid& grid = boxes.grid();
  for (int box = 0; box < boxes.size(); ++box) {
    for (const unsigned corner : kTriangles) *index++ = 8 * box + corner;
    for (int corner = 0; corner < 8; ++corner) {
      for (int axis = 0; axis < 3; ++axis) {
        const float* faces = ((corner >> axis) & 1) != 0 ? boxes.highs(axis) : boxes.lows(axis);
        *vertex++ = static_cast<float>(grid.origin()[axis] + grid.voxelSize() * faces[box]);
      }
    }
  }
}

EmbreeOwner<RTCScene> embreeScene(const ObstacleBoxes& boxes) {
  const EmbreeOwner<RTCDevice> device(rtcNewDevice("threads=1"), rtcReleaseDevice);
  if (!device) throw std::runtime_error("Embree does not run on this processor");
  const EmbreeOwner<RTCGeometry> mesh(rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE),
                                      rtcReleaseGeometry);
  fillWithBoxes(mesh.get(), boxes);
  rtcCommitGeometry(mesh.get());
  EmbreeOwner<RTCScene> scene(rtcNewScene(device.get()), rtcReleaseScene);
  rtcSetSceneBuildQuality(scene.get(), RTC_BUILD_QUALITY_HIGH);
  rtcAttachGeometry(scene.get(), mesh.get());
  rtcCommitScene(scene.get());
  return scene;
}

/// Traces a frame in coherent tiles of kColumns × kRows pixels; the last ones overlap those before.
/// A tile is one packet if there is a packet of its size, and otherwise a stream of packets of 16.
template <class Packet, int kColumns, int kRows>
class EmbreeScanner {
 public:
  EmbreeScanner(const SensorParams& sensor, const ObstacleBoxes& boxes)
      : scene_(embreeScene(boxes)), sensor_(sensor) {
    layTiles(sensor.isLidar() ? raysOf(latticeOf(sensor.lidar, 0)) : raysOf(sensor.camera));
    valid_.fill(-1);
    rtcInitIntersectContext(&context_);
    context_.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  }

  /// Readies the rays of a frame, which is not timed.
  void prepare(const DepthImage& image) {
    if (sensor_.isLidar()) layTiles(raysOf(latticeOf(sensor_.lidar, image.number)));
  }

  const std::vector<float>& capture(const Pose& pose) {
    const Eigen::Matrix3f axes = pose.orientation.toRotationMatrix().cast<float>();
    const Eigen::Vector3f origin = pose.position.cast<float>();
    for (const Tile& tile : tiles_) {
      Packets packets;
      aim(tile, origin, axes, packets);
      trace(packets);
      for (int i = 0; i < kRays; ++i) {
        const Packet& packet = packets[i / kLanes];
        depths_[tile.first_pixel + i / kColumns * width_ + i % kColumns] =
            packet.hit.geomID[i % kLanes] == RTC_INVALID_GEOMETRY_ID
                ? std::numeric_limits<float>::infinity()
                : packet.ray.tfar[i % kLanes];
      }
    }
    return depths_;
  }

 private:
  static constexpr int kRays = kColumns * kRows;
  static constexpr int kLanes = std::extent_v<decltype(Packet::ray.tfar)>;
  using Packets = std::array<Packet, kRays / kLanes>;

  struct Tile {
    int first_pixel;
    std::array<float, kRays> forward;
    std::array<float, kRays> left;
    std::array<float, kRays> up;
    std::array<float, kRays> farthest;
  };

  void layTiles(const RayTable& rays) {
    width_ = static_cast<int>(rays.lefts.size());
    const auto height = static_cast<int>(rays.ups.size());
    depths_.resize(static_cast<std::size_t>(width_) * height);
    tiles_.clear();
    for (int row = 0; row < height; row += kRows) {
      for (int column = 0; column < width_; column += kColumns) {
        layTile(rays, std::min(column, width_ - kColumns), std::min(row, height - kRows));
      }
    }
  }

  void layTile(const RayTable& rays, int first_column, int first_row) {
    Tile& tile = tiles_.emplace_back();
    tile.first_pixel = first_row * width_ + first_column;
    for (int i = 0; i < kRays; ++i) {
      const int column = first_column + i % kColumns;
      const int row = first_row + i / kColumns;
      const Eigen::Vector3f ray =
          Eigen::Vector3f(rays.forwards[column], rays.lefts[column], rays.ups[row]) /
          rays.lengths[row];
      tile.forward[i] = ray.x();
      tile.left[i] = ray.y();
      tile.up[i] = ray.z();
      tile.farthest[i] = static_cast<float>(sensor_.range()) / ray.norm();
    }
  }

  static void aim(const Tile& tile, const Eigen::Vector3f& origin, const Eigen::Matrix3f& axes,
                  Packets& packets) {
    for (int first = 0; first < kRays; first += kLanes) {
      auto& [ray, hit] = packets[first / kLanes];
      for (int lane = 0; lane < kLanes; ++lane) {
        const int i = first + lane;
        ray.org_x[lane] = origin.x();
        ray.org_y[lane] = origin.y();
        ray.org_z[lane] = origin.z();
        ray.dir_x[lane] =
            axes(0, 0) * tile.forward[i] + axes(0, 1) * tile.left[i] + axes(0, 2) * tile.up[i];
        ray.dir_y[lane] =
            axes(1, 0) * tile.forward[i] + axes(1, 1) * tile.left[i] + axes(1, 2) * tile.up[i];
        ray.dir_z[lane] =
            axes(2, 0) * tile.forward[i] + axes(2, 1) * tile.left[i] + axes(2, 2) * tile.up[i];
        ray.tnear[lane] = ray.time[lane] = 0.0F;
        ray.tfar[lane] = tile.farthest[i];
        ray.mask[lane] = ~0U;
        ray.flags[lane] = 0;
        hit.geomID[lane] = RTC_INVALID_GEOMETRY_ID;
      }
    }
  }

  void trace(Packets& packets) {
    if constexpr (kRays > kLanes) {
      rtcIntersectNM(scene_.get(), &context_, reinterpret_cast<RTCRayHitN*>(packets.data()), kLanes,
                     packets.size(), sizeof(Packet));
    } else if constexpr (kLanes == 8) {
      rtcIntersect8(valid_.data(), scene_.get(), &context_, packets.data());
    } else {
      rtcIntersect16(valid_.data(), scene_.get(), &context_, packets.data());
    }
  }

  alignas(64) std::array<int, kLanes> valid_{};
  EmbreeOwner<RTCScene> scene_;
  RTCIntersectContext context_{};
  SensorParams sensor_;
  int width_ = 0;
  std::vector<Tile> tiles_;
  std::vector<float> depths_;
};

void countRays(benchmark::State& state, const RecordedFlight& flight) {
  state.SetItemsProcessed(state.iterations() * std::ssize(flight.frames) *
                          std::ssize(flight.frames.front().image.depths));
}

void castWithOurs(benchmark::State& state, const RecordedFlight& flight) {
  const ObstacleBoxes boxes(*flight.scene.world);
  const std::unique_ptr<Scanner> scanner = makeScanner(flight.sensor);
  while (state.KeepRunning()) {
    for (const RecordedFrame& frame : flight.frames) {
      benchmark::DoNotOptimize(
          scanner->capture(boxes, frame.pose, frame.image.number).depths.data());
    }
  }
  countRays(state, flight);
}

template <class Packet, int kColumns, int kRows>
void castWithEmbree(benchmark::State& state, const RecordedFlight& flight) {
  constexpr float kSameDepth = 1e-3F;
  [[maybe_unused]] const FlushDenormals flush;
  EmbreeScanner<Packet, kColumns, kRows> scanner(flight.sensor, ObstacleBoxes(*flight.scene.world));
  while (state.KeepRunning()) {
    for (const RecordedFrame& frame : flight.frames) {
      state.PauseTiming();
      scanner.prepare(frame.image);
      state.ResumeTiming();
      benchmark::DoNotOptimize(scanner.capture(frame.pose).data());
    }
  }
  countRays(state, flight);

  Agreement agreement;
  for (const auto& [pose, ours] : flight.frames) {
    scanner.prepare(ours);
    const std::vector<float>& theirs = scanner.capture(pose);
    for (std::size_t i = 0; i < theirs.size(); ++i) {
      agreement.add(theirs[i] == ours.depths[i] ||
                    std::abs(theirs[i] - ours.depths[i]) < kSameDepth);
    }
  }
  agreement.report(state, "agreement", 0.9999);
}

}  // namespace

std::vector<Contender> castingContenders() {
  std::vector<Contender> contenders;
  for (const SensorKind sensor : {SensorKind::kCamera, SensorKind::kLidar}) {
    const std::string kernel(SensorParams::kKinds[static_cast<std::size_t>(sensor)]);
    contenders.insert(
        contenders.end(),
        {{kernel, "ours", castWithOurs, sensor},
         {kernel, "Embree, packets of 8", castWithEmbree<RTCRayHit8, 4, 2>, sensor},
         {kernel, "Embree, packets of 16", castWithEmbree<RTCRayHit16, 4, 4>, sensor},
         {kernel, "Embree, streams of 64", castWithEmbree<RTCRayHit16, 8, 8>, sensor},
         {kernel, "Embree, streams of 256", castWithEmbree<RTCRayHit16, 32, 8>, sensor}});
  }
  return contenders;
}

}  // namespace racer
