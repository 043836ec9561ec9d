#include "mapping/fusion/depth_fusion.hpp"

#include <gmock/gmock.h>

#include <limits>

#include "core/input_error.hpp"
#include "core/random.hpp"
#include "mapping/fusion/frame_view.hpp"
#include "tests/mapping/each_target.hpp"
#include "tests/mapping/map_helpers.hpp"

namespace racer {
namespace {

constexpr float kNoReturn = std::numeric_limits<float>::infinity();

struct Frame {
  Pose pose;
  DepthImage image;
};

/// Pillars, thin poles and single voxels, with a camera that works in doubles.
class BoxWorld {
 public:
  BoxWorld(const Vec3& origin, std::uint64_t seed)
      : grid_(Box(origin, origin + Vec3(7.5, 6.9, 2.7)), 0.1), random_(seed, "world") {
    for (int i = 0; i < 24; ++i) {
      const Index3 low = grid_.size().unaryExpr([&](int size) { return random_.below(size); });
      const std::array<Index3, 4> sizes = {{{8, 6, 30}, {0, 0, 30}, {20, 0, 0}, {0, 0, 0}}};
      obstacles_.emplace_back(low, low + sizes[i % 4]);
    }
  }

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] bool occupied(const Index3& voxel) const {
    return std::ranges::any_of(obstacles_, [&](const IndexBox& it) { return it.contains(voxel); });
  }

  Frame randomFrame(const CameraParams& camera) {
    Frame frame{{}, {camera.width, camera.height, {}}};
    do {
      frame.pose.position = grid_.origin() + grid_.bounds().sizes().unaryExpr([&](double size) {
        return random_.uniform(-0.3, size + 0.3);
      });
    } while (occupied(grid_.voxelAt(frame.pose.position)));
    for (const auto& [axis, most] : {std::pair(2, kPi), {1, 0.6}, {0, 0.6}}) {
      frame.pose.orientation *=
          Eigen::Quaterniond(Eigen::AngleAxisd(random_.uniform(-most, most), Vec3::Unit(axis)));
    }
    for (int row = 0; row < camera.height; ++row) {
      for (int column = 0; column < camera.width; ++column) {
        const Vec3 ray = frame.pose.orientation * camera.ray(column, row);
        frame.image.depths.push_back(depthAlong(frame.pose.position, ray, camera.range));
      }
    }
    return frame;
  }

 private:
  [[nodiscard]] float depthAlong(const Vec3& from, const Vec3& ray, double range) const {
    const Vec3 start = grid_.toVoxelUnits(from);
    const Vec3 inverse = grid_.voxelSize() * ray.cwiseInverse();
    double depth = kUnlimited;
    for (const IndexBox& obstacle : obstacles_) {
      double enter = 0.0;
      double leave = depth;
      for (int i = 0; i < 3; ++i) {
        const double low = (obstacle.min()[i] - start[i]) * inverse[i];
        const double high = (obstacle.max()[i] + 1 - start[i]) * inverse[i];
        enter = std::max(enter, std::min(low, high));
        leave = std::min(leave, std::max(low, high));
      }
      if (enter < leave) depth = enter;
    }
    return depth * ray.norm() <= range ? static_cast<float>(depth) : kNoReturn;
  }

