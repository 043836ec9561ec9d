#include "experiments/analysis/compare/compare.hpp"
#include "experiments/analysis/compare/csv_reader.hpp"
#include "experiments/batch/plan.hpp"
#include "experiments/batch/sweep_files.hpp"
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
  fuzz({"title: A\nagainst: small\nbase: {scene: office}\naxes:\n  comm-range: [inf, 5]\n  size:\n"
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

TEST(InputFuzz, ComparedRuns) {
  ScratchFolder folder;
  const std::string runs =
      "seed,status,coverage,mission_time_s,path_length_m,time_to_98_s\n"
      "1,complete,0.99,30,90,25\n2,complete,0.96,20,70,\n3,complete,0.985,31,95,28\n";
  const std::filesystem::path base = folder.write("base.csv", runs);
  fuzz({runs,
        "seed,status,coverage,exploration_time_s,path_length_m\n"
        "1,complete,0.99,25,90\n2,complete,0.96,20,70\n3,complete,0.985,28,95\n"},
       [&](const std::string& bytes) { compareRuns(base, folder.write("a.csv", bytes), {}); });
}

TEST(InputFuzz, SweepFiles) {
  ScratchFolder folder;
  fuzz({manifestJson({"A", "1", "0", {"method"}, {{{"racer"}, "", "", ""}}, {1}, "racer"})},
       [&](const std::string& bytes) { readManifest(folder.write("sweep.json", bytes)); });
  fuzz({R"({"stamp": "a", "coverage_each_second": [0], "summary": {"seed": 1, "status": "complete",
         "warnings": [{"code": "below_98"}], "messages": {}, "timing": {"modules": {}}}})"},
       [](const std::string& bytes) {
         if (!parseRun(bytes, "a", 1)) throw InputError("damaged");
       });
}

}  // namespace
}  // namespace racer
