#pragma once

#include <array>

#include "coordination/peers/peer_table.hpp"
#include "core/briefing.hpp"
#include "core/parameters.hpp"
#include "planning/frontiers/visit_worth.hpp"

namespace racer {

enum class FinishRule : std::uint8_t { kVerify, kMeet, kTrust };

inline constexpr std::array<std::string_view, 3> kFinishRuleNames = {"verify", "meet", "trust"};

struct FinishingParams {
  FinishRule rule = FinishRule::kMeet;

  void declare(ParameterList& list) {
    list.add("rule", rule, kFinishRuleNames,
             "When its own work is done, a drone checks that of silent teammates, goes to meet "
             "them, or stops");
  }
};

/// Which silent teammates a drone leaves to their work, and where and how long it waits for them.
class Reliance {
 public:
  Reliance(const Briefing& briefing, const PeerTable& peers, const VisitWorth& worth,
           const Limits& limits, const FinishingParams& params);

  /// Once a frame. Returns whether it has ceased to rely on a teammate that is still silent.
  bool update(Tick now);
  /// A meeting is of no use to a drone that can get no map there.
  void loseRadio() { has_radio_ = false; }

  [[nodiscard]] bool reliesOn(int drone) const { return relied_on_[drone] != 0; }
  [[nodiscard]] bool reliesOnAny() const { return relies_on_any_; }
  /// Drones that part will neither meet nor check each other's work.
  [[nodiscard]] bool partsForGood() const { return rule_ == FinishRule::kTrust; }
  /// For a method that does not divide space. True if a teammate that is relied on was nearer to
  /// the place when they parted, and those teammates have had the time to see all that is hidden.
  [[nodiscard]] bool leavesToOthers(const Vec3& place) const;

  /// Where a drone that is out of work should go, if anywhere. All know it without a word.
  [[nodiscard]] std::optional<Vec3> meetingPlace() const;
  /// It is as near to that place as it will get.
  void arrive(Tick now);
  /// It has found work again.
  void leave() { is_at_meeting_ = false; }
  /// It may yet have to do the work of a teammate that has not come.
  [[nodiscard]] bool isWaiting() const { return meetingPlace() && !worth_.isExplored(); }

 private:
  void waitUntil(Tick end);
  [[nodiscard]] bool hasHadNews() const;
  [[nodiscard]] Tick endOfMeeting(Tick now) const;
  /// A teammate that has never been heard was last known to be at its start.
  [[nodiscard]] PeerTable::Parting partingFrom(int drone) const;
  [[nodiscard]] bool mayBeOutOfRange(int drone) const;
  [[nodiscard]] bool othersHadTime(Tick now) const;

  const PeerTable& peers_;
  const VisitWorth& worth_;
  FinishRule rule_;
  Box box_;
  std::vector<Viewpoint> starts_;
  /// Seconds of flight to the meeting place.
  double from_a_corner_;
  double endurance_;
  std::optional<Tick> began_at_;
  double farthest_heard_ = 0.0;
  std::vector<std::uint8_t> relied_on_;
  bool has_radio_ = true;
  bool relies_on_any_ = false;
  bool others_had_time_ = false;
  bool is_at_meeting_ = false;
  Tick meeting_ends_at_ = kLongAgo;
  Tick newcomer_leaves_at_ = kLongAgo;
  double seen_before_waiting_ = 0.0;
  /// Who has yet to come to this meeting for the first time.
  std::vector<std::uint8_t> awaited_;
  Tick last_waited_at_ = kLongAgo;
  /// Who has not been heard since then has missed a meeting.
  Tick last_meeting_ended_at_ = kLongAgo;
};

}  // namespace racer
