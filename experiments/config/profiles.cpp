#include "experiments/config/profiles.hpp"

#include <array>

namespace racer {
namespace {

constexpr std::array<std::string_view, 2> kProfiles = {"tuned", "paper"};

/// docs/paper.md gives the departure behind each.
constexpr auto kPaperValues = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"hgrid.top_cells_per_drone", "1000"},
    {"pairwise.nearest_partners", "1000"},
    {"pairwise.skip_idle_pairs", "false"},
    {"pairwise.await_maps", "false"},
    {"tour.max_clusters", "100000"},
    {"partition.min_gain", "0"},
    {"partition.spare_busier", "false"},
    {"coverage.guiding_cells", "3"},
    {"coverage.waypoints", "false"},
    {"frontiers.thoroughness", "1"},
    {"frontiers.min_voxels", "100"},
    {"frontiers.min_volume", "0"},
    {"frontiers.min_pocket_voxels", "1"},
    {"frontiers.scale_to_box", "false"},
    {"viewpoints.far_rings", "false"},
    {"viewpoints.max_radius", "1.5"},
    {"viewpoints.min_share_of_best", "0.85"},
    {"tour.real_motion", "false"},
    {"tour.turn_by_speed", "false"},
    {"tour.first_leg_weight", "1"},
    {"tour.open_bonus", "0"},
    {"tour.overlap_cost", "0"},
    {"tour.yaw_weight", "0"},
    {"tour.stride_bonus", "0"},
    {"tour.turn_weight", "1.5"},
    {"replan.max_interval", "1.5"},
    {"gaze.enabled", "false"},
});

}  // namespace

void applyProfile(const Setting& setting, RunConfig& config) {
  const bool is_paper = kProfiles[parseChoice(setting.key, setting.value, kProfiles)] == "paper";
  AgentParams tuned;
  ParameterList defaults;
  tuned.declare(defaults);
  ParameterList parameters;
  config.mission.agent.declare(parameters);
  for (const auto& [key, value] : kPaperValues) {
    parameters.at(key).assign(is_paper ? std::string(value) : defaults.at(key).text());
  }
}

}  // namespace racer
