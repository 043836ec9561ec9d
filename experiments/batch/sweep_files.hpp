#pragma once

#include <optional>

#include "experiments/config/run_config.hpp"
#include "experiments/report/sweep_results.hpp"

namespace racer {

// The JSON of a sweep folder. Each run's file carries the stamp of its sweep.

/// Of a sweep folder. It rises when older programs would misread one.
inline constexpr int kSweepFormatVersion = 1;

/// Equal for sweeps whose runs may stand in one table: the same program, axes and cells.
std::string stampOf(const Manifest& manifest);

std::string manifestJson(const Manifest& manifest);
/// Throws InputError.
Manifest readManifest(const std::filesystem::path& path);

std::string flownRunJson(const std::string& stamp, const std::string& summary_json,
                         const std::vector<double>& coverage,
                         const std::optional<TopView>& top_view);
std::string crashedRunJson(const std::string& stamp, const RunConfig& config,
                           const std::string& error);
/// Empty if the text is damaged, or is not that of this sweep and seed.
std::optional<RunRecord> parseRun(const std::string& json, const std::string& stamp,
                                  std::uint64_t seed);

}  // namespace racer