  Grid grid_;
  Random random_;
  std::vector<IndexBox> obstacles_;
};

bool slowSeenThrough(const CameraParams& camera, const Frame& frame, const Vec3& centre) {
  const Vec3 body = frame.pose.orientation.conjugate() * (centre - frame.pose.position);
  if (body.x() <= 0 || body.norm() > camera.range) return false;
  const double column = (1 - body.y() / body.x() / camera.tanHalfWidth()) * camera.width / 2;
  const double row = (1 - body.z() / body.x() / camera.tanHalfHeight()) * camera.height / 2;
  if (column < 0 || column >= camera.width || row < 0 || row >= camera.height) return false;
  return body.x() <
         frame.image.depths[static_cast<int>(row) * camera.width + static_cast<int>(column)];
}

/// Whether a hair's move of the centre gives `answer`.
bool borderline(const CameraParams& camera, const Frame& frame, const Vec3& centre, bool answer) {
  bool found = false;
  forEachIndex({Index3::Constant(-1), Index3::Ones()}, [&](const Index3& step) {
    found |= slowSeenThrough(camera, frame, centre + 1e-5 * step.cast<double>()) == answer;
  });
  return found;
}

const Vec3 kSurveyOrigin(289814.23, 4320979.07, 170.5);
const CameraParams kOddCamera{
    .horizontal_fov_deg = 130, .vertical_fov_deg = 100, .range = 3, .width = 53, .height = 37};

TEST(FrameView, MatchesTheSlowTwinOnExactAndSpoiledImages) {
  BoxWorld world(kSurveyOrigin, 1);
  const Grid& grid = world.grid();
  Random random(1, "spoil");
  int seen_count = 0;
  for (int round = 0; round < 24; ++round) {
    const CameraParams camera = round % 2 == 0 ? CameraParams() : kOddCamera;
    Frame frame = world.randomFrame(camera);
    for (float& depth : frame.image.depths) {
      const std::array<float, 5> spoiled = {0.0F, -1.0F, std::nanf(""), kNoReturn, 1.3F};
      if (round % 3 == 0 && random.chance(0.01)) depth = spoiled[random.below(5)];
    }
    FrameView view(camera);
    view.set(grid, frame.image, frame.pose);
    forEachIndex(grid.allBlocks(), [&](const Index3& block) {
      BlockMask wanted;
      for (std::uint64_t& word : wanted) word = random.chance(0.2) ? 0 : random.next();
      const BlockMask seen = view.seenThrough(block, wanted);
      seen_count += countBits(seen);
      ASSERT_TRUE(!anyBit(seen) || std::ranges::count(view.blocks(), block) == 1);
      for (int offset = 0; offset < kBlockVoxels; ++offset) {
        const Index3 voxel = voxelAtOffset(block, offset);
        const bool answer = testBit(seen, offset);
        if (!testBit(wanted, offset) || !grid.contains(voxel)) {
          ASSERT_FALSE(answer);
        } else if (answer != slowSeenThrough(camera, frame, grid.centreOf(voxel))) {
          ASSERT_TRUE(borderline(camera, frame, grid.centreOf(voxel), answer)) << voxel;
        }
      }
    });
  }
  EXPECT_GT(seen_count, 30000);
}

TEST(DepthFusion, OneFrameMarksWhatItSeesAndNothingFalse) {
  const CameraParams camera;
  DepthFusion fusion({camera}, {});
  int returns = 0;
  int unmarked = 0;
  for (int seed = 0; seed < 30; ++seed) {
    BoxWorld world(seed % 2 == 0 ? kSurveyOrigin : Vec3(-3, -3, 0), seed);
    const Grid& grid = world.grid();
    const Frame frame = world.randomFrame(camera);
    OccupancyMap map(grid.bounds(), {});
    fusion.fuse(frame.image, frame.pose, map);

    forEachIndex(grid.allVoxels(), [&](const Index3& voxel) {
      if (map.at(voxel) != Occupancy::kUnknown) {
        ASSERT_EQ(map.at(voxel) == Occupancy::kOccupied, world.occupied(voxel)) << voxel;
      } else if (slowSeenThrough(camera, frame, grid.centreOf(voxel))) {
        ASSERT_TRUE(borderline(camera, frame, grid.centreOf(voxel), false)) << voxel;
      }
    });
    for (int pixel = 0; pixel < camera.width * camera.height; ++pixel) {
      if (frame.image.depths[pixel] == kNoReturn) continue;
      const Vec3 ray = camera.ray(pixel % camera.width, pixel / camera.width);
      const Index3 end = grid.voxelAt(frame.pose.position + frame.pose.orientation * ray *
                                                                (frame.image.depths[pixel] + 1e-5));
      if (!grid.contains(end)) continue;
      ++returns;
      unmarked += static_cast<int>(map.at(end) != Occupancy::kOccupied);
    }
  }
  EXPECT_GT(returns, 20000);
  EXPECT_LT(unmarked, returns / 1000) << "only end points on an edge may be dropped";
}

TEST(DepthFusion, EveryTargetGivesTheSameBytes) {
  CameraParams fine_odd_camera = kOddCamera;
  fine_odd_camera.width = 183;
  fine_odd_camera.height = 103;
  for (const CameraParams& camera : {CameraParams(), fine_odd_camera}) {
    BoxWorld world(kSurveyOrigin, 3);
    Random random(3, "noise");
    std::vector<Frame> frames;
    for (int i = 0; i < 20; ++i) {
      frames.push_back(world.randomFrame(camera));
      for (float& depth : frames.back().image.depths) {
        depth += random.chance(0.02) ? std::nanf("") : static_cast<float>(random.uniform(0, 0.1));
      }
    }
    std::vector<std::pair<std::vector<BlockState>, std::vector<BlockReport>>> results;
    forEachHighwayTarget([&] {
      OccupancyMap map(world.grid().bounds(), {});
      DepthFusion fusion({camera}, {});
      for (const Frame& frame : frames) fusion.fuse(frame.image, frame.pose, map);
      results.emplace_back(statesOf(map), map.takeNews());
      EXPECT_GT(results.back().second.size(), 100U);
      EXPECT_TRUE(results.back() == results.front());
    });
  }
}

TEST(DepthFusion, FollowsAWallThatComesAndGoes) {
  const CameraParams camera;
  OccupancyMap map(Box(Vec3(0, -2, 0), Vec3(6, 2, 2)), {});
  DepthFusion fusion({camera}, {});
  const auto frames_until = [&](Occupancy goal, float depth) {
    const DepthImage image{160, 120, std::vector(std::size_t{160} * 120, depth)};
    int needed = 0;
    for (int frame = 0; frame < 20; ++frame) {
      needed += static_cast<int>(map.at(map.grid().voxelAt({3.05, 0.05, 1.05})) != goal);
      fusion.fuse(image, levelPose({{1, 0, 1}, 0.0}), map);
    }
    return needed;
  };
  EXPECT_EQ(frames_until(Occupancy::kFree, kNoReturn), 1);
  EXPECT_EQ(frames_until(Occupancy::kOccupied, 2.0F), 6);   // from 0.12 to above 0.80
  EXPECT_EQ(frames_until(Occupancy::kFree, kNoReturn), 2);  // from 0.90
}

TEST(DepthFusion, IgnoresAPoseFarFromTheBoxAndRefusesBadInput) {
  OccupancyMap map(Box(Vec3::Zero(), Vec3::Ones()), {});
  DepthFusion fusion({}, {});
  const DepthImage image{160, 120, std::vector(std::size_t{160} * 120, 1.0F)};
  for (const double x : {-50.0, 1e30, std::nan("")}) {
    fusion.fuse(image, levelPose({{x, 0.5, 0.5}, 0.0}), map);
  }
  EXPECT_TRUE(map.takeChanges().empty());
  EXPECT_THROW(fusion.fuse({}, {}, map), std::invalid_argument);
  EXPECT_THROW(DepthFusion({}, {.occupied_probability = 0.95}), InputError);
}

std::string refusalOfCamera(const CameraParams& camera, double voxel_size) {
  try {
    const DepthFusion fusion({camera}, {.voxel_size = voxel_size});
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(DepthFusion, RefusesPixelsWiderThanVoxelsAndNamesAResolutionThatDoes) {
  using testing::HasSubstr;
  EXPECT_EQ(refusalOfCamera({.range = 7.0}, 0.1), "");
  EXPECT_THAT(refusalOfCamera({.range = 7.1}, 0.1), HasSubstr("diagonal is 0.102 m"));
  EXPECT_THAT(refusalOfCamera({}, 0.05), HasSubstr("camera.width=214 and camera.height=147"));
  EXPECT_EQ(refusalOfCamera({.width = 214, .height = 147}, 0.05), "");
  EXPECT_NE(refusalOfCamera({.width = 213, .height = 146}, 0.05), "");
  EXPECT_THAT(refusalOfCamera({.horizontal_fov_deg = 140, .range = 30}, 0.05),
              HasSubstr("more than the camera can have"));
}

TEST(DepthFusion, AChosenImageSizeIsTheUsualOneOrJustFineEnough) {
  const auto size_of = [](const CameraParams& asked, double voxel_size) {
    const CameraParams camera = withImageSize(asked, voxel_size);
    return std::pair(camera.width, camera.height);
  };
  EXPECT_EQ(size_of({.range = 7, .width = 0, .height = 0}, 0.1), std::pair(160, 120));
  EXPECT_EQ(size_of({.width = 0, .height = 0}, 0.05), std::pair(214, 147));
  EXPECT_EQ(size_of({.width = 32, .height = 24}, 0.05), std::pair(32, 24));
  Random random(1, "cameras");
  for (int trial = 0; trial < 200; ++trial) {
    const CameraParams asked = {random.uniform(20, 100), random.uniform(20, 100),
                                random.uniform(2, 15), trial % 2 == 0 ? 0 : 800, 0};
    const double voxel_size = random.uniform(0.05, 0.5);
    EXPECT_EQ(refusalOfCamera(withImageSize(asked, voxel_size), voxel_size), "") << trial;
  }
}

}  // namespace
}  // namespace racer
