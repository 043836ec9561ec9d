#include "scenes/readers/collada/collada_reader.hpp"

#include "scenes/readers/collada/collada_mesh.hpp"
#include "scenes/readers/node_budget.hpp"
#include "scenes/readers/turns.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

template <int Size>
Eigen::Vector<double, Size> transformNumbers(const pugi::xml_node& element) {
  const std::vector<double> numbers = colladaNumbers(element);
  if (numbers.size() != Size || !Eigen::Vector<double, Size>(numbers.data()).allFinite()) {
    throw InputError("a " + tagOf(element) + " needs " + std::to_string(Size) + " numbers");
  }
  return Eigen::Vector<double, Size>(numbers.data());
}

Eigen::Affine3d matrixIn(const pugi::xml_node& element) {
  const Eigen::Matrix4d matrix = Eigen::Matrix4d(transformNumbers<16>(element).data()).transpose();
  if (!matrix.row(3).isApprox(Eigen::RowVector4d::UnitW(), 1e-3)) {
    throwUnreadCollada("a <matrix> whose last row is not 0 0 0 1");
  }
  return Eigen::Affine3d(matrix);
}

Eigen::Affine3d transformOfNode(const pugi::xml_node& node) {
  Eigen::Affine3d transform = Eigen::Affine3d::Identity();
  for (const pugi::xml_node& step : node.children()) {
    const std::string_view kind = nameOf(step);
    if (kind == "matrix") transform = transform * matrixIn(step);
    if (kind == "translate") transform.translate(transformNumbers<3>(step));
    if (kind == "scale") transform.scale(transformNumbers<3>(step));
    if (kind == "rotate") {
      const Eigen::Vector4d numbers = transformNumbers<4>(step);
      transform.rotate(turnAbout(numbers.head<3>(), radians(numbers[3])));
    }
    if (kind == "skew") throwUnreadCollada("a <skew>");
    if (kind == "lookat") throwUnreadCollada("geometry that is placed by <lookat>");
  }
  return transform;
}

class ColladaScene {
 public:
  explicit ColladaScene(const ColladaFile& file) : file_(file) {}

  MapContents contents() && {
    const pugi::xml_node scene = file_.root().child("scene").child("instance_visual_scene");
    if (!scene) throw InputError("it has no <scene> with an <instance_visual_scene>");
    place(file_.targetOf(scene, "url", {"visual_scene"}),
          Eigen::Affine3d(Eigen::Scaling(file_.metresPerUnit())), 0);
    if (has_controller_) {
      contents_.remarks.doubts.emplace_back(
          "a skinned or morphed mesh (<controller>) is read at rest; export it as plain triangles "
          "to keep its pose");
    }
    contents_.stated_up = file_.up();
    return std::move(contents_);
  }

 private:
  void place(const pugi::xml_node& node, const Eigen::Affine3d& parent, int depth) {
    budget_.spend(depth);
    // Cameras and lights may be placed in ways that we do not read.
    if (!node.find_node(placesShapes)) return;
    file_.checkFrame(node);
    const Eigen::Affine3d placement = parent * transformOfNode(node);
    for (const pugi::xml_node& child : node.children()) {
      if (nameOf(child) == "node") {
        place(child, placement, depth + 1);
      } else if (nameOf(child) == "instance_node") {
        place(file_.targetOf(child, "url", {"node"}), placement, depth + 1);
      } else if (nameOf(child) == "instance_geometry") {
        addShape(file_.targetOf(child, "url", {"geometry"}), placement, depth);
      } else if (nameOf(child) == "instance_controller") {
        addShape(file_.targetOf(child, "url", {"controller"}), placement, depth);
      }
    }
  }

  static bool placesShapes(const pugi::xml_node& element) {
    return nameOf(element) == "instance_geometry" || nameOf(element) == "instance_node" ||
           nameOf(element) == "instance_controller";
  }

  /// A <geometry>, or a <controller> that bends one.
  void addShape(const pugi::xml_node& shape, Eigen::Affine3d placement, int depth) {
    budget_.spend(depth);
    if (nameOf(shape) == "controller") {
      has_controller_ = true;
      const pugi::xml_node bend = shape.child(shape.child("skin") ? "skin" : "morph");
      if (const auto bind = bend.child("bind_shape_matrix")) placement = placement * matrixIn(bind);
      addShape(file_.targetOf(bend, "source", {"geometry", "controller"}), placement, depth + 1);
      return;
    }
    const auto [entry, is_new] = meshes_.try_emplace(shape);
    if (is_new) entry->second = readColladaMesh(file_, shape);
    for (Triangle triangle : entry->second.triangles) contents_.addFace(triangle, placement);
    contents_.addPoints(entry->second.points, placement);
  }

  const ColladaFile& file_;
  NodeBudget budget_;
  std::map<pugi::xml_node, MapContents> meshes_;
  bool has_controller_ = false;
  MapContents contents_;
};

}  // namespace

MapContents parseCollada(std::string_view xml) {
  const ColladaFile file(xml);
  return ColladaScene(file).contents();
}

}  // namespace racer
