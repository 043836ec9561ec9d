#pragma once

#include <string_view>

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "scenes/world/world.hpp"

namespace racer {

/// A generated scene is centred on x = y = 0 and stands on z = 0.
struct LayoutParams {
  double size_x = 14.0;
  double size_y = 30.0;
  double size_z = 1.7;
  double density = 1.0;
  double extra_gap = 0.0;

  void declare(ParameterList& list) {
    list.add("size_x", size_x, "m", {5, 500}, "Width of a generated scene; each has its default");
    list.add("size_y", size_y, "m", {5, 500}, "Length of a generated scene; each has its default");
    list.add("size_z", size_z, "m", {0, 20},
             "Height of a generated scene, from 1; with 0, the seed picks a building's storeys");
    list.add("density", density, "", {0, 2},
             "Pillars, partitions, trees, rooms or tunnels per area, as a multiple of the usual");
    list.add("extra_gap", extra_gap, "m", {0, 1},
             "Widens gaps between pillars or trees, doors, stairs and tunnels; it follows a large "
             "airframe.radius");
  }

  [[nodiscard]] Box box() const {
    return {Vec3(-size_x / 2, -size_y / 2, 0), Vec3(size_x / 2, size_y / 2, size_z)};
  }
  /// How many obstacles there are, if each usually has `area` square metres to itself.
  [[nodiscard]] int countFor(double area) const {
    return static_cast<int>(std::lround(density * size_x * size_y / area));
  }
};

/// A generator draws a layout that depends on neither the builder's box nor its voxel size.
/// Obstacles keep a metre or more between them, so a drone can pass between any two.
/// It throws InputError if the size or the density leaves no room for that.
using Generator = void (*)(const LayoutParams&, Random&, WorldBuilder&);

void generatePillars(const LayoutParams& layout, Random& random, WorldBuilder& builder);
void generateOffice(const LayoutParams& layout, Random& random, WorldBuilder& builder);
void generateForest(const LayoutParams& layout, Random& random, WorldBuilder& builder);
void generateBuilding(const LayoutParams& layout, Random& random, WorldBuilder& builder);
void generateCave(const LayoutParams& layout, Random& random, WorldBuilder& builder);

/// That of two to four storeys.
double drawBuildingHeight(const LayoutParams& layout, Random& random);

}  // namespace racer
