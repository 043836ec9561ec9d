#include "scenes/readers/meshes/gltf_accessor.hpp"

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_contents.hpp"
#include "scenes/readers/meshes/stored_number.hpp"

namespace racer {
namespace {

template <class Number>
double storedAsDouble(std::string_view bytes, std::size_t at) {
  return storedAt<Number>(bytes, at);
}

/// The bytes from the holder's offset on, of which there must be `needed`.
std::string_view bytesOf(GltfFile& file, const nlohmann::json& holder, std::size_t needed) {
  const std::string_view view = file.view(holder.at("bufferView"));
  const std::size_t offset = wholeNumber(memberOf(holder, "byteOffset"));
  if (offset + needed > view.size()) throw InputError("an accessor is longer than its buffer view");
  return view.substr(offset);
}

}  // namespace

GltfAccessor::ComponentType GltfAccessor::componentType(const nlohmann::json& holder) {
  static constexpr auto kTypes = std::to_array<ComponentType>({
      {5120, 1, INT8_MAX, storedAsDouble<std::int8_t>},
      {5121, 1, UINT8_MAX, storedAsDouble<std::uint8_t>},
      {5122, 2, INT16_MAX, storedAsDouble<std::int16_t>},
      {5123, 2, UINT16_MAX, storedAsDouble<std::uint16_t>},
      {5125, 4, UINT32_MAX, storedAsDouble<std::uint32_t>},
      {5126, 4, 1, storedAsDouble<float>},
  });
  const std::size_t code = wholeNumber(holder.at("componentType"));
  const auto* type = std::ranges::find(kTypes, code, &ComponentType::code);
  if (type == kTypes.end()) throw InputError(std::to_string(code) + " is not a componentType");
  return *type;
}

GltfAccessor::GltfAccessor(GltfFile& file, const nlohmann::json& reference, std::string_view type,
                           std::optional<std::string_view> decoded) {
  const nlohmann::json& accessor = file.item("accessors", reference);
  if (const std::string stated = accessor.at("type"); stated != type) {
    throw InputError("an accessor is " + excerpt(stated) + " where " + inQuotes(type) + " is due");
  }
  type_ = componentType(accessor);
  normalised_ = memberOf(accessor, "normalized") == true && type_.one > 1;
  count_ = wholeNumber(accessor.at("count"));
  checkPointCount(count_);
  const std::size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
  stride_ = element_size_ = width * type_.size;
  if (decoded) {
    bytes_ = *decoded;
    count_ = bytes_.size() / stride_;
  } else if (accessor.contains("bufferView") && count_ > 0) {
    // glTF 1 states the stride in the accessor.
    const nlohmann::json& view = file.item("bufferViews", accessor.at("bufferView"));
    const std::size_t stated =
        wholeNumber(memberOf(view.contains("byteStride") ? view : accessor, "byteStride"));
    if (stated != 0 && stated < stride_) throw InputError("a byteStride is less than an element");
    stride_ = std::max(stride_, stated);
    bytes_ = bytesOf(file, accessor, (count_ - 1) * stride_ + element_size_);
  }
  if (accessor.contains("sparse")) readSparse(file, accessor.at("sparse"));
}

void GltfAccessor::readSparse(GltfFile& file, const nlohmann::json& sparse) {
  const std::size_t count = wholeNumber(sparse.at("count"));
  const ComponentType index_type = componentType(sparse.at("indices"));
  const std::string_view indices = bytesOf(file, sparse.at("indices"), count * index_type.size);
  const std::string_view values = bytesOf(file, sparse.at("values"), count * element_size_);
  for (std::size_t entry = 0; entry < count; ++entry) {
    replaced_[wholeNumber(index_type.read(indices, entry * index_type.size))] =
        values.substr(entry * element_size_);
  }
}

double GltfAccessor::at(std::size_t element, std::size_t component) const {
  if (element >= count_) throw InputError("it names a vertex or another element that is not there");
  const auto replacement = replaced_.find(element);
  if (replacement == replaced_.end() && bytes_.empty()) return 0.0;
  const std::string_view bytes =
      replacement == replaced_.end() ? bytes_.substr(element * stride_) : replacement->second;
  const double value = type_.read(bytes, component * type_.size);
  return normalised_ ? std::max(value / type_.one, -1.0) : value;
}

}  // namespace racer
