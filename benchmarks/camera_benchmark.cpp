// The depth camera beside Embree. Both turn a pose into a whole depth image.
#include <embree3/rtcore.h>

#include <algorithm>
#include <limits>
#include <memory>
#include <stdexcept>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include "benchmarks/comparison.hpp"
#include "sim/sensors/camera.hpp"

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

/// The same merged boxes that our camera gets, at twelve triangles each.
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

/// Traces an image in coherent tiles of kColumns × kRows pixels, which must divide it. A tile is
/// one packet if there is a packet of its size, and otherwise a stream of packets of 16.
template <class Packet, int kColumns, int kRows>
class EmbreeCamera {
 public:
  EmbreeCamera(const CameraParams& params, const ObstacleBoxes& boxes)
      : scene_(embreeScene(boxes)), width_(params.width), depths_(params.width * params.height) {
    for (int row = 0; row < params.height; row += kRows) {
      for (int column = 0; column < params.width; column += kColumns) {
        Tile& tile = tiles_.emplace_back();
        tile.first_pixel = row * width_ + column;
        for (int i = 0; i < kRays; ++i) {
          const Vec3 ray = params.ray(column + i % kColumns, row + i / kColumns);
          tile.left[i] = static_cast<float>(ray.y());
          tile.up[i] = static_cast<float>(ray.z());
          tile.farthest[i] = static_cast<float>(params.range / ray.norm());
        }
      }
    }
    valid_.fill(-1);
    rtcInitIntersectContext(&context_);
    context_.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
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
    std::array<float, kRays> left;
    std::array<float, kRays> up;
    std::array<float, kRays> farthest;
  };

  static void aim(const Tile& tile, const Eigen::Vector3f& origin, const Eigen::Matrix3f& axes,
                  Packets& packets) {
    for (int first = 0; first < kRays; first += kLanes) {
      auto& [ray, hit] = packets[first / kLanes];
      for (int lane = 0; lane < kLanes; ++lane) {
        const int i = first + lane;
        ray.org_x[lane] = origin.x();
        ray.org_y[lane] = origin.y();
        ray.org_z[lane] = origin.z();
        ray.dir_x[lane] = axes(0, 0) + axes(0, 1) * tile.left[i] + axes(0, 2) * tile.up[i];
        ray.dir_y[lane] = axes(1, 0) + axes(1, 1) * tile.left[i] + axes(1, 2) * tile.up[i];
        ray.dir_z[lane] = axes(2, 0) + axes(2, 1) * tile.left[i] + axes(2, 2) * tile.up[i];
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
  int width_;
  std::vector<Tile> tiles_;
  std::vector<float> depths_;
};

void countRays(benchmark::State& state, const RecordedFlight& flight) {
  state.SetItemsProcessed(state.iterations() * std::ssize(flight.frames) * flight.camera.width *
                          flight.camera.height);
}

void castWithOurs(benchmark::State& state, const RecordedFlight& flight) {
  const ObstacleBoxes boxes(*flight.scene.world);
  Camera camera(flight.camera);
  while (state.KeepRunning()) {
    for (const RecordedFrame& frame : flight.frames) {
      benchmark::DoNotOptimize(camera.capture(boxes, frame.pose).depths.data());
    }
  }
  countRays(state, flight);
}

template <class Packet, int kColumns, int kRows>
void castWithEmbree(benchmark::State& state, const RecordedFlight& flight) {
  constexpr float kSameDepth = 1e-3F;
  [[maybe_unused]] const FlushDenormals flush;
  EmbreeCamera<Packet, kColumns, kRows> camera(flight.camera, ObstacleBoxes(*flight.scene.world));
  while (state.KeepRunning()) {
    for (const RecordedFrame& frame : flight.frames) {
      benchmark::DoNotOptimize(camera.capture(frame.pose).data());
    }
  }
  countRays(state, flight);

  Agreement agreement;
  for (const auto& [pose, ours] : flight.frames) {
    const std::vector<float>& theirs = camera.capture(pose);
    for (std::size_t i = 0; i < theirs.size(); ++i) {
      agreement.add(theirs[i] == ours.depths[i] ||
                    std::abs(theirs[i] - ours.depths[i]) < kSameDepth);
    }
  }
  agreement.report(state, "agreement", 0.9999);
}

}  // namespace

std::vector<Contender> cameraContenders() {
  return {{"camera", "ours", castWithOurs},
          {"camera", "Embree, packets of 8", castWithEmbree<RTCRayHit8, 4, 2>},
          {"camera", "Embree, packets of 16", castWithEmbree<RTCRayHit16, 4, 4>},
          {"camera", "Embree, streams of 64", castWithEmbree<RTCRayHit16, 8, 8>},
          {"camera", "Embree, streams of 256", castWithEmbree<RTCRayHit16, 32, 8>}};
}

}  // namespace racer
