#include "agents/policies/plus/prospects.hpp"

namespace racer {
namespace {

/// The metres of flight that a square metre is worth amid unknown space, and the further metres if
/// all around it is known: nothing else will bring a drone back to a pocket.
constexpr double kBulkWorth = 1.8;
constexpr double kPocketWorth = 11.0;
/// Columns.
constexpr int kSurroundings = 9;
constexpr float kWriteOffShare = 0.5F;

}  // namespace

void weighTargets(Outlook& outlook, ColumnMap& columns, const Itinerary& itinerary,
                  const Course& course, bool prizes_pockets) {
  for (Outlook::Target& target : outlook.targets()) {
    const double known =
        prizes_pockets ? 1.0 - outlook.unknownShareAround(target, kSurroundings) : 0.5;
    const double worth =
        (kBulkWorth + kPocketWorth * square(known)) * itinerary.urgencyAt(target.column);
    target.weight =
        static_cast<float>(worth * columns.areaPerVoxel()) * columns.at(target.column).promise;
    target.stop = course.stopAt(target.column);
    target.area = static_cast<float>(columns.unknownArea(target.column));
  }
}

std::vector<float> writeOffUnseeable(Outlook& outlook, ColumnMap& columns, const Setpoint& pose) {
  const std::vector<Outlook::Target>& targets = outlook.targets();
  if (const Outlook::Panorama* panorama = outlook.panoramaAt(pose.position.head<2>())) {
    const int first = outlook.firstSectorInView(wrapAngle(pose.yaw));
    for (int sector = first + 1; sector < first + outlook.sectorsInView() - 1; ++sector) {
      for (const auto& [target, voxels] : outlook.glimpses(*panorama, sector)) {
        float& unseeable = columns.at(targets[target].column).unseeable;
        unseeable += kWriteOffShare * std::max(0.0F, voxels - unseeable);
      }
    }
  }
  std::vector<float> seen;
  seen.reserve(targets.size());
  for (const Outlook::Target& target : targets) seen.push_back(columns.at(target.column).unseeable);
  return seen;
}

void markTeamViews(Tick now, std::span<const Neighbour* const> teammates, Outlook& outlook,
                   std::span<float> seen) {
  for (const Neighbour* teammate : teammates) {
    if (!teammate->isHeard() || teammate->halted) continue;
    for (const Tick ahead : {kTicksPerSecond / 4, kTicksPerSecond, 3 * kTicksPerSecond}) {
      const Setpoint theirs = teammate->plan.flownAt(now + ahead).at(now + ahead);
      outlook.markSeen(theirs.position.head<2>(), theirs.yaw, seen);
    }
  }
}

}  // namespace racer
