#pragma once

#include <yaml-cpp/yaml.h>

#include <set>

#include "experiments/config/run_config.hpp"

namespace racer {

/// Gathers settings from the parts of one YAML file. Each method throws InputError with the line.
class YamlSettings {
 public:
  explicit YamlSettings(std::filesystem::path path) : path_(std::move(path)) {}

  /// Reads the file, and leaves out empty documents.
  [[nodiscard]] std::vector<YAML::Node> documents() const;

  /// Nested maps give dotted keys.
  void addMap(const YAML::Node& map, const std::string& prefix = "", int depth = 0);
  void addEntry(const YAML::Node& name, const YAML::Node& value, const std::string& prefix = "",
                int depth = 0);
  void addValue(const std::string& key, const YAML::Node& place, const YAML::Node& value);
  /// What was added since the last call.
  std::vector<Setting> take();

  /// Guards a walk through the tree against growing too large or deep.
  void count(const YAML::Node& node, int depth);
  [[noreturn]] void fail(const YAML::Node& node, const std::string& message) const;

 private:
  std::string textOf(const YAML::Node& node, int depth);

  std::filesystem::path path_;
  std::vector<Setting> settings_;
  std::set<std::string> keys_;
  int nodes_ = 0;
};

}  // namespace racer
