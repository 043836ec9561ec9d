#include "scenes/readers/pcd_reader.hpp"

#include <lzf.h>

#include <bit>

#include "core/random.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

const PointCloud kTwoPoints = {{1.5, -2, 4320979.125}, {-0.25, 300, 7}};

std::string header(const std::string& encoding, const std::string& points = "2") {
  return "# comment\nVERSION 0.7\nFIELDS pad x y z\nSIZE 1 4 2 8\nTYPE U F I F\nCOUNT 2 1 1 1\n"
         "POINTS " +
         points + "\nDATA " + encoding + "\n";
}

template <class... Values>
std::string bytesOf(Values... values) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&values), sizeof(values)), ...);
  return bytes;
}

std::string asciiFile() { return header("ascii") + "0 0 1.5 -2 4320979.125\n0 0 -0.25 300 7\n"; }

std::string binaryFile() {
  using Short = std::int16_t;
  return header("binary") +
         bytesOf(Short{0}, 1.5F, Short{-2}, 4320979.125, Short{0}, -0.25F, Short{300}, 7.0);
}

std::string compressedFile() {
  const std::string fields =
      bytesOf(0, 1.5F, -0.25F, std::int16_t{-2}, std::int16_t{300}, 4320979.125, 7.0);
  std::string packed(100, '\0');
  packed.resize(lzf_compress(fields.data(), fields.size(), packed.data(), packed.size()));
  return header("binary_compressed") +
         bytesOf(static_cast<std::uint32_t>(packed.size()),
                 static_cast<std::uint32_t>(fields.size())) +
         packed;
}

std::string refusal(const std::string& bytes) {
  return refusalOf([&] { parsePcd(bytes); });
}

TEST(PcdReader, ReadsDecimalsToTheSameBitsAsTheStandardLibrary) {
  Random random(1, "decimals");
  const auto digits = [&](int count) {
    std::string text;
    while (count-- > 0) text += static_cast<char>('0' + random.below(10));
    return text;
  };
  for (int round = 0; round < 5000; ++round) {
    std::string number = random.chance(0.5) ? "-" : "";
    number += digits(1 + random.below(9));
    if (random.chance(0.9)) number += '.' + digits(random.below(14));
    if (random.chance(0.1)) number += "e-" + digits(1);
    const PointCloud cloud = parsePcd(header("ascii", "1") + "0 0 1 2 " + number);
    ASSERT_EQ(std::bit_cast<std::uint64_t>(cloud.at(0).z()),
              std::bit_cast<std::uint64_t>(std::stod(number)))
        << number;
  }
}

TEST(PcdReader, ReadsEachEncodingWithMixedTypes) {
  EXPECT_EQ(parsePcd(asciiFile()), kTwoPoints);
  EXPECT_EQ(parsePcd(binaryFile()), kTwoPoints);
  EXPECT_EQ(parsePcd(compressedFile()), kTwoPoints);
}

TEST(PcdReader, SkipsBlankLinesAndPointsThatAreNotFinite) {
  EXPECT_EQ(parsePcd(header("ASCII", "3") +
                     "\r\n 0\t0 +1.5 -2 4320979.125 \r\n0 0 nan 1 NaN\r\n\r\n0 0 -2.5e-1 300 7"),
            kTwoPoints);
}

TEST(PcdReader, ReadsTextAsWindowsSavesIt) {
  ScratchFolder folder;
  std::string utf16 = "\xFF\xFE";
  for (const char letter : asciiFile()) utf16 += {letter, '\0'};
  EXPECT_EQ(readPcd(folder.write("wide.pcd", utf16)), kTwoPoints);
  EXPECT_EQ(readPcd(folder.write("marked.pcd", "\xEF\xBB\xBF" + asciiFile())), kTwoPoints);
}

