#include "scenes/readers/meshes/gltf_file.hpp"

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_contents.hpp"
#include "scenes/readers/meshes/stored_number.hpp"
#include "scenes/readers/uri.hpp"

namespace racer {

const nlohmann::json& memberOf(const nlohmann::json& object, const char* key) {
  static const nlohmann::json kAbsent;
  const auto found = object.find(key);
  return found == object.end() ? kAbsent : *found;
}

std::size_t wholeNumber(const nlohmann::json& value) {
  const double number = value.is_null() ? 0.0 : value.get<double>();
  if (number >= 0 && number <= UINT32_MAX && number == std::floor(number)) {
    return static_cast<std::size_t>(number);
  }
  throw InputError(formatNumber(number) + " is not a count, an offset or an index");
}

GltfFile::GltfFile(const std::filesystem::path& path, std::string_view bytes)
    : folder_(path.parent_path()) {
  const bool is_binary = bytes.starts_with("glTF") || lowerExtension(path) == ".glb";
  std::string_view text = is_binary ? splitGlb(bytes) : bytes;
  // Some writers pad with zeros.
  text = text.substr(0, text.find('\0'));
  root_ = nlohmann::json::parse(text);
}

std::string_view GltfFile::splitGlb(std::string_view bytes) {
  constexpr std::size_t kJsonStart = 20;
  constexpr std::size_t kChunkHeader = 8;
  if (bytes.size() < kJsonStart || !bytes.starts_with("glTF") ||
      storedAt<std::uint32_t>(bytes, 4) != 2) {
    throw InputError("it does not begin as binary glTF 2 does");
  }
  const std::size_t json_length = storedAt<std::uint32_t>(bytes, 12);
  if (bytes.size() <
      std::max<std::size_t>(storedAt<std::uint32_t>(bytes, 8), kJsonStart + json_length)) {
    throw InputError("it is truncated: it is shorter than its header states");
  }
  const std::size_t name = bytes.find(std::string_view("BIN\0", 4), kJsonStart + json_length);
  if (name < kJsonStart + json_length + kChunkHeader) binary_chunk_ = bytes.substr(name + 4);
  return bytes.substr(kJsonStart, json_length);
}

const nlohmann::json& GltfFile::item(const char* list, const nlohmann::json& reference) const {
  const nlohmann::json& items = memberOf(root_, list);
  if (reference.is_string() && items.contains(reference.get<std::string>())) {
    return items.at(reference.get<std::string>());
  }
  if (reference.is_number() && items.is_array() && wholeNumber(reference) < items.size()) {
    return items.at(wholeNumber(reference));
  }
  throw InputError("it refers to one of its " + std::string(list) + " that is not there");
}

std::string_view GltfFile::view(const nlohmann::json& reference) {
  const nlohmann::json& view = item("bufferViews", reference);
  const nlohmann::json& buffer = item("buffers", view.at("buffer"));
  std::string_view bytes = binary_chunk_;
  if (buffer.contains("uri")) {
    if (!buffers_.contains(&buffer)) buffers_[&buffer] = bytesAt(buffer.at("uri"));
    bytes = buffers_[&buffer];
  }
  const std::size_t offset = wholeNumber(memberOf(view, "byteOffset"));
  const std::size_t length = wholeNumber(memberOf(view, "byteLength"));
  if (offset + length > bytes.size()) {
    throw InputError("a buffer is truncated: it ends before a view of it does");
  }
  // In glTF 1, a view need not state its length.
  return bytes.substr(offset, length == 0 ? std::string_view::npos : length);
}

std::vector<std::filesystem::path> GltfFile::bufferFiles() const {
  std::vector<std::filesystem::path> files;
  for (const nlohmann::json& buffer : memberOf(root_, "buffers")) {
    if (!buffer.contains("uri") || isDataUri(buffer.at("uri").get_ref<const std::string&>()))
      continue;
    std::error_code error;
    const std::filesystem::path file = fileOf(buffer.at("uri"));
    if (std::filesystem::is_regular_file(file, error)) files.push_back(file);
  }
  return files;
}

std::filesystem::path GltfFile::fileOf(const std::string& uri) const {
  return std::filesystem::absolute(pathOfUri(folder_, uri)).lexically_normal();
}

std::string GltfFile::bytesAt(const std::string& uri) const {
  if (isDataUri(uri)) return bytesOfDataUri(uri);
  std::error_code error;
  const std::filesystem::path file = fileOf(uri);
  if (!std::filesystem::is_regular_file(file, error)) {
    throw InputError("its buffer " + excerpt(uri, 200) + " must be a file beside it, and is not");
  }
  return readInputBytes(file, kMaxMapMebibytes);
}

}  // namespace racer
