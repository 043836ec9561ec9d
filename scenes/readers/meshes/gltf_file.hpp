#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

namespace racer {

/// The member of a JSON object, or null. Unlike `value()`, it copies nothing.
const nlohmann::json& memberOf(const nlohmann::json& object, const char* key);
/// 0 for null. Throws InputError for anything but a whole number that is not negative.
std::size_t wholeNumber(const nlohmann::json& value);

/// The JSON of a glTF or GLB file, and the bytes that it refers to. Every function throws
/// InputError, or nlohmann's exception if a value is missing or of the wrong type.
class GltfFile {
 public:
  GltfFile(const std::filesystem::path& path, std::string_view bytes);

  [[nodiscard]] const nlohmann::json& root() const { return root_; }
  /// An entry of a top-level list: by its number, or in glTF 1 by its name.
  [[nodiscard]] const nlohmann::json& item(const char* list, const nlohmann::json& reference) const;
  /// The bytes of a buffer view, which last as long as this object.
  std::string_view view(const nlohmann::json& reference);
  /// The files that hold its buffers, of those that exist.
  [[nodiscard]] std::vector<std::filesystem::path> bufferFiles() const;

 private:
  std::string_view splitGlb(std::string_view bytes);
  [[nodiscard]] std::filesystem::path fileOf(const std::string& uri) const;
  [[nodiscard]] std::string bytesAt(const std::string& uri) const;

  std::filesystem::path folder_;
  nlohmann::json root_;
  std::string binary_chunk_;
  std::map<const nlohmann::json*, std::string> buffers_;
};

}  // namespace racer
