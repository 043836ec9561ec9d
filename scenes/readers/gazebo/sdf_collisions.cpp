#if RACER_HAS_SDFORMAT
#include "scenes/readers/gazebo/sdf_collisions.hpp"

#include <mutex>
#include <sdf/Collision.hh>
#include <sdf/Link.hh>
#include <sdf/Model.hh>
#include <sdf/World.hh>

#include "scenes/readers/gazebo/sdf_document.hpp"
#include "scenes/readers/gazebo/shape_meshes.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_file.hpp"

namespace racer {
namespace {

// Their namespace changes with the version.
using SdfPose = std::decay_t<decltype(sdf::Model().RawPose())>;
using SdfVector = std::decay_t<decltype(SdfPose().Pos())>;

Vec3 vectorOf(const SdfVector& vector) { return {vector.X(), vector.Y(), vector.Z()}; }

/// In the frame of the model or the link that holds the part.
template <class Part>
Eigen::Affine3d poseOf(const Part& part) {
  SdfPose pose;
  checkSdfErrors(part.SemanticPose().Resolve(pose));
  return Eigen::Translation3d(vectorOf(pose.Pos())) *
         Eigen::Quaterniond(pose.Rot().W(), pose.Rot().X(), pose.Rot().Y(), pose.Rot().Z());
}

template <class Value>
Value savedOr(const std::map<std::string, Value>& saved, const std::string& name, Value otherwise) {
  const auto found = saved.find(name);
  return found == saved.end() ? otherwise : found->second;
}

[[noreturn]] void throwUnread(const std::string& holder, const std::string& element) {
  throw InputError(
      excerpt(holder, 200) + " has a <" + element +
      ">, which this version does not read, so it must be replaced by meshes or shapes");
}

class CollisionWalk {
 public:
  CollisionWalk(const WorldSource& source, const ModelPaths& paths, std::filesystem::path folder)
      : state_(source.state),
        has_actors_(source.has_actors),
        paths_(paths),
        folder_(std::move(folder)) {}

  MapContents contents(const sdf::Root& root) && {
    if (root.WorldCount() > 0) {
      addWorld(*root.WorldByIndex(0));
    } else if (const sdf::Model* model = root.Model()) {
      addModel(*model, model->Name(), poseOf(*model), Vec3::Ones());
    }
    if (has_actors_) note("the world's actors are left out, as they move");
    if (root.WorldCount() > 1) note("only the first of the file's worlds is read");
    if (!only_visible_.empty()) {
      contents_.remarks.doubts.push_back(
          "models without a <collision> are left out: " + std::to_string(only_visible_.size()) +
          ", such as " + excerpt(only_visible_.front(), 200) + "; give them one to fly round them");
    }
    return std::move(contents_);
  }

 private:
  void note(const char* text) { contents_.remarks.notes.emplace_back(text); }

  void addWorld(const sdf::World& world) {
    if (world.Element()->HasElement("population")) throwUnread(world.Name(), "population");
    for (std::uint64_t index = 0; index < world.ModelCount(); ++index) {
      const sdf::Model& model = *world.ModelByIndex(index);
      const auto [collisions, visuals] = std::pair(collisions_, visuals_);
      addModel(model, model.Name(), poseOf(model), Vec3::Ones());
      if (collisions_ == collisions && visuals_ > visuals) only_visible_.push_back(model.Name());
    }
  }

  void addModel(const sdf::Model& model, const std::string& name, Eigen::Affine3d pose,
                Vec3 scale) {
    if (state_.deleted.contains(name)) return;
    pose = savedOr(state_.model_poses, name, pose);
    scale = savedOr(state_.model_scales, name, scale);
    for (std::uint64_t index = 0; index < model.LinkCount(); ++index) {
      const sdf::Link& link = *model.LinkByIndex(index);
      const auto link_pose = savedOr<Eigen::Affine3d>(state_.link_poses, name + "::" + link.Name(),
                                                      pose * poseOf(link));
      visuals_ += link.VisualCount();
      collisions_ += link.CollisionCount();
      for (std::uint64_t shape = 0; shape < link.CollisionCount(); ++shape) {
        const sdf::Collision& collision = *link.CollisionByIndex(shape);
        addShape(collision.Element()->GetElement("geometry")->GetFirstElement(), name,
                 link_pose * poseOf(collision) * Eigen::Scaling(scale));
      }
    }
    for (std::uint64_t index = 0; index < model.ModelCount(); ++index) {
      const sdf::Model& inner = *model.ModelByIndex(index);
      addModel(inner, name + "::" + inner.Name(), pose * poseOf(inner), scale);
    }
  }

