#include <algorithm>
#include <array>

#include "scenes/generators/site.hpp"

namespace racer {
namespace {

constexpr double kAreaPerGroup = 16.0 * 30.0 / 12;
constexpr double kOuterWallThickness = 0.2;
constexpr double kHalfThickness = 0.15;
constexpr double kOpening = 2.0;
constexpr double kDiagonalChance = 0.25;

enum class Form : std::uint8_t { kStraight, kL, kT, kH };

struct GroupKind {
  Form form;
  bool joins_outer_wall;
};

/// The mix of groups, bulky ones first. Each joins the outer wall once at most, so none closes a
/// room.
constexpr std::array<GroupKind, 12> kKinds = {{{Form::kH, false},
                                               {Form::kL, true},
                                               {Form::kT, false},
                                               {Form::kT, true},
                                               {Form::kL, false},
                                               {Form::kL, true},
                                               {Form::kT, false},
                                               {Form::kStraight, true},
                                               {Form::kL, false},
                                               {Form::kStraight, true},
                                               {Form::kStraight, false},
                                               {Form::kStraight, true}}};

/// A stem from the origin along x, and the bars across it. Later tries are smaller.
Shape drawForm(Form form, double effort, Random& random) {
  const double longest = std::max(2.6, 5.5 - 12.0 * effort);
  const Vec3 stem(random.uniform(std::max(2.5, longest - 2.0), longest), 0, 0);
  const double bar_length = random.uniform(longest - 1.5, longest);
  const Vec3 bar(0, random.chance(0.5) ? bar_length : -bar_length, 0);
  Shape shape = {{Vec3::Zero(), stem, kHalfThickness}};
  if (form == Form::kL) shape.push_back({stem, stem + bar, kHalfThickness});
  if (form == Form::kT || form == Form::kH) {
    shape.push_back({stem - bar / 2, stem + bar / 2, kHalfThickness});
  }
  if (form == Form::kH) shape.push_back({-bar / 2, bar / 2, kHalfThickness});
  return shape;
}

/// The root of a group's stem, and its direction.
Viewpoint drawRoot(const Box& box, bool joins_outer_wall, bool diagonal, Random& random) {
  const double x = random.uniform(box.min().x(), box.max().x());
  const double y = random.uniform(box.min().y(), box.max().y());
  const int quarter = random.below(4);
  Viewpoint root{{x, y, 0}, quarter * kPi / 2};
  if (joins_outer_wall) {
    const int axis = quarter % 2;
    root.position[axis] = quarter < 2 ? box.min()[axis] : box.max()[axis];
  } else if (diagonal) {
    root.yaw += radians(random.uniform(30, 60));
  }
  return root;
}

Shape drawGroup(const Box& box, const GroupKind& kind, bool diagonal, double effort,
                Random& random) {
  // Where nothing else fits, a plain partition off the outer wall still may.
  const bool last_resort = effort > 0.6;
  const bool joins = kind.joins_outer_wall || last_resort;
  Shape shape = drawForm(last_resort ? Form::kStraight : kind.form, effort, random);
  const Pose root = levelPose(drawRoot(box, joins, diagonal, random));
  const Vec3 inset = (kOuterWallThickness + kOpening + kHalfThickness) * Vec3(1, 1, 0);
  const Box interior(box.min() + inset, box.max() - inset);
  for (Capsule& wall : shape) {
    wall.from = root.position + root.orientation * wall.from;
    wall.to = root.position + root.orientation * wall.to;
    const bool starts_at_outer_wall = joins && &wall == &shape.front();
    if (!interior.contains(wall.to) || !(starts_at_outer_wall || interior.contains(wall.from))) {
      return {};
    }
  }
  return shape;
}

/// Draws an upright wall with square ends.
void fillWall(const Capsule& wall, double height, WorldBuilder& builder) {
  const Vec3 middle = (wall.from + wall.to) / 2;
  const Vec3 along = (wall.to - wall.from).normalized();
  const Vec3 across = Vec3::UnitZ().cross(along);
  const double half_length = (wall.to - wall.from).norm() / 2 + wall.radius;
  const Box base = Capsule{wall.from, wall.to, 2 * wall.radius}.bounds();
  const Box bounds(base.min() - kOverhang * Vec3::UnitZ(),
                   base.max() + (height + kOverhang) * Vec3::UnitZ());
  builder.fillWhere(bounds, [&](const Vec3& point) {
    return std::abs(along.dot(point - middle)) <= half_length &&
           std::abs(across.dot(point - middle)) <= wall.radius;
  });
}

void fillOuterWall(const Box& box, WorldBuilder& builder) {
  const Vec3 outset(kOuterWallThickness, kOuterWallThickness, kOverhang);
  for (int axis = 0; axis < 2; ++axis) {
    for (const double face : {box.min()[axis], box.max()[axis]}) {
      Box wall(box.min() - outset, box.max() + outset);
      wall.min()[axis] = face - kOuterWallThickness;
      wall.max()[axis] = face + kOuterWallThickness;
      builder.fillBox(wall);
    }
  }
}

}  // namespace

void generateOffice(const LayoutParams& layout, Random& random, WorldBuilder& builder) {
  const int count = layout.countFor(kAreaPerGroup);
  std::vector<bool> diagonal(count);
  std::generate(diagonal.begin(), diagonal.end(), [&] { return random.chance(kDiagonalChance); });
  const auto propose = [&](int index, double effort) {
    const GroupKind& kind = kKinds[index * kKinds.size() / count];
    return drawGroup(layout.box(), kind, diagonal[index], effort, random);
  };
  fillOuterWall(layout.box(), builder);
  for (const Shape& group : Site(layout, 0.0).scatter(count, kOpening, propose)) {
    for (const Capsule& wall : group) fillWall(wall, layout.size_z, builder);
  }
}

}  // namespace racer