TEST(PcdReader, NamesWhatIsWrong) {
  EXPECT_THAT(refusal("ply\nformat ascii 1.0\n"), HasSubstr("line 1, 'ply'"));
  EXPECT_THAT(refusal("FIELDS x y\nPOINTS 1\nDATA ascii\n1 2\n"), HasSubstr("x, y and z"));
  EXPECT_THAT(refusal("FIELDS x y z\nSIZE 4 4\nDATA ascii\n"), HasSubstr("SIZE has 2 values"));
  EXPECT_THAT(refusal(header("zip")), HasSubstr("binary_compressed"));
  EXPECT_THAT(refusal(header("ascii", "1") + "0 0 1,5 2 3\n"), HasSubstr("line 9, '0 0 1,5 2 3'"));
  EXPECT_THAT(refusal(header("ascii", "1") + "0 0 1 2 3 4\n"), HasSubstr("must be 5 numbers"));
  EXPECT_THAT(refusal(asciiFile() + "0 0 1 2 3\n"), HasSubstr("more rows"));
  EXPECT_THAT(refusalOf([] { readPcd("absent.pcd"); }), HasSubstr("'absent.pcd'"));
}

TEST(PcdReader, RefusesSizesThatTheFileCannotHold) {
  EXPECT_THAT(refusal(header("binary", "99999999999")), HasSubstr("POINTS must be"));
  EXPECT_THAT(refusal(header("binary", "99999999")), HasSubstr("truncated"));
  EXPECT_THAT(refusal(header("ascii", "99999999")), HasSubstr("truncated"));
  EXPECT_THAT(refusal(header("binary_compressed", "99999999") + bytesOf(4, 16 * 99999999, 0)),
              HasSubstr("does not match"));
}

TEST(PcdReader, RefusesEveryTruncationAndSurvivesDamage) {
  Random random(1, "damage");
  for (const std::string& file : {asciiFile(), binaryFile(), compressedFile()}) {
    for (std::size_t size = 0; size + 1 < file.size(); ++size) {
      EXPECT_NE(refusal(file.substr(0, size)), "accepted") << size;
    }
    for (int trial = 0; trial < 2000; ++trial) {
      std::string damaged = file;
      damaged[random.below(static_cast<int>(file.size()))] = static_cast<char>(random.below(256));
      EXPECT_NO_THROW(refusal(damaged));
    }
  }
}

TEST(PcdReader, ReadsThePublicSamples) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  struct Sample {
    std::string name;
    std::size_t points;
    Vec3 min;
    Vec3 max;
    double tolerance = 1e-4;
  };
  const std::vector<Sample> samples = {
      {"bunny", 397, {-0.0939, 0.0374, -0.055}, {0.0596, 0.1845, 0.0578}},
      {"bun0", 397, {-0.0939, 0.0374, -0.055}, {0.0596, 0.1845, 0.0578}},
      {"colored_cloud", 1000, {-0.8871, -0.6507, 0.882}, {0.4888, -0.3755, 1.532}},
      {"table_scene_mug_stereo_textured",
       209280,
       {-0.4564, -0.5107, 0.69},
       {0.7152, 0.1792, 2.5927}},
      {"crane", 10000, {-21.4986, -76.6965, -1.259}, {58.0557, 20.4255, 77.7534}},
      // These bounds are published to seven digits.
      {"utm17_tab", 10, {289814.2, 4320979, 170.58}, {289818.5, 4320981, 170.76}, 0.5},
      {"ascii_multi_count", 8, {0, 0, 0}, {1, 1, 1}}};
  for (const Sample& sample : samples) {
    SCOPED_TRACE(sample.name);
    const PointCloud cloud = readPcd(*publicData() / "formats" / (sample.name + ".pcd"));
    Box bounds;
    for (const Vec3& point : cloud) bounds.extend(point);
    EXPECT_EQ(cloud.size(), sample.points);
    EXPECT_LT((bounds.min() - sample.min).cwiseAbs().maxCoeff(), sample.tolerance);
    EXPECT_LT((bounds.max() - sample.max).cwiseAbs().maxCoeff(), sample.tolerance);
  }
  EXPECT_EQ(readPcd(*publicData() / "maps/pillar.pcd").size(), 144640U);
  EXPECT_EQ(readPcd(*publicData() / "maps/office3_surface.pcd").size(), 118787U);
  EXPECT_EQ(readPcd(*publicData() / "maps/random_map_24_6635.pcd").size(), 186905U);
}

}  // namespace
}  // namespace racer
