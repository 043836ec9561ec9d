#include <gtest/gtest.h>

#include "agents/localisation/image_store.hpp"
#include "agents/localisation/submap_keeper.hpp"
#include "agents/perception/detection_filter.hpp"
#include "agents/safety/stale_space.hpp"
#include "planning/trajectory/straight_flight.hpp"
#include "tests/planning/scripted_map.hpp"

namespace racer {
namespace {

TEST(DetectionFilter, PassesADroneFromItsSecondSightingAndNoLoneAlarm) {
  DetectionFilter filter(1.5);
  const auto confirmed = [&](double seconds, const std::vector<Vec3>& detections) {
    return filter.confirm(toTicks(seconds), {}, detections).size();
  };
  EXPECT_EQ(confirmed(0.0, {{3, 0, 0}}), 0U);
  EXPECT_EQ(confirmed(0.1, {{2.85, 0, 0}, {0, 2, 0}}), 1U);
  EXPECT_EQ(confirmed(0.2, {}), 0U);
  EXPECT_EQ(confirmed(0.3, {{2.55, 0, 0}, {0, -2, 0}}), 1U);
}

TEST(ImageStore, OffersATeammatesImageOnlyOnceAllOfItHasCome) {
  const MeasurementCodec codec({Vec3::Zero(), Vec3(10, 10, 2)}, 2);
  const Keyframes keyframes(std::array{Viewpoint{{1, 1, 1}}, Viewpoint{{1, 2, 1}}}, 0.5);
  std::array peers = {PeerTable(0, 2, 1.0), PeerTable(1, 2, 1.0)};
  std::array exchanges = {ChunkExchange(peers[0], {}, 1), ChunkExchange(peers[1], {}, 1)};
  std::array stores = {ImageStore(0, codec, {}, 4.5), ImageStore(1, codec, {}, 4.5)};
  const auto update = [&](int id, Tick now) {
    Outbox sent;
    stores[id].update(now, keyframes.first(id).point, 0.5 * kPi * id, keyframes, exchanges[id],
                      sent);
    return sent;
  };
  const Outbox parts = update(1, 0);
  std::size_t bytes = 0;
  for (const Datagram& part : parts) bytes += part.size();
  EXPECT_GT(bytes, LocalisationParams().image_size);

  const PlaceMatch match = {{0, 0}, {1, 0}, {{0, 1, 0}, 0.5 * kPi + 0.1}};
  for (const Datagram& part : parts) {
    update(0, 0);
    EXPECT_FALSE(stores[0].request().query);
    EXPECT_FALSE(stores[0].measurementOf(match));
    ASSERT_TRUE(stores[0].read({1, 0}, bodyOfChunk(part)));
  }
  update(0, 1);
  EXPECT_EQ(stores[0].request().among, std::vector{match.found});
  EXPECT_NEAR(stores[0].measurementOf(match).value_or(Measurement()).turn, 0.1, 1e-6);
}

TEST(StaleSpace, BarsPassingNearAnObstacleThatIsNeitherFacedNorLatelySeen) {
  OccupancyMap map({Vec3::Zero(), Vec3(10, 6, 3)}, {});
  report(map, {Vec3(5, 3.5, 0), Vec3(5.5, 4, 3)}, Occupancy::kOccupied);
  DistanceField obstacles = DistanceField::toKnownObstacles(map);
  const auto is_barred = [&](double y, double yaw, double flown_since) {
    const StaleSpace stale = {[=](const Vec3&) { return flown_since; }, &obstacles, {}, 0.4, 0.135};
    const Trajectory flight = straightFlight(0, {{2, y, 1.5}, yaw}, {8, y, 1.5}, {});
    return firstStaleSpot(flight, stale, {}).has_value();
  };
  EXPECT_TRUE(is_barred(3.0, kPi, kUnlimited));
  EXPECT_TRUE(is_barred(3.0, kPi, 20.0));
  EXPECT_FALSE(is_barred(3.0, kPi, 2.0));
  EXPECT_FALSE(is_barred(3.0, 0.0, kUnlimited));
  EXPECT_FALSE(is_barred(2.7, kPi, kUnlimited));
}

TEST(StaleSpace, BarsEnteringDoubtfulSpaceUnseenHoweverOpenItSeems) {
  OccupancyMap map({Vec3::Zero(), Vec3(10, 6, 6)}, {});
  DistanceField obstacles = DistanceField::toKnownObstacles(map);
  StaleSpace stale = {[](const Vec3&) { return kUnlimited; }, &obstacles, {}, 0.4, 0.135};
  const auto is_barred = [&](double yaw, const Vec3& goal) {
    return firstStaleSpot(straightFlight(0, {{2, 3, 1.5}, yaw}, goal, {}), stale, {}).has_value();
  };
  EXPECT_FALSE(is_barred(kPi, {8, 3, 1.5}));
  stale.is_doubtful = [](const Vec3& place) { return place.x() > 5.0 || place.z() > 3.0; };
  EXPECT_TRUE(is_barred(kPi, {8, 3, 1.5}));
  EXPECT_FALSE(is_barred(0.0, {8, 3, 1.5}));
  EXPECT_FALSE(is_barred(kPi, {4, 3, 1.5}));
  EXPECT_FALSE(is_barred(kPi, {2, 3, 4.5})) << "no heading shows a climb";
}

TEST(SubmapKeeper, DoubtsASubmapAsMuchAsItsKeyframeUntilThePlaceIsSeenAgain) {
  const Box box(Vec3::Zero(), Vec3(30, 6, 3));
  OccupancyMap map(box, {});
  SubmapKeeper submaps(map, {}, MeasurementCodec(box, 1), 1.5, 3.0);
  PeerTable peers(0, 1, 1.0);
  ChunkExchange exchange(peers, {}, 1);
  Outbox outbox;
  const Vec3 start(1, 3, 1);
  const auto see = [&](double flown, const Vec3& place) {
    submaps.begin(0, {0, flown, place}, {}, exchange, outbox);
    submaps.noteBody(place, 0.2);
    submaps.update(0, exchange, outbox);
  };
  for (const double flown : {0.0, 10.0, 20.0}) see(flown, start + flown * Vec3::UnitX());
  EXPECT_EQ(submaps.doubtAt(start), 0.0);
  submaps.follow(Keyframes(std::array{Viewpoint{start}}, 0.5), std::array{Uncertainty{0.49, 0.0}});
  EXPECT_DOUBLE_EQ(submaps.doubtAt(start), 0.7);
  see(40.0, start);
  EXPECT_EQ(submaps.doubtAt(start), 0.0);
}

TEST(StaleSpace, BarsAClimbToACeilingOfWhichItHasSeenOnlyTheBodysWay) {
  OccupancyMap map({Vec3::Zero(), Vec3(6, 6, 4)}, {});
  report(map, {Vec3(0, 0, 3), Vec3(6, 6, 4)}, Occupancy::kOccupied);
  DistanceField obstacles = DistanceField::toKnownObstacles(map);
  const auto is_barred_having_seen_up_to = [&](double height) {
    const auto flown_since = [=](const Vec3& place) {
      return place.z() < height ? 1.0 : kUnlimited;
    };
    const Trajectory climb = straightFlight(0, {{3, 3, 1}, 0.0}, {3, 3, 2.5}, {});
    return firstStaleSpot(climb, {flown_since, &obstacles, {}, 0.4, 0.135}, {}).has_value();
  };
  EXPECT_TRUE(is_barred_having_seen_up_to(2.72));
  EXPECT_FALSE(is_barred_having_seen_up_to(2.9));
}

}  // namespace
}  // namespace racer
