#pragma once

#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <string>
#include <vector>

namespace racer {

inline constexpr std::uintmax_t kMaxYamlMebibytes = 1;

/// The file's documents, without empty ones. Throws InputError.
std::vector<YAML::Node> readYamlFile(const std::filesystem::path& path);

/// `text`, but with a point if it is one number with a decimal comma. Throws InputError for one
/// such as 1,500, whose comma may as well separate thousands.
std::string withDecimalPoint(std::string text);

/// Such as "a.yaml, line 3", for messages.
std::string yamlOrigin(const std::filesystem::path& path, const YAML::Mark& mark);

}  // namespace racer
