#include "core/parameters.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "core/input_error.hpp"

namespace racer {
namespace {

struct LinkParams {
  double range = 10.0;
  int retries = 3;
  bool relay = false;

  void declare(ParameterList& list) {
    list.add("range", range, "m", {1, kUnlimited}, "Reach");
    list.add("retries", retries, "", {0, 9}, "Attempts");
    list.add("relay", relay, "Whether to pass messages on");
  }
};

TEST(Parameters, AssignedTextReadsBack) {
  LinkParams link;
  ParameterList list;
  list.group("link", link);
  list.all()[0].assign("+2.50");
  list.all()[1].assign("9");
  list.all()[2].assign("Yes");
  std::string text;
  for (const Parameter& parameter : list.all())
    text += parameter.key + "=" + parameter.text() + " ";
  EXPECT_EQ(text, "link.range=2.5 link.retries=9 link.relay=true ");
  list.all()[0].assign("inf");
  EXPECT_EQ(link.range, kUnlimited);
}

TEST(Parameters, AChoiceIsOneOfItsWords) {
  enum class Band : std::uint8_t { kLow, kMiddle, kHigh };
  constexpr std::array<std::string_view, 3> kBands = {"low", "middle", "high"};
  Band band = Band::kLow;
  ParameterList list;
  list.add("band", band, kBands, "Frequency");
  list.at("band").assign("HIGH");
  EXPECT_EQ(band, Band::kHigh);
  EXPECT_THAT([&] { list.at("band").assign("1"); },
              testing::ThrowsMessage<InputError>("band must be low, middle or high, not '1'"));
  EXPECT_EQ(list.at("band").text(), "high");
}

TEST(Parameters, BadTextNamesTheFixAndChangesNothing) {
  LinkParams link;
  ParameterList list;
  link.declare(list);
  const auto expect_error = [&](int index, const char* text, const char* advice) {
    EXPECT_THAT([&] { list.all()[index].assign(text); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(advice)));
  };
  for (const char* text : {"", "3m", "nan"}) expect_error(0, text, "range must be a number");
  expect_error(0, "0.5", "nearest valid value is 1");
  expect_error(1, "12", "nearest valid value is 9");
  expect_error(1, "2.2", "nearest valid value is 2");
  expect_error(2, "maybe", "true or false");
  EXPECT_EQ(link.range, 10.0);
  EXPECT_EQ(link.retries, 3);
}

TEST(Parameters, CheckedRejectsValuesOutOfRange) {
  EXPECT_EQ(checked(LinkParams{.retries = 0}).retries, 0);
  EXPECT_THROW(checked(LinkParams{.retries = -1}), InputError);
  EXPECT_THROW(checked(LinkParams{.range = std::nan("")}), InputError);
}

TEST(NearestChoice, TakesTheFewestEditsIgnoringCase) {
  const std::vector<std::string> scenes = {"pillar", "office", "forest", "forest-large"};
  EXPECT_EQ(nearestChoice("OFICE", scenes), "office");
  EXPECT_EQ(nearestChoice("forrest", scenes), "forest");
  EXPECT_EQ(nearestChoice("forest_lrg", scenes), "forest-large");
  EXPECT_EQ(nearestChoice("office", {}), "");
}

}  // namespace
}  // namespace racer
