#pragma once

#include <optional>

#include "experiments/batch/sweep_grid.hpp"

namespace racer {

/// The folder of one sweep: its manifest, and a file for each run that has ended. Any number of
/// processes may work in it at once.
class SweepFolder {
 public:
  SweepFolder(std::filesystem::path path, Manifest manifest);
  /// Throws InputError.
  static SweepFolder open(const std::filesystem::path& path);
  static bool isAt(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const Manifest& manifest() const { return manifest_; }
  [[nodiscard]] const std::string& stamp() const { return stamp_; }

  /// Why the other's runs cannot join these, such as "another build of racer_sim". Empty if they
  /// can.
  [[nodiscard]] std::string conflictWith(const SweepFolder& other) const;
  /// Creates the folder, or takes over a sweep that this one continues. Any other sweep is deleted
  /// with `force`, and is an InputError without.
  void claim(bool force) const;

  /// Empty if the run has no sound file.
  [[nodiscard]] std::optional<RunRecord> read(const GridPoint& point) const;
  /// Whether the run has a file, sound or not.
  [[nodiscard]] bool hasFileOf(const GridPoint& point) const;
  void write(const GridPoint& point, std::string_view json) const;
  /// Takes the runs that are missing or crashed here.
  void copyRunsFrom(const SweepFolder& shard) const;

  /// Rewrites the tables and the report from the runs' files.
  [[nodiscard]] SweepResults report() const;

 private:
  [[nodiscard]] std::filesystem::path fileOf(const GridPoint& point) const;
  [[nodiscard]] std::string textOf(const GridPoint& point) const;
  void deleteResults() const;

  std::filesystem::path path_;
  Manifest manifest_;
  std::string stamp_;
};

}  // namespace racer
