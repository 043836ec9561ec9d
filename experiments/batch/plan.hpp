#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

inline constexpr std::size_t kMaxSweepRuns = 200000;

/// One value of an axis.
struct PlanChoice {
  std::string label;
  std::vector<Setting> settings;
};

struct PlanAxis {
  std::string name;
  std::vector<PlanChoice> choices;
};

/// A grid of missions: every choice of every axis on top of the base, with every seed.
struct SweepPlan {
  std::string title;
  std::vector<Setting> base{};
  std::vector<PlanAxis> axes{};
  std::vector<std::uint64_t> seeds = {1};
  /// As in the Manifest.
  std::string against{};
};

/// A file, or a study by its name. Checks its form, but not yet its settings. Throws InputError.
SweepPlan readPlan(const std::filesystem::path& path);

/// The plans that the program holds.
std::vector<std::string> studyNames();

/// Adds a setting from the command line. Throws InputError if an axis would hide it.
void addToBase(SweepPlan& plan, const Setting& setting);

/// The seeds from 1 to `count`. Throws InputError.
std::vector<std::uint64_t> firstSeeds(const Setting& count);

/// One spelling for all names of an option or parameter.
std::string canonicalKey(std::string_view key);

}  // namespace racer
