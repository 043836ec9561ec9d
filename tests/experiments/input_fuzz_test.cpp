#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/batch/plan.hpp"
#include "experiments/config/config_file.hpp"
#include "tests/experiments/sample_scene.hpp"
#include "tests/scenes/fuzzing.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

TEST(InputFuzz, SceneYaml) {
  ScratchFolder folder;
  fuzz({kYard, "map: a.pcd\nup: y\nscale: 0.001\ncloud: {closing_distance: 0.2}\n"},
       [&](const std::string& bytes) {
         RunConfig config = configOfScene(folder.write("a.yaml", bytes));
         WorldBuilder builder({Vec3(3.5, 3, 0), Vec3(4, 4, 1)});
         if (!config.world.file) return;
         for (const Solid& solid : config.world.file->solids) fillSolid(builder, solid);
       });
}

TEST(InputFuzz, ConfigYaml) {
  ScratchFolder folder;
  fuzz(
      {"scene: office\ndrones: 3\nbox: [-7, -15, 0, 7, 15, 2]\nstart:\n  - [0, 0, 1]\n"
       "  - [2, 0, 1, 1.57]\nseed: 5\nlimits.speed: 2\ncamera: {range: 6}\n"},
      [&](const std::string& bytes) { makeConfig(readConfigFile(folder.write("a.yaml", bytes))); });
}

TEST(InputFuzz, PlanYaml) {
  ScratchFolder folder;
  fuzz({"title: A\nbase: {scene: office}\naxes:\n  comm-range: [inf, 5]\n  size:\n"
        "    - {name: small, drones: 2}\n  limits: {speed: 1}\nseeds: [3, 7]\n"},
       [&](const std::string& bytes) { readPlan(folder.write("a.yaml", bytes)); });
}

TEST(InputFuzz, Csv) {
  ScratchFolder folder;
  fuzz({"name,seed,time\r\n\"a \"\"b\"\"\",1,2.5\r\n", asWindowsUtf16("seed;time\n1;2,5\n")},
       [&](const std::string& bytes) {
         const CsvFile file = readCsv(folder.write("a.csv", bytes), "seed");
         for (const CsvRow& row : file.rows) {
           if (!file.number(row, "time")) file.fail(row, "no time");
         }
       });
}

}  // namespace
}  // namespace racer
