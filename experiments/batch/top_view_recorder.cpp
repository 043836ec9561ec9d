#include "experiments/batch/top_view_recorder.hpp"

#include "experiments/outputs/floor_plan.hpp"

namespace racer {
namespace {

/// A path keeps a point each time that it has gone this share of the box's longer side.
constexpr double kPathStep = 1.0 / 150;

std::vector<TopView::Patch> patchesOf(const std::vector<Rectangle>& rectangles) {
  std::vector<TopView::Patch> patches;
  patches.reserve(rectangles.size());
  for (const auto& [x, y, width, height] : rectangles) patches.push_back({x, y, width, height});
  return patches;
}

}  // namespace

TopViewRecorder::TopViewRecorder(const Run& run) : run_(run), paths_(run.scene().starts.size()) {}

void TopViewRecorder::follow() {
  const Box& box = run_.scene().world->box();
  const double step = 100 * kPathStep * box.sizes().head<2>().maxCoeff();
  for (std::size_t drone = 0; drone < paths_.size(); ++drone) {
    const Vec3 at = 100 * (run_.mission().states()[drone].pose.position - box.min());
    std::vector<TopView::Place>& path = paths_[drone];
    if (!path.empty() && math::hypot(at.x() - path.back()[0], at.y() - path.back()[1]) < step) {
      continue;
    }
    path.push_back({static_cast<int>(std::lround(at.x())), static_cast<int>(std::lround(at.y()))});
  }
}

TopView TopViewRecorder::view() const {
  const World& world = *run_.scene().world;
  const Grid& grid = world.boxGrid();
  const FloorPlan plan = floorPlan(world, run_.mission().seenMap());
  return {grid.voxelSize(),
          {grid.size().x(), grid.size().y()},
          {patchesOf(plan.unseen), patchesOf(plan.obstacles[0]), patchesOf(plan.obstacles[1]),
           patchesOf(plan.obstacles[2])},
          paths_};
}

}  // namespace racer
