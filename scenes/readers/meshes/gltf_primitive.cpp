#include "scenes/readers/meshes/gltf_primitive.hpp"

#include "core/input_error.hpp"

namespace racer {
namespace {

constexpr std::size_t kTriangleList = 4;
constexpr std::size_t kTriangleStrip = 5;
constexpr std::size_t kTriangleFan = 6;

}  // namespace

GltfPrimitive::GltfPrimitive(GltfFile& file, const nlohmann::json& primitive,
                             const nlohmann::json& morph_weights)
    : file_(file),
      primitive_(primitive),
      compression_(memberOf(memberOf(primitive, "extensions"), "KHR_draco_mesh_compression")) {
  if (!primitive.at("attributes").contains("POSITION")) return;
  if (!compression_.is_null()) decoded_ = decodeDraco(file.view(compression_.at("bufferView")));
  const GltfAccessor positions = attribute("POSITION", "VEC3");
  for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
    vertices_.push_back(positions.vectorAt(vertex));
  }
  const nlohmann::json& targets = memberOf(primitive, "targets");
  for (std::size_t target = 0; target < std::min(targets.size(), morph_weights.size()); ++target) {
    if (!targets.at(target).contains("POSITION")) continue;
    const double weight = morph_weights.at(target);
    const GltfAccessor shifts(file, targets.at(target).at("POSITION"), "VEC3");
    for (std::size_t vertex = 0; vertex < vertices_.size(); ++vertex) {
      vertices_[vertex] += weight * shifts.vectorAt(vertex);
    }
  }
  readTriangles();
  const auto is_missing = [&](std::uint32_t corner) { return corner >= vertices_.size(); };
  if (std::ranges::any_of(corners_, is_missing)) {
    throw InputError("a face names a vertex that is not there");
  }
}

GltfAccessor GltfPrimitive::attribute(const std::string& name, std::string_view type) {
  std::optional<std::string_view> decoded;
  if (const nlohmann::json& ids = memberOf(compression_, "attributes"); ids.contains(name)) {
    decoded = decoded_.attributes[wholeNumber(ids.at(name))];
  }
  return {file_, primitive_.at("attributes").at(name), type, decoded};
}

void GltfPrimitive::readTriangles() {
  if (!compression_.is_null()) {
    corners_ = std::move(decoded_.indices);
    return;
  }
  const std::size_t mode =
      primitive_.contains("mode") ? wholeNumber(primitive_.at("mode")) : kTriangleList;
  if (mode > kTriangleFan) throw InputError(std::to_string(mode) + " is not a primitive's mode");
  if (mode < kTriangleList) return;
  std::optional<GltfAccessor> indices;
  if (primitive_.contains("indices")) indices.emplace(file_, primitive_.at("indices"), "SCALAR");
  const std::size_t count = indices ? indices->size() : vertices_.size();
  const std::size_t step = mode == kTriangleList ? 3 : 1;
  checkTriangleCount(count / step);
  for (std::size_t at = 0; at + 2 < count; at += step) {
    std::array<std::size_t, 3> places = {mode == kTriangleFan ? 0 : at, at + 1, at + 2};
    if (mode == kTriangleStrip && at % 2 == 1) std::swap(places[1], places[2]);
    for (const std::size_t place : places) {
      corners_.push_back(indices ? wholeNumber(indices->at(place)) : place);
    }
  }
}

void GltfPrimitive::skin(std::span<const Eigen::Affine3d> joints) {
  const nlohmann::json& attributes = primitive_.at("attributes");
  if (!attributes.contains("JOINTS_0")) return;
  PointCloud moved(vertices_.size(), Vec3::Zero());
  for (int set = 0; attributes.contains("JOINTS_" + std::to_string(set)); ++set) {
    const GltfAccessor which = attribute("JOINTS_" + std::to_string(set), "VEC4");
    const GltfAccessor weights = attribute("WEIGHTS_" + std::to_string(set), "VEC4");
    for (std::size_t vertex = 0; vertex < moved.size(); ++vertex) {
      for (std::size_t slot = 0; slot < 4; ++slot) {
        const double weight = weights.at(vertex, slot);
        if (weight == 0) continue;
        const std::size_t joint = wholeNumber(which.at(vertex, slot));
        if (joint >= joints.size()) throw InputError("a vertex names a joint that is not there");
        moved[vertex] += weight * (joints[joint] * vertices_[vertex]);
      }
    }
  }
  vertices_ = std::move(moved);
}

void GltfPrimitive::addTo(MapContents& contents, const Eigen::Affine3d& placement) const {
  for (std::size_t at = 0; at + 2 < corners_.size(); at += 3) {
    Triangle triangle = {vertices_[corners_[at]], vertices_[corners_[at + 1]],
                         vertices_[corners_[at + 2]]};
    contents.addFace(triangle, placement);
  }
  if (corners_.empty()) contents.addPoints(vertices_, placement);
}

}  // namespace racer
