#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace racer {

/// Finds on this machine what the URIs of a Gazebo world name. It never fetches anything.
class ModelPaths {
 public:
  /// Reads Gazebo's path variables, and adds the usual places near the world's file.
  explicit ModelPaths(const std::filesystem::path& world);

  /// A file or a model's folder. `folder` is that of the file that holds the URI.
  [[nodiscard]] std::optional<std::filesystem::path> find(
      const std::string& uri, const std::filesystem::path& folder) const;
  /// For a message about something that was not found: where it was looked for, and the remedy.
  [[nodiscard]] std::string advice() const;

 private:
  std::vector<std::filesystem::path> folders_;
  std::vector<std::filesystem::path> fuel_caches_;
};

}  // namespace racer
