#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "racer_sim/state.hpp"

namespace racer::api {

/// What the command line would say. As there, files apply first, and then each `set` in order.
class Config {
 public:
  /// Any long option without its dashes, or any parameter: `set("limits.speed", "2")`.
  Config& set(std::string key, std::string value) {
    settings_.emplace_back(std::move(key), std::move(value));
    return *this;
  }
  /// A YAML file, such as a run's config.yaml.
  Config& load(std::string path) { return set("config", std::move(path)); }

  [[nodiscard]] const std::vector<std::pair<std::string, std::string>>& settings() const {
    return settings_;
  }

 private:
  std::vector<std::pair<std::string, std::string>> settings_;
};

/// The main keys of summary.json.
struct Result {
  /// "complete", "incomplete", "timeout", "collision" or "interrupted".
  std::string status;
  double coverage = 0.0;
  double exploration_time_s = 0.0;
  double mission_time_s = 0.0;
  double path_length_m = 0.0;
  int collisions = 0;
  std::uint64_t digest = 0;
};

/// One flight of a team. Missions share nothing, so each thread may fly its own.
class Mission {
 public:
  /// Throws std::invalid_argument for bad input, with the cause and the fix.
  explicit Mission(const Config& config);
  Mission(Mission&&) noexcept;
  Mission& operator=(Mission&&) noexcept;
  ~Mission();

  /// Advances one camera frame, unless `done()`. The last step writes the files, if `out` is set.
  /// It passes on what a coordinator throws, and the mission can then only be destroyed.
  void step();
  /// Steps until `done()`.
  Result run();
  /// Ends the mission here, as "interrupted", unless `done()`.
  void interrupt();

  [[nodiscard]] bool done() const;
  /// Simulated seconds.
  [[nodiscard]] double time() const;
  /// The share of the observable space that has been seen.
  [[nodiscard]] double coverage() const;
  /// The true state of each drone.
  [[nodiscard]] std::vector<State> states() const;

  /// These two throw std::logic_error until `done()`.
  [[nodiscard]] Result result() const;
  /// The text of summary.json, which has every metric.
  [[nodiscard]] std::string summaryJson() const;

 private:
  struct Flight;
  std::unique_ptr<Flight> flight_;
};

}  // namespace racer::api
