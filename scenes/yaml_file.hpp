#pragma once

#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <string>
#include <vector>

namespace racer {

inline constexpr std::uintmax_t kMaxYamlMebibytes = 1;

/// The file's documents, without empty ones. Throws InputError.
std::vector<YAML::Node> readYamlFile(const std::filesystem::path& path);

/// Such as "a.yaml, line 3", for messages.
std::string yamlOrigin(const std::filesystem::path& path, const YAML::Mark& mark);

}  // namespace racer