  void addShape(const sdf::ElementPtr& shape, const std::string& model,
                const Eigen::Affine3d& pose) {
    const std::string kind = shape ? shape->GetName() : "empty";
    const auto number = [&](const char* key) { return shape->Get<double>(key); };
    const auto vector = [&](const char* key) { return vectorOf(shape->Get<SdfVector>(key)); };
    if (kind == "box") {
      addConvex(boxMesh(vector("size")), pose);
    } else if (kind == "cylinder" || kind == "cone") {
      const double radius = number("radius");
      addConvex(cylinderMesh(radius, kind == "cone" ? 0.0 : radius, number("length")), pose);
    } else if (kind == "sphere" || kind == "capsule") {
      addConvex(capsuleMesh(number("radius"), kind == "sphere" ? 0.0 : number("length")), pose);
    } else if (kind == "ellipsoid") {
      const double largest = vector("radii").maxCoeff();
      addConvex(capsuleMesh(largest, 0.0), pose * Eigen::Scaling(Vec3(vector("radii") / largest)));
    } else if (kind == "plane") {
      const Plane plane((pose.linear() * vector("normal")).normalized(), Vec3(pose.translation()));
      if (plane.coeffs().allFinite()) contents_.planes.push_back(plane);
    } else if (kind == "mesh") {
      if (shape->HasElement("submesh")) throwUnread(model, "submesh");
      add(meshOf(shape), pose * Eigen::Scaling(vector("scale")));
    } else if (kind != "empty") {
      throwUnread(model, kind);
    }
  }

  /// Gazebo takes a mesh's coordinates as they are, whichever axis its file calls up.
  const std::vector<Triangle>& meshOf(const sdf::ElementPtr& shape) {
    const auto uri = shape->Get<std::string>("uri");
    const std::filesystem::path holder = shape->FilePath();
    const auto file = paths_.find(uri, holder.is_absolute() ? holder.parent_path() : folder_);
    if (!file)
      throw InputError("its mesh " + excerpt(uri, 200) + " is missing; " + paths_.advice());
    if (!hasMeshExtension(*file)) {
      throw InputError("its mesh " + excerpt(uri, 200) + " is not STL, OBJ, DAE, glTF or PLY");
    }
    const auto [entry, is_new] = meshes_.try_emplace(*file);
    if (!is_new) return entry->second;
    MapContents mesh = readMap(*file, UpAxis::kZ);
    if (mesh.triangles.empty()) throw InputError("its mesh " + excerpt(uri, 200) + " has no faces");
    for (const std::string& doubt : mesh.remarks.doubts) {
      contents_.remarks.doubts.push_back("in " + inQuotes(file->string()) + ", " + doubt);
    }
    return entry->second = std::move(mesh.triangles);
  }

  void add(const std::vector<Triangle>& mesh, const Eigen::Affine3d& pose) {
    for (Triangle triangle : mesh) contents_.addFace(triangle, pose);
  }

  void addConvex(const std::vector<Triangle>& mesh, const Eigen::Affine3d& pose) {
    const std::size_t first = contents_.triangles.size();
    add(mesh, pose);
    contents_.convex_bodies.push_back({first, contents_.triangles.size() - first});
  }

  const SavedState& state_;
  bool has_actors_;
  const ModelPaths& paths_;
  std::filesystem::path folder_;
  MapContents contents_;
  std::map<std::filesystem::path, std::vector<Triangle>> meshes_;
  std::uint64_t collisions_ = 0;
  std::uint64_t visuals_ = 0;
  std::vector<std::string> only_visible_;
};

}  // namespace

MapContents collisionsOf(const WorldSource& source, const ModelPaths& paths,
                         const std::filesystem::path& folder) {
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  sdf::Root root;
  loadSdf(source, root);
  return CollisionWalk(source, paths, folder).contents(root);
}

}  // namespace racer
#endif
